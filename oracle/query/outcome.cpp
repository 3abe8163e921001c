#include "oracle/query/outcome.hpp"

#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/element/interface.hpp"
#include "oracle/element/resolved.hpp"
#include "oracle/element/svg_attribute.hpp"
#include "oracle/element/transform.hpp"
#include "oracle/limits.hpp"
#include "oracle/matrix/decompose_3d.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Outcome flagged(std::string_view name, bool value) { return {.answer = {.flags = {{name, value}}}}; }

template <std::size_t Size>
void add_numbers(Outcome& outcome, std::string_view name, const std::array<Real, Size>& values) {
  outcome.numbers.emplace_back(name, std::vector(values.begin(), values.end()));
}

void add_matrix(Outcome& outcome, const Matrix4& matrix) {
  remark("matrix", matrix);
  add_numbers(outcome, "matrix", matrix.entries);
}

Outcome with_matrix(Outcome outcome, const Matrix4& matrix) {
  add_matrix(outcome, matrix);
  return outcome;
}

/// Rule compute.resolved-2d: CSS Transforms 2, §2.1.
/// https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value
/// Says whether a sound engine has the function as a 2D matrix, with no rounding in the other ten entries.
bool is_certainly_2d(const ComputedFunction& computed) {
  // Interpolating 1 with 1 as (1 - p) + p need not give 1, so the m33 of a recomposed matrix is never
  // certain.
  if (computed.function == nullptr && computed.primitive >= Primitive::matrix) return false;
  if (computed.is_2d_as_written) return true;
  // About any other axis, even (0, 0, -1), an engine's general formula may round m33 away from 1.
  if (computed.primitive == Primitive::rotate)
    return are_truly_zero(computed.vector() - Vector3{0, 0, 1}) || computed.angle().is_constant_zero();
  const auto departures = departures_from_2d(to_matrix(computed));
  return are_truly_zero(departures) && is_clear_whether_all_zero(departures);
}

Outcome of_value(Property property, const std::optional<Computed>& value, const Context& context) {
  Outcome outcome = flagged("valid", value.has_value());
  if (!value) return outcome;
  outcome.answer.text_name = "resolved";
  if (property != Property::transform || value->is_none())
    outcome.text = resolved_value(property, *value, context);
  if (!has_matrix(property)) return outcome;

  remark("functions", value->functions);
  const Matrix4 matrix = property == Property::transform ? to_matrix(value->functions)
                                                         : to_matrix(to_functions(property, *value, context));
  if (value->is_none()) {
    outcome.answer.form = "none";
  } else if (property == Property::transform) {
    outcome.is_text_of_matrix = true;
    outcome.is_certainly_2d = std::ranges::all_of(value->functions, is_certainly_2d);
  }
  outcome.is_text_literal = property != Property::transform;
  add_matrix(outcome, matrix);
  return outcome;
}

Outcome parse(const Query& query) {
  const Property property = query.property;
  const auto specified = parse_value(property, query.value);
  Outcome outcome = flagged("valid", specified.has_value());
  if (specified) {
    outcome.answer.text_name = "serialized";
    outcome.text = serialize(property, *specified);
  }
  return outcome;
}

Outcome computed(const Query& query, const Context& context) {
  const auto read = query.via == Via::attribute ? presented_value : computed_from;
  return of_value(query.property, read(query.property, query.value, context), context);
}

std::optional<Computed> value_by_route(const Query& query, const Context& context) {
  switch (query.via) {
    case Via::attribute:
    case Via::to_attribute:
      return transition_with_attribute(query.animation, query.via == Via::to_attribute, context);
    case Via::animate_element:
    case Via::set_element:
      return animated_presentation(query.property, query.animation, query.via == Via::set_element, context);
    case Via::transition: return transitioned_value(query.property, query.animation, context);
    default: return animated_value(query.property, query.animation, context);
  }
}

Outcome interpolate(const Query& query, const Context& context) {
  const Property property = query.property;
  const auto value = value_by_route(query, context);
  Outcome outcome = of_value(property, value, context);
  // An animated rotation or sum has many spellings, and the texts prefer none of them.
  if (has_matrix(property)) outcome.is_text_literal = false;
  return outcome;
}

Outcome decompose(const Query& query, const Context& context) {
  use_3d();
  const auto specified = parse_value(Property::transform, query.value);
  if (!specified) return flagged("valid", false);
  const Product product = multiply_out(compute(Property::transform, *specified, context).functions);
  remark("matrix", product.matrix);
  Outcome outcome = flagged("decomposable", is_decomposable(product));
  if (!outcome.answer.flags.front().second) return outcome;
  const Decomposed3d parts = decompose_3d(product.matrix);
  remark("decomposed", parts);
  add_numbers(outcome, "translate", parts.translate);
  add_numbers(outcome, "scale", parts.scale);
  add_numbers(outcome, "skew", parts.skew);
  add_numbers(outcome, "perspective", parts.perspective);
  add_numbers(outcome, "quaternion", parts.quaternion);
  return outcome;
}

