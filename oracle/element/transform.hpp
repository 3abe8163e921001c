#pragma once

#include <functional>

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
[[nodiscard]] ElementTransform box_transform(const ComputedStyle& style, const Rect& border_box,
                                             const Rect& containing_block);

/// Returns an SVG element's bounding box, or its stroke bounding box. It is called only if that box is
/// needed.
using BoundingBox = std::function<Rect(bool with_stroke)>;
/// This is the bounding box of a rectangle or of a path of straight lines. Any other is left undefined.
[[nodiscard]] Rect bounding_box_of(const SvgShape& shape, bool with_stroke);
/// `view_box` is the size of the nearest viewport, in user units.
[[nodiscard]] Rect reference_box_in_svg(const ComputedStyle& style, const Vector2& view_box,
                                        const BoundingBox& bounds);
/// The coordinates are those of the user space. `attributes` has a gradient's or a pattern's list as
/// "transform".
[[nodiscard]] ElementTransform svg_element_transform(SvgElement element, const Declarations& attributes,
                                                     ComputedStyle style, const Rect& reference);
/// `viewport.box` is the size of the svg element.
[[nodiscard]] ElementTransform shape_transform(const SvgShape& shape, const Declarations& declarations,
                                               const Context& viewport);

/// Returns the list of a style rule, or else that of the attribute. An invalid attribute gives an empty list.
/// `edits` are calls on the attribute's baseVal.
[[nodiscard]] TransformList svg_transform_list(SvgElement element, const std::string* attribute,
                                               const ComputedStyle& style, const Context& context,
                                               std::span<const Call> edits = {});

/// A deviation can stand in for each of these steps.
[[nodiscard]] Rect reference_box(const ComputedStyle& style, const Rect& border_box);
[[nodiscard]] bool has_wrapper_box(const ComputedStyle& style);
[[nodiscard]] bool uses_inner_box(std::string_view transform_box);
[[nodiscard]] Vector3 used_origin(const Rect& reference, const Vector3& offset);
[[nodiscard]] TransformList in_application_order(const ElementTransform& parts);
[[nodiscard]] bool overrides_attribute(const Specified& rule);
[[nodiscard]] bool applies_to_resource(const Specified& list);

}  // namespace plumbline
