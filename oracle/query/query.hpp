#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oracle/number/decimal.hpp"

/// What the oracle can be asked, as plain data. docs/formats.md describes each field.
namespace plumbline {

enum class Op { parse, compute, interpolate, decompose, element, svg_transform, matrix_api, scene };
inline constexpr std::array<std::string_view, 8> op_names{
    "parse", "compute", "interpolate", "decompose", "element", "svg-transform", "matrix-api", "scene"};

[[nodiscard]] inline std::string_view name_of(Op op) { return op_names[static_cast<std::size_t>(op)]; }

using DecimalPair = std::array<Decimal, 2>;
/// x, y, width, height.
using DecimalRect = std::array<Decimal, 4>;

/// Names and values, in order; a later one overrides.
using Declarations = std::vector<std::pair<std::string, std::string>>;

[[nodiscard]] inline const std::string* find_declaration(const Declarations& declarations,
                                                         std::string_view name) {
  for (auto each = declarations.rbegin(); each != declarations.rend(); ++each) {
    if (each->first == name) return &each->second;
  }
  return nullptr;
}

enum class Composite { replace, add, accumulate };
inline constexpr std::array<std::string_view, 3> composite_names{"replace", "add", "accumulate"};

struct Keyframe {
  /// Nothing for a neutral keyframe.
  std::optional<std::string> value;
  Composite composite = Composite::replace;
};

struct Animation {
  Keyframe from;
  Keyframe to;
  Decimal progress;
  std::optional<std::string> underlying;
  /// Completed iterations, whose final value accumulates.
  int iteration = 0;

  [[nodiscard]] bool uses_composition() const {
    return iteration > 0 || from.composite != Composite::replace || to.composite != Composite::replace;
  }
};

/// An animateTransform element.
struct SvgAnimation {
  std::string type;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<std::string> by;
  Decimal progress;
  bool additive = false;
  bool accumulate = false;
  int iteration = 0;
};

/// A rect element in an svg element.
struct SvgShape {
  DecimalRect rect;
  Decimal stroke_width;
  std::optional<DecimalRect> view_box;
  /// Presentation attributes.
  Declarations attributes;
};

/// A method of the matrix interface. Numbers are decimal text.
struct Call {
  std::string method;
  std::vector<std::string> arguments;
};

/// A gradient in user space, from its first colour to its second.
struct SvgGradient {
  bool is_radial = false;
  /// For a radial one, its centre and a point on its rim.
  DecimalPair from;
  DecimalPair to;
  std::array<std::string, 2> colors;
  std::string transform;
};

/// A rectangle that a pattern repeats or a clipPath clips to, with that element's transform.
struct SvgResource {
  DecimalRect rect;
  /// Of a pattern's tile.
  DecimalPair size;
  std::string transform;
  Declarations style;
};

/// A rect element, or a g element if it has children.
struct SvgNode {
  SvgShape shape;
  Declarations style;
  std::string color;
  std::optional<SvgGradient> gradient;
  std::optional<SvgResource> pattern;
  std::optional<SvgResource> clip;
  std::vector<SvgNode> children;
};

/// An absolutely positioned box.
struct SceneNode {
  std::string name;
  DecimalRect rect;
  std::string color;
  Declarations style;
  DecimalPair scroll;
  std::optional<Animation> animation;
  std::string animated_property;
  /// A browser is to leave the animation playing, which may hand it to the compositor.
  bool is_running = false;
  std::vector<SvgNode> shapes;
  std::vector<SceneNode> children;
};

struct Scene {
  int width = 0;
  int height = 0;
  SceneNode root;
  /// Pixels at whose centres the topmost box is asked for.
  std::vector<std::array<int, 2>> points;
};

struct Query {
  Op op = Op::compute;
  std::string property = "transform";
  std::string value;
  DecimalPair box{Decimal::of(100), Decimal::of(100)};
  Decimal font_size = Decimal::of(16);
  Decimal root_font_size = Decimal::of(16);
  DecimalPair viewport{Decimal::of(800), Decimal::of(600)};

  Animation animation;
  /// How a browser is to run the animation; the result must not depend on it.
  std::string via;

  Declarations style;
  std::optional<SvgShape> shape;

  /// For svg-transform: the element that has the attribute, and which of its lists is read.
  std::string element = "rect";
  std::string read;
  std::optional<SvgAnimation> svg_animation;

  std::vector<Call> calls;
  std::shared_ptr<const Scene> scene;
};

}  // namespace plumbline