/// Rule compute.untransformable: CSS Transforms 1, §3.2.
/// https://drafts.csswg.org/css-transforms-1/#serialization-of-the-computed-value
/// The resolved value does not depend on whether the element is transformable, but its percentages need a
/// box.
template <typename Evaluate>
Outcome under_style(const Query& query, Context context, Evaluate evaluate) {
  if (query.style.empty()) return evaluate(query, context);
  const auto style = ComputedStyle::parse(query.style, Subject::box, context.environment);
  const Rect reference = step<reference_box>(style, {0, 0, context.box[0], context.box[1]});
  const Context styled{style.environment, {reference.width, reference.height}};
  Outcome outcome = evaluate(query, styled);
  if (style.is_transformable()) return outcome;
  applied("compute.untransformable");
  if (style.display >= Display::contents)
    note_undefined("the texts do not say what resolves on an element with no box");
  const Outcome unsized = evaluate(query, {style.environment, {styled.box[0] + 7, styled.box[1] + 11}});
  if (outcome.text.str() != unsized.text.str() ||
      (!outcome.numbers.empty() && !are_truly_zero(Matrix4::of(outcome.numbers[0].second).entries -
                                                   Matrix4::of(unsized.numbers[0].second).entries)))
    note_undefined("a percentage refers to a box whose size the query does not decide");
  return outcome;
}

/// Rules svg.base-value, svg.animated-value: CSS Transforms 1, §6.5.
/// https://drafts.csswg.org/css-transforms-1/#transform-attribute-dom
Outcome svg_transform(const Query& query, const Context& context) {
  const bool valid = parse_svg_attribute(query.value).has_value();
  // The list baseVal reflects the attribute, whatever else applies.
  const bool reads_base = query.read == SvgList::base_val;
  if (query.read != SvgList::applied) applied(reads_base ? "svg.base-value" : "svg.animated-value");
  // This section makes animVal the computed style, but SVG itself keeps it to the attribute and its
  // animation.
  const bool has_style = !query.style.empty() || query.css_animation;
  const bool sees_style = query.read == SvgList::applied ||
                          (!reads_base && has_style && reading<AnimValReading>() == AnimValReading::computed);
  const auto style =
      ComputedStyle::parse(sees_style ? query.style : Declarations{}, Subject::svg_list, context.environment);
  TransformList list = svg_transform_list(query.element, &query.value, style, context, query.calls);
  if (query.css_animation && sees_style) {
    applied("svg.animated-value-css");
    const Computed beneath{list.empty() ? "none" : "", list};
    const auto animated = animated_value(Property::transform, *query.css_animation, context, &beneath);
    if (!animated) throw QueryError("a value of the animation is invalid");
    list = animated->functions;
  }
  if (query.svg_animation && !reads_base)
    list = animated_attribute(list, *query.svg_animation).value_or(list);
  remark("functions", list);
  return with_matrix(flagged("valid", valid), to_matrix(list));
}

/// Rules api.typed-om, api.typed-om-perspective: CSS Typed OM 1, §4.4.
/// https://www.w3.org/TR/css-typed-om-1/#transformvalue-objects
/// toMatrix() has no box, so it throws for a percentage. Whether an animation has resolved one by then is
/// open.
void read_through_typed_om(const Query& query, const Context& context) {
  applied("api.typed-om");
  std::vector<std::optional<std::string>> lists{query.value, query.animation.underlying};
  for (const Keyframe& each : query.animation.written_keyframes()) lists.push_back(each.value);
  for (const auto& list : lists) {
    const auto specified =
        list ? parse_declared(Property::transform, *list, context.environment) : std::nullopt;
    if (!specified) continue;
    for (const ComputedFunction& each : compute(Property::transform, *specified, context).functions) {
      if (each.has_percentage) note_undefined("Typed OM has no matrix for a percentage");
      if (each.primitive == Primitive::perspective && sign(each.parameters[0] - 1) == 0)
        applied("api.typed-om-perspective");
    }
  }
}

Outcome matrix_api(const Query& query) {
  const MatrixObject object = run_matrix_calls(query.value, query.calls);
  if (!object.thrown.empty()) return {.answer = {.throws = object.thrown}};
  if (!object.is_2d) use_3d();
  if (object.is_identity) return flagged("isIdentity", *object.is_identity);
  if (object.text) return {.answer = {.text_name = "resolved"}, .text = *object.text};
  Outcome outcome = object.point ? Outcome{} : flagged("is2D", object.is_2d);
  if (object.point) {
    add_numbers(outcome, "point", *object.point);
    return outcome;
  }
  outcome.answer.is_nan = object.is_nan;
  return object.is_nan ? outcome : with_matrix(std::move(outcome), object.value.matrix);
}

}  // namespace

Context context_of(const Query& query) {
  return {
      {Real(query.font_size), Real(query.root_font_size), {Real(query.viewport[0]), Real(query.viewport[1])}},
      {laid_out(query.box[0]), laid_out(query.box[1])}};
}

ElementTransform transform_of_element(const Query& query, const Context& context) {
  if (query.shape) return shape_transform(*query.shape, query.style, context);
  const auto style = ComputedStyle::parse(query.style, Subject::box, context.environment);
  if (style.display == Display::none) note_undefined("the element has no box");
  if (style.offset.bearing) note_undefined("a ray starts in a containing block, which only a scene has");
  const Rect box{0, 0, painted(context.box[0], device_scale()), painted(context.box[1], device_scale())};
  return box_transform(style, box, box);
}

Outcome evaluate(const Query& query) {
  const Context context = context_of(query);
  if (query.via == Via::typed_om) read_through_typed_om(query, context);
  switch (query.op) {
    case Op::parse: return parse(query);
    case Op::compute: return under_style(query, context, computed);
    case Op::interpolate: return under_style(query, context, interpolate);
    case Op::decompose: return decompose(query, context);
    case Op::element: return with_matrix({}, transform_of_element(query, context).product().matrix);
    case Op::svg_transform: return svg_transform(query, context);
    case Op::matrix_api: return matrix_api(query);
    default: throw QueryError("a scene has no answer in numbers alone");
  }
}

}  // namespace plumbline
