#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/css/properties.hpp"
#include "oracle/element/description.hpp"

/// These types describe a scene as a query gives it. docs/scenes.md explains each member.
namespace plumbline {

/// A gradient runs from its first colour to its second, in user space.
struct SvgGradient {
  bool is_radial = false;
  /// In a radial gradient, `from` is the centre and `to` is a point on the rim.
  DecimalPair from;
  DecimalPair to;
  std::array<std::string, 2> colors;
  std::string transform;
};

/// A resource is a pattern that repeats one rectangle, or a clipPath that clips to one.
struct SvgResource {
  DecimalRect rect;
  /// This is the size of a pattern's tile.
  DecimalPair size;
  std::string transform;
  Declarations style;
};

/// A node is a rect element, or a g element if it has children.
struct SvgNode {
  SvgShape shape;
  Declarations style;
  std::string color;
  std::optional<SvgGradient> gradient;
  std::optional<SvgResource> pattern;
  std::optional<SvgResource> clip;
  std::vector<SvgNode> children;
};

/// A node is an absolutely positioned box.
struct SceneNode {
  std::string name;
  DecimalRect rect;
  std::string color;
  Declarations style;
  DecimalPair scroll;
  std::optional<Animation> animation;
  Property animated_property = Property::transform;
  /// A browser is to leave the animation playing, which may hand it to the compositor.
  bool is_running = false;
  std::vector<SvgNode> shapes;
  std::vector<SceneNode> children;
};

struct Scene {
  int width = 0;
  int height = 0;
  SceneNode root;
  /// The query asks which box is hit at the centre of each of these pixels.
  std::vector<std::array<int, 2>> points;
};

/// The texts allow any scrollWidth and scrollHeight from `least` to `most`.
struct ScrollExtent {
  std::array<double, 2> least;
  std::array<double, 2> most;
};

}  // namespace plumbline
