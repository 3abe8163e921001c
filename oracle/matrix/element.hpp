#pragma once

#include "oracle/matrix/computed.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

struct Rect {
  Real x;
  Real y;
  Real width;
  Real height;
};

/// Top, right, bottom, left.
using Edges = std::array<Real, 4>;

[[nodiscard]] Rect to_rect(const DecimalRect& rect);
[[nodiscard]] Rect inset(const Rect& rect, const Edges& edges);
[[nodiscard]] Rect content_box(const Rect& border_box, const Edges& border, const Edges& padding);

/// One to four values, spread over the sides as in `padding`.
template <typename Value>
[[nodiscard]] std::array<Value, 4> around_sides(std::vector<Value> values) {
  while (values.size() < 4) values.push_back(values[values.size() == 3 ? 1 : 0]);
  return {values[0], values[1], values[2], values[3]};
}

/// `padding` or `border-width`, from one to four lengths; zero when absent.
[[nodiscard]] Edges edge_widths(const Declarations& style, std::string_view shorthand,
                                const Environment& environment);

/// An invalid declaration is ignored, as in a style sheet.
[[nodiscard]] std::optional<Specified> declared_value(const Declarations& style, Property property);
[[nodiscard]] Computed computed_value(const Declarations& style, Property property, const Context& context);

/// The value of a property while it is animated.
struct Override {
  Property property;
  const Animation* animation;
};

/// The computed value, or the animated one.
[[nodiscard]] Computed current_value(const Declarations& style, Property property, const Context& context,
                                     const Override* animated);

/// Transforms 1, §5, for a CSS box.
[[nodiscard]] Rect reference_box(const Declarations& style, const Context& border_box);

/// The parts of an element's transformation matrix.
struct ElementTransform {
  Vector3 origin;
  TransformList translate, rotate, scale, offset, transform;
  /// One of the properties is not `none`, even if it comes to the identity.
  bool is_transformed = false;

  [[nodiscard]] Product product() const;
};

/// Coordinates start at the border box's top left corner.
[[nodiscard]] ElementTransform box_transform(const Declarations& style, const Context& border_box,
                                             const Override* animated = nullptr);
/// Coordinates are those of the user space; `viewport.box` is the size of the svg element.
[[nodiscard]] ElementTransform shape_transform(const SvgShape& shape, const Declarations& style,
                                               const Context& viewport);

/// The list that applies to an SVG element: a style rule's, or else the attribute's (Transforms 1, §6.1).
/// Nothing if the attribute decides and is invalid.
[[nodiscard]] std::optional<TransformList> svg_transform_list(std::string_view element,
                                                              const std::string* attribute,
                                                              const Declarations& style,
                                                              const Context& context);

/// Steps that deviations stand in for.
[[nodiscard]] TransformList in_application_order(const ElementTransform& parts);
[[nodiscard]] Vector3 used_origin(const Rect& reference, const Vector3& offset);
[[nodiscard]] std::optional<Specified> overriding_rule(const Declarations& style);
[[nodiscard]] bool applies_to_resource(const Specified& list);
[[nodiscard]] bool uses_inner_box(std::string_view transform_box);

}  // namespace plumbline
