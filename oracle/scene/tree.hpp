#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/css/properties.hpp"
#include "oracle/element/description.hpp"

/// These types describe a scene as a query gives it. docs/scenes.md explains each member.
namespace plumbline {

/// A gradient, a pattern and a clipPath each have these. A mask has no transform of its own.
struct SvgResource {
  std::string transform;
  Declarations style;
  /// Its coordinates are fractions of the bounding box of the shape that uses it, and not of the user space.
  bool is_in_bounding_box = false;
};

/// A gradient runs from its first colour to its second.
struct SvgGradient : SvgResource {
  bool is_radial = false;
  /// In a radial gradient, `from` is the centre and `to` is a point on the rim.
  DecimalPair from;
  DecimalPair to;
  std::array<std::string, 2> colors;
};

/// A stencil is a pattern that repeats one rectangle, or a clipPath or a mask that lets one through.
struct SvgStencil : SvgResource {
  DecimalRect rect;
  Declarations rect_style;
  /// This is the size of a pattern's tile.
  DecimalPair size;
};

/// The region of a mask reaches this far from the origin of the user space, in each direction.
inline constexpr int mask_reach = 500;

/// A node is an SVG element.
struct SvgNode {
  SvgShape shape;
  Declarations style;
  std::string color;
  std::string stroke;
  /// Only an inner svg element has this attribute.
  std::string preserve_aspect_ratio;
  std::optional<SvgGradient> gradient;
  std::optional<SvgStencil> pattern;
  std::optional<SvgStencil> clip;
  std::optional<SvgStencil> mask;
  std::vector<SvgNode> children;
};

/// This is how a box differed when the scene was first painted. The picture does not depend on it.
struct Past {
  /// A property with no value is one that the box did not have.
  std::vector<std::pair<std::string, std::optional<std::string>>> style;
  /// If given, the box had these in place of its own, and they have ended.
  std::optional<std::vector<PropertyAnimation>> animations;

  [[nodiscard]] bool is_empty() const { return style.empty() && !animations; }
};

/// A node is a CSS box.
struct SceneNode {
  std::string name;
  DecimalRect rect;
  std::string color;
  Declarations style;
  DecimalPair scroll;
  std::vector<PropertyAnimation> animations;
  /// The shapes are in an svg element that fills the box's padding box, and this is its viewBox.
  std::optional<DecimalRect> view_box;
  std::vector<SvgNode> shapes;
  std::vector<SceneNode> children;
  Past was;

  /// Returns its style, after its colour and before the underlying values that its animations name.
  [[nodiscard]] Declarations declarations() const {
    Declarations all = style;
    if (!color.empty()) all.emplace(all.begin(), "background-color", color);
    for (const PropertyAnimation& each : animations) {
      if (each.animation.underlying) all.emplace_back(name_of(each.property), *each.animation.underlying);
    }
    return all;
  }

  /// Returns the declarations that it had when the scene was first painted.
  [[nodiscard]] Declarations first_declarations() const;
};

/// The root of a scene is an ordinary box, unless it is one of the two whose background goes to the canvas.
enum class RootElement { div, html, body };
inline constexpr std::array<std::string_view, 3> root_element_names{"div", "html", "body"};

struct Scene {
  int width = 0;
  int height = 0;
  SceneNode root;
  /// The query asks which box is hit at the centre of each of these pixels.
  std::vector<std::array<int, 2>> points;
  RootElement root_element = RootElement::div;
};

/// The texts allow any scrollWidth and scrollHeight from `least` to `most`.
struct ScrollExtent {
  std::array<double, 2> least;
  std::array<double, 2> most;
};

}  // namespace plumbline
