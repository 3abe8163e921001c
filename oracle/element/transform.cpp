#include "oracle/element/transform.hpp"

#include <algorithm>

#include "oracle/css/path_data.hpp"
#include "oracle/element/svg_attribute.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Rect content_box(const ComputedStyle& style, const Rect& border_box) {
  const Edges border = style.border();
  const auto across = [&](int side) {
    return border[side] + style.padding[side] + border[side + 2] + style.padding[side + 2];
  };
  if (sign(across(1) - border_box.width) > 0 || sign(across(0) - border_box.height) > 0) {
    note_undefined("the box is too small for its border and padding, so layout would enlarge it");
  }
  return inset(inset(border_box, border), style.padding);
}

/// Rules svg.origin, svg.origin-attribute: CSS Transforms 1, §4.
/// https://drafts.csswg.org/css-transforms-1/#transform-origin-property
/// A style rule comes before the presentation attribute. With neither, a shape turns about `0 0`.
void cascade_origin(const Declarations& attributes, ComputedStyle& style) {
  applied("svg.origin");
  constexpr Property property = Property::transform_origin;
  auto& origin = style.declared[static_cast<std::size_t>(property)];
  if (const std::string* attribute = find_declaration(attributes, name_of(property))) {
    applied("svg.origin-attribute");
    if (!origin) origin = parse_value(property, *attribute, Tokens::Syntax::presentation_attribute);
  }
  const Coordinate zero{.offset = Calc::leaf(0, Dimension::length)};
  if (!origin) origin = Specified{.position = {zero, zero}};
}

/// `transform_list` supplies the last part, which an SVG element may take from its attribute.
template <typename List>
ElementTransform parts_of(const ComputedStyle& style, const Rect& reference, const Rect& containing_block,
                          List transform_list) {
  applied("element.origin");
  const Context context{style.environment, {reference.width, reference.height}};
  const auto functions_of = [&](Property property) {
    return to_functions(property, style.value(property, context.box), context);
  };
  const Vector3 origin = step<used_origin>(
      reference, used_offset(style.value(Property::transform_origin, context.box), context));
  ElementTransform parts{origin,
                         functions_of(Property::translate),
                         functions_of(Property::rotate),
                         functions_of(Property::scale),
                         offset_transform(style.offset, origin, containing_block, style.environment),
                         transform_list(context)};
  if (parts.translate.size() + parts.rotate.size() + parts.scale.size() > 0) applied("element.order");
  parts.is_transformed = !in_application_order(parts).empty();
  return parts;
}

/// Motion Path 1 says where the anchor and the path lie only for an ordinary box that turns in its border
/// box.
void check_anchor(const ComputedStyle& style, const Rect& reference, const Rect& border_box) {
  const bool is_of_table = style.inside == Inside::table ||
                           (style.display >= Display::caption && style.display <= Display::column);
  const bool is_inset =
      !are_truly_zero(Vector2{reference.width - border_box.width, reference.height - border_box.height});
  if (is_of_table || (is_inset && uses_inner_box(style.value(Property::transform_box).keyword)))
    note_undefined(
        "the texts do not say how an offset path moves a table, its part, or an inner reference box");
}

}  // namespace

/// Rule element.transform-box: CSS Transforms 1, §5.
/// https://drafts.csswg.org/css-transforms-1/#transform-box
Rect reference_box(const ComputedStyle& style, const Rect& border_box) {
  if (style.specified(Property::transform_box)) applied("element.transform-box");
  const Rect content = content_box(style, border_box);
  if (step<has_wrapper_box>(style)) return border_box;
  if (!step<uses_inner_box>(style.value(Property::transform_box).keyword)) return border_box;
  // A cell that is lower than its row gets extra padding (CSS 2.1, §17.5.3).
  if (style.display == Display::cell)
    note_undefined("the content box of a table's cell depends on the layout of its content");
  return content;
}

/// Rule element.transform-box: CSS Transforms 1, §5.
/// https://drafts.csswg.org/css-transforms-1/#transform-box
/// On a CSS box, fill-box means content-box. On a shape, content-box means fill-box.
bool uses_inner_box(std::string_view transform_box) {
  return transform_box == "content-box" || transform_box == "fill-box";
}

/// Rule element.table-wrapper: CSS Transforms 1, §5.
/// https://drafts.csswg.org/css-transforms-1/#transform-box
/// A table's reference box is the border box of its wrapper box, whatever transform-box says.
bool has_wrapper_box(const ComputedStyle& style) {
  const bool is_table = style.inside == Inside::table;
  if (is_table) applied("element.table-wrapper");
  return is_table;
}

/// Rule element.origin: CSS Transforms 1, §4.
/// https://drafts.csswg.org/css-transforms-1/#transform-origin-property
/// The origin is an offset from the top left corner of the reference box.
Vector3 used_origin(const Rect& reference, const Vector3& offset) {
  if (!offset[2].is_constant_zero()) applied("element.origin-z");
  return Vector3{reference.x, reference.y, 0} + offset;
}

/// Rule element.order: CSS Transforms 2, §6.
/// https://drafts.csswg.org/css-transforms-2/#ctm
/// These are steps 3 to 7 of the transformation matrix.
TransformList in_application_order(const ElementTransform& parts) {
  TransformList all;
  for (const TransformList* list :
       {&parts.translate, &parts.rotate, &parts.scale, &parts.offset, &parts.transform}) {
    all.insert(all.end(), list->begin(), list->end());
  }
  return all;
}

