#include <algorithm>

#include "oracle/deviations/deviations.hpp"
#include "oracle/element/interface.hpp"
#include "oracle/element/svg_attribute.hpp"
#include "oracle/element/transform.hpp"

namespace plumbline {
namespace {

std::optional<Calc> taking_percentage_z(Tokens& tokens, char kind) {
  return parse_argument(tokens, kind == 'l' ? 't' : kind);
}

std::optional<Calc> refusing_scale_percentage(Tokens& tokens, char kind) {
  return parse_argument(tokens, kind == 's' ? 'n' : kind);
}

std::optional<Calc> refusing_zero_angle(Tokens& tokens, char kind) {
  return kind == 'a' ? parse_numeric(tokens, Numeric::angle) : parse_argument(tokens, kind);
}

std::optional<Calc> taking_bare_depth(Tokens& tokens, char kind) {
  if (kind != 'd' || !tokens.at(Token::Kind::number) || tokens.peek().number.is_negative())
    return parse_argument(tokens, kind);
  return Calc::leaf(Real(tokens.take().number), Dimension::length);
}

bool skip_comma_too(Tokens& tokens) { return tokens.skip(Token::Kind::comma) || !tokens.at_end(); }

Real width_for_both_axes(const Context& context, int axis) {
  return percentage_basis(context, axis == 1 ? 0 : axis);
}

Matrix4 transposed_rotation(const Vector3& axis, const Real& angle) {
  return transposed(rotation_matrix(axis, angle));
}

Matrix4 rotation_about_unnormalised_axis(const Vector3& axis, const Real& angle) {
  const auto [sine, cosine] = sin_cos(angle / 2);
  Matrix4 matrix;
  for (int i = 0; i < 3; ++i) {
    Vector3 unit;
    unit[i] = 1;
    const Vector3 turned = cross(sine * axis, unit);
    matrix.set_column(i, unit + 2 * (cosine * turned + cross(sine * axis, turned)));
  }
  return matrix;
}

Matrix4 one_skew_after_the_other(const Real& x_angle, const Real& y_angle) {
  return skew_matrix(x_angle, 0) * skew_matrix(0, y_angle);
}

Real unclamped_inverse_depth(const Real& depth) { return sign(depth) > 0 ? 1 / depth : 0; }

Matrix4 prepend(const Matrix4& so_far, const Matrix4& next) { return next * so_far; }

TransformList scale_rotate_translate(const ElementTransform& parts) {
  ElementTransform reversed = parts;
  std::swap(reversed.translate, reversed.scale);
  return in_application_order(reversed);
}

Vector3 origin_without_z(const Rect& reference, const Vector3& offset) {
  return used_origin(reference, {offset[0], offset[1], 0});
}

Vector3 origin_without_box_offset(const Rect& /*reference*/, const Vector3& offset) { return offset; }

bool never_inner_box(std::string_view /*transform_box*/) { return false; }

bool never_wrapped(const ComputedStyle& /*style*/) { return false; }

bool always_applies(const Specified& /*list*/) { return true; }

bool rotate_z_keeps_2d(const TransformFunction& function) {
  return keeps_2d(function) || function.name == "rotateZ";
}

bool unless_none(const Specified& rule) { return !rule.functions.empty(); }

Rect empty_for_stroke_box(const ComputedStyle& style, const Rect& border_box) {
  return style.value(Property::transform_box).keyword == "stroke-box" ? Rect{}
                                                                      : reference_box(style, border_box);
}

Text without_axis_sign(const std::vector<Calc>& axis_and_angle) {
  std::vector<Calc> parts = axis_and_angle;
  const auto is_zero = [](const Calc& each) { return each.is_leaf() && sign(each.value.finite) == 0; };
  if (std::count_if(parts.begin(), parts.end() - 1, is_zero) == 2) {
    for (Calc& component : std::span(parts).first(3)) component.value.finite = abs(component.value.finite);
  }
  return serialize_rotate(parts);
}

bool never_presented(Property /*property*/) { return false; }

}  // namespace

std::vector<Deviation> value_deviations() {
  return {
      {"percentage-z-accepted", "parse.transform", "A translation along z accepts a percentage.",
       replace<parse_argument, taking_percentage_z>},
      {"scale-percentage-refused", "compute.scale-percentages", "The scale functions refuse a percentage.",
       replace<parse_argument, refusing_scale_percentage>},
      {"zero-angle-refused", "parse.unitless-zero", "A bare 0 is refused as a function's angle.",
       replace<parse_argument, refusing_zero_angle>},
      {"bare-depth-accepted", "parse.transform", "perspective() accepts a number with no unit.",
       replace<parse_argument, taking_bare_depth>},
      {"comma-between-functions", "parse.transform", "A comma is accepted between two functions.",
       replace<skip_between_functions, skip_comma_too>},
      {"percentage-of-width", "compute.percentages", "A vertical percentage refers to the box's width.",
       replace<percentage_basis, width_for_both_axes>},
      {"transposed-rotation", "matrix.rotate3d",
       "The rotation matrix is transposed, so it turns the other way.",
       replace<rotation_matrix, transposed_rotation>, "matrix.rotate"},
      {"axis-not-normalised", "matrix.rotate3d", "The axis of rotate3d() is used without being normalised.",
       replace<rotation_matrix, rotation_about_unnormalised_axis>},
      {"skew-as-two-skews", "matrix.skew", "skew(a, b) is taken to be skewX(a) skewY(b).",
       replace<skew_matrix, one_skew_after_the_other>},
      {"no-1px-clamp", "matrix.perspective-clamp", "A depth below 1px is not treated as 1px.",
       replace<inverse_depth, unclamped_inverse_depth>},
      {"list-reversed", "matrix.product", "A list is multiplied from right to left.",
       replace<post_multiply, prepend>},
      {"properties-reversed", "element.order", "The individual properties apply as scale, rotate, translate.",
       replace<in_application_order, scale_rotate_translate>},
      {"origin-z-ignored", "element.origin-z", "The z of transform-origin is ignored.",
       replace<used_origin, origin_without_z>},
      {"box-offset-ignored", "element.origin", "The origin leaves out the position of the reference box.",
       replace<used_origin, origin_without_box_offset>},
      {"inner-box-ignored", "element.transform-box", "content-box and fill-box are treated as the outer box.",
       replace<uses_inner_box, never_inner_box>},
      {"table-box-used", "element.table-wrapper",
       "A table's reference box is a box of the table itself, not of its wrapper.",
       replace<has_wrapper_box, never_wrapped>},
      {"3d-applied-to-resource", "svg.resources-3d",
       "A clipPath or paint server applies a list that has a 3D function.",
       replace<applies_to_resource, always_applies>},
      {"none-keeps-attribute", "svg.cascade", "transform: none does not override the transform attribute.",
       replace<overrides_attribute, unless_none>},
      {"stroke-box-empty", "element.transform-box",
       "On a CSS box, stroke-box is an empty box in place of the border box.",
       replace<reference_box, empty_for_stroke_box>},
      {"axis-sign-dropped", "serialize.rotate",
       "An axis that points along -x, -y or -z is named without negating the angle.",
       replace<serialize_rotate, without_axis_sign>},
      {"presentation-attribute-ignored", "svg.presentation-attributes",
       "The 3D properties are not taken as presentation attributes.",
       replace<is_presentation_attribute, never_presented>},
      {"rotate-z-is-2d", "api.construct",
       "A matrix made from rotateZ() has is2D set, though that is a 3D function.",
       replace<keeps_2d, rotate_z_keeps_2d>},
  };
}

}  // namespace plumbline
