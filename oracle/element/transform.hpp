#pragma once

#include "oracle/element/style.hpp"

/// These rules find the transformation matrix of a CSS box or an SVG element.
namespace plumbline {

/// These are the parts of an element's transformation matrix.
struct ElementTransform {
  Vector3 origin;
  TransformList translate, rotate, scale, offset, transform;
  /// One of the properties is not `none`, even if the result is the identity.
  bool is_transformed = false;

  [[nodiscard]] Product product() const;
};

/// The coordinates start at the top left corner of the border box.
[[nodiscard]] ElementTransform box_transform(const ComputedStyle& style, const Rect& border_box);
/// The coordinates are those of the user space, and `viewport.box` is the size of the svg element.
[[nodiscard]] ElementTransform shape_transform(const SvgShape& shape, const Declarations& declarations,
                                               const Context& viewport);

/// Returns the list of a style rule, or else that of the attribute. An invalid attribute gives an empty list.
/// `edits` are calls on the attribute's baseVal.
[[nodiscard]] TransformList svg_transform_list(SvgElement element, const std::string* attribute,
                                               const ComputedStyle& style, const Context& context,
                                               std::span<const Call> edits = {});

/// A deviation can stand in for each of these steps.
[[nodiscard]] Rect reference_box(const ComputedStyle& style, const Rect& border_box);
[[nodiscard]] bool uses_inner_box(std::string_view transform_box);
[[nodiscard]] Vector3 used_origin(const Rect& reference, const Vector3& offset);
[[nodiscard]] TransformList in_application_order(const ElementTransform& parts);
[[nodiscard]] bool overrides_attribute(const Specified& rule);
[[nodiscard]] bool applies_to_resource(const Specified& list);

}  // namespace plumbline