/// Rules element.origin, element.origin-z: CSS Transforms 2, §6.
/// https://drafts.csswg.org/css-transforms-2/#ctm
/// Steps 2 and 8 translate by the origin and by its negation, on either side of the functions.
Product ElementTransform::product() const {
  if (!is_transformed) return {};
  Product result = multiply_out(step<in_application_order>(*this));
  remark("origin", std::span<const Real>(origin));
  result.matrix = about(origin, result.matrix);
  return result;
}

/// Rule element.transformable: CSS Transforms 1, §1.2.
/// https://drafts.csswg.org/css-transforms-1/#transformable-element
ElementTransform box_transform(const ComputedStyle& style, const Rect& border_box,
                               const Rect& containing_block) {
  if (!style.is_transformable()) {
    applied("element.transformable");
    return {};
  }
  const Rect reference = step<reference_box>(style, border_box);
  if (style.offset.is_set()) check_anchor(style, reference, border_box);
  return parts_of(style, reference, containing_block, [&](const Context& context) {
    return style.value(Property::transform, context.box).functions;
  });
}

Rect bounding_box_of(const SvgShape& shape, bool with_stroke) {
  const Real outset = with_stroke ? -Real(shape.stroke_width) / 2 : 0;
  if (shape.element == ShapeElement::rect)
    return inset(to_rect(shape.rect), {outset, outset, outset, outset});
  const auto segments = parse_path_data(shape.path).value_or(std::vector<PathSegment>{});
  if (segments.empty() || !std::ranges::all_of(segments, &PathSegment::is_straight) || sign(outset) != 0) {
    note_undefined("the oracle has no exact bounding box for this SVG element");
    return to_rect(shape.rect);
  }
  std::vector<Vector2> points(segments.size());
  std::ranges::transform(segments, points.begin(), &PathSegment::end);
  return rect_around(points);
}

/// Rule svg.transform-box: CSS Transforms 1, §5.
/// https://drafts.csswg.org/css-transforms-1/#transform-box
Rect reference_box_in_svg(const ComputedStyle& style, const Vector2& view_box, const BoundingBox& bounds) {
  // The user agent style sheet of the 2012 draft means to keep the origin of the user space.
  if (in_2012()) {
    const Rect fill_box = bounds(false);
    return {0, 0, fill_box.width, fill_box.height};
  }
  const std::string_view box = style.value(Property::transform_box).keyword;
  // This box lies at the origin of the user space, wherever the viewBox itself starts.
  if (box == "view-box") return {0, 0, view_box[0], view_box[1]};
  applied("svg.transform-box");
  return bounds(!step<uses_inner_box>(box));
}

ElementTransform svg_element_transform(SvgElement element, const Declarations& attributes,
                                       ComputedStyle style, const Rect& reference) {
  cascade_origin(attributes, style);
  return parts_of(style, reference, {0, 0, reference.width, reference.height}, [&](const Context& context) {
    return svg_transform_list(element, find_declaration(attributes, "transform"), style, context);
  });
}

/// Rule svg.text-content: CSS Transforms 1, §1.2.
/// https://drafts.csswg.org/css-transforms-1/#transformable-element
/// A text element is transformable, and the elements inside it are not.
ElementTransform shape_transform(const SvgShape& shape, const Declarations& declarations,
                                 const Context& viewport) {
  ComputedStyle style = ComputedStyle::parse(declarations, Subject::shape, viewport.environment);
  if (style.display == Display::none || style.display == Display::contents)
    note_undefined("the element is not rendered");
  if (style.offset.bearing) note_undefined("the oracle does not know where a ray starts in SVG");
  if (shape.element == ShapeElement::text || shape.element == ShapeElement::tspan)
    applied("svg.text-content");
  if (shape.element == ShapeElement::tspan) return {};
  const Vector2 view_box =
      shape.view_box ? Vector2{Real((*shape.view_box)[2]), Real((*shape.view_box)[3])} : viewport.box;
  const Rect reference = reference_box_in_svg(
      style, view_box, [&](bool with_stroke) { return bounding_box_of(shape, with_stroke); });
  return svg_element_transform(SvgElement::rect, shape.attributes, std::move(style), reference);
}

/// Rule svg.cascade: CSS Transforms 1, §6.1.
/// https://drafts.csswg.org/css-transforms-1/#transform-attribute-specificity
/// Any valid rule overrides the attribute, even `none`.
bool overrides_attribute(const Specified& /*rule*/) { return true; }

/// Rule svg.resources-3d: CSS Transforms 2, §11.
/// https://drafts.csswg.org/css-transforms-2/#svg-three-dimensional-functions
bool applies_to_resource(const Specified& list) {
  const auto is_3d = [](const SpecifiedFunction& each) { return each.function->is_3d; };
  if (std::none_of(list.functions.begin(), list.functions.end(), is_3d)) return true;
  applied("svg.resources-3d");
  return false;
}

/// Rule svg.resources: CSS Transforms 1, §6.4.
/// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
TransformList svg_transform_list(SvgElement element, const std::string* attribute, const ComputedStyle& style,
                                 const Context& context, std::span<const Call> edits) {
  const bool is_resource = element != SvgElement::rect && element != SvgElement::g;
  if (is_resource) applied("svg.resources");
  if (const auto& rule = style.specified(Property::transform); rule && step<overrides_attribute>(*rule)) {
    if (attribute != nullptr) applied("svg.cascade");
    if (is_resource && !step<applies_to_resource>(*rule)) return {};
    return compute(Property::transform, *rule, context).functions;
  }
  const auto parsed = parse_svg_attribute(attribute != nullptr ? std::string_view(*attribute) : "");
  return edited(parsed ? to_functions(*parsed) : TransformList{}, edits);
}

}  // namespace plumbline
