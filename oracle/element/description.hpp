#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/css/variables.hpp"

/// These types describe an element as a query gives it. docs/formats.md explains each member.
namespace plumbline {

[[nodiscard]] inline const std::string* find_declaration(const Declarations& declarations,
                                                         std::string_view name) {
  for (auto each = declarations.rbegin(); each != declarations.rend(); ++each) {
    if (each->first == name) return &each->second;
  }
  return nullptr;
}

enum class SvgElement { rect, g, linear_gradient, radial_gradient, pattern, clip_path };
inline constexpr std::array<std::string_view, 6> svg_element_names{
    "rect", "g", "linearGradient", "radialGradient", "pattern", "clipPath"};

/// These are the SVG elements that a shape can be. Those from `g` on hold other shapes.
enum class ShapeElement { rect, path, foreign_object, text, tspan, g, a, use, svg };
inline constexpr std::array<std::string_view, 9> shape_element_names{
    "rect", "path", "foreignObject", "text", "tspan", "g", "a", "use", "svg"};

/// A shape is an element inside an svg element.
struct SvgShape {
  DecimalRect rect;
  Decimal stroke_width;
  /// For an inner svg element, this is its own. For any other shape, it is that of the svg element around it.
  std::optional<DecimalRect> view_box;
  Declarations attributes;
  ShapeElement element = ShapeElement::rect;
  /// Only a path element has path data.
  std::string path;
};

/// This is one call of a method of the matrix interface. An argument that is a number is its decimal text.
struct Call {
  std::string method;
  std::vector<std::string> arguments;
};

}  // namespace plumbline
