#include "oracle/animate/values.hpp"

#include <algorithm>

#include "oracle/animate/lists.hpp"
#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Computed discrete(const Computed& from, const Computed& to, const Combination& how) {
  return step<takes_second>(how) ? to : from;
}

/// Rules interpolate.translate, interpolate.rotate, interpolate.scale: CSS Transforms 2, §5.
/// https://drafts.csswg.org/css-transforms-2/#individual-transforms
/// Against any other value, `none` stands for the property's identity.
Computed identity_for_none(Property property, const Computed& value) {
  if (!value.is_none()) return value;
  if (property == Property::translate) return {.lengths = std::vector(3, Calc::leaf(0, Dimension::length))};
  return {
      .functions = {
          ComputedFunction{property == Property::rotate ? Primitive::rotate : Primitive::scale}.identity()}};
}

/// Rule interpolate.origins: CSS Values 4, §5.6.1.
/// https://drafts.csswg.org/css-values-4/#combine-mixed
/// The values combine through calc(), so that lengths and percentages stay apart.
Computed combine_lengths(const Computed& from, const Computed& to, const Combination& how,
                         const Context& context) {
  const CalcType type = type_of(Dimension::length);
  const auto weighted = [&](const Real& weight, const Calc& length) {
    return Calc::node(Calc::Op::product, {Calc::leaf(weight, Dimension::number), length}, type);
  };
  Computed result;
  for (std::size_t i = 0; i < from.lengths.size(); ++i) {
    const Calc& a = from.lengths[i];
    const Calc& b = to.lengths[i];
    std::vector<Calc> terms{a, b};
    if (how.progress) terms = {weighted(1 - *how.progress, a), weighted(*how.progress, b)};
    result.lengths.push_back(
        simplify(Calc::node(Calc::Op::sum, std::move(terms), type), &context.environment));
  }
  return result;
}

/// Rule interpolate.perspective-property: CSS Transforms 2, §8.
/// https://drafts.csswg.org/css-transforms-2/#perspective-property
Computed combine_perspective(const Computed& from, const Computed& to, const Combination& how) {
  applied("interpolate.perspective-property");
  if (from.is_none() || to.is_none()) return discrete(from, to, how);
  const Real depth = how(from.lengths[0].value.finite, to.lengths[0].value.finite);
  return {.lengths = {Calc::leaf(in_2012() ? depth : max(depth, 0), Dimension::length)}};
}

/// A rotation can be reached by turning either way round its axis, and the texts do not say which angle a
/// product keeps.
ComputedFunction product_as_rotation(const Quaternion& product) {
  return axis_and_angle_of((sign(product[3]) < 0) != either_way() ? Quaternion{} - product : product);
}

bool are_opposed_on_named_axis(const Vector3& a, const Vector3& b) {
  const auto axis = coordinate_axis_of(a);
  return axis && axis == coordinate_axis_of(b) && sign(a[*axis]) * sign(b[*axis]) < 0;
}

/// CSS Transforms 2, §5.1 lets `0 -1 0 30deg` serialize as `y -30deg`, so an engine may also hold it in that
/// form.
std::optional<ComputedFunction> combine_property_angles(const ComputedFunction& from,
                                                        const ComputedFunction& to, const Combination& how) {
  if (!are_opposed_on_named_axis(from.vector(), to.vector()) || !either_way())
    return combine_angles(from, to, how);
  ComputedFunction reversed = to;
  for (Real& parameter : reversed.parameters) parameter = -parameter;
  return combine_angles(from, reversed, how);
}

/// No text says whether an individual property's `none`, composed with itself, is `none` or the identity.
Computed sum_of_nones(Property property, const Computed& none) {
  return property != Property::transform && either_way() ? identity_for_none(property, none) : none;
}

/// Rule interpolate.rotate: CSS Transforms 2, §5.
/// https://drafts.csswg.org/css-transforms-2/#individual-transforms
ComputedFunction combine_rotations(const ComputedFunction& from, const ComputedFunction& to,
                                   const Combination& how) {
  if (auto numeric = combine_property_angles(from, to, how)) {
    std::ranges::copy(numeric->vector() / length(numeric->vector()), numeric->parameters.begin());
    return *numeric;
  }
  applied("interpolate.rotate-unlike-axes");
  // The text says "as SLERP" and no more, and each rotation has two quaternions. web-platform-tests
  // rules out only those of angles that keep their whole turns.
  const auto method = how.progress ? reading<RotateSlerpReading>() : RotateSlerpReading::matrices;
  auto [a, b] = method == RotateSlerpReading::angles
                    ? quaternions_from_angles(from, to, true)
                    : std::array{quaternion_of_rotation(from), quaternion_of_rotation(to)};
  if (method == RotateSlerpReading::shorter_arc && is_negative(dot(a, b), "which arc is the shorter"))
    b = Quaternion{} - b;
  const Quaternion combined = combine_quaternions(a, b, how);
  return how.progress ? axis_and_angle_of(combined) : product_as_rotation(combined);
}

}  // namespace

/// Rule interpolate.none: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
Computed combine(Property property, const Computed& from, const Computed& to, const Combination& how,
                 const Context& context) {
  if (has_matrix(property) && from.is_none() && to.is_none()) {
    applied("interpolate.none");
    return how.progress ? from : sum_of_nones(property, from);
  }
  switch (property) {
    case Property::transform: {
      auto list = combine_lists(from.functions, to.functions, how);
      if (list) return {.functions = std::move(*list)};
      // By this point `none` has been padded to a list of identities, so it may come out in either form.
      Computed end = discrete(from, to, how);
      for (ComputedFunction& function : end.functions) function.is_discrete_end = true;
      return end.is_none() && either_way() ? Computed{.functions = {ComputedFunction::of(Matrix4{})}} : end;
    }
    case Property::translate:
      applied("interpolate.translate");
      return combine_lengths(identity_for_none(property, from), identity_for_none(property, to), how,
                             context);
    case Property::rotate:
    case Property::scale: {
      applied(property == Property::rotate ? "interpolate.rotate" : "interpolate.scale");
      const ComputedFunction a = identity_for_none(property, from).functions.front();
      const ComputedFunction b = identity_for_none(property, to).functions.front();
      return {.functions = {property == Property::rotate ? combine_rotations(a, b, how)
                                                         : *combine_pair(a, b, how)}};
    }
    case Property::transform_origin:
    case Property::perspective_origin:
      applied("interpolate.origins");
      return combine_lengths(from, to, how, context);
    case Property::perspective: return combine_perspective(from, to, how);
    default: applied("interpolate.keywords"); return discrete(from, to, how);
  }
}

/// Rules compose.add, compose.add-property: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
/// Lists are joined, and the individual properties compose as their functions do.
Computed add(Property property, const Computed& underlying, const Computed& value, const Context& context) {
  applied(property == Property::transform ? "compose.add" : "compose.add-property");
  if (has_matrix(property) && underlying.is_none() && value.is_none()) return sum_of_nones(property, value);
  if (has_matrix(property) && (underlying.is_none() || value.is_none()))
    return value.is_none() ? underlying : value;
  Computed sum = underlying;
  if (property == Property::transform) {
    sum.functions.insert(sum.functions.end(), value.functions.begin(), value.functions.end());
  } else if (property == Property::scale) {
    for (int axis = 0; axis < 3; ++axis)
      sum.functions[0].parameters[axis] *= value.functions[0].parameters[axis];
  } else if (property == Property::rotate) {
    const ComputedFunction& a = underlying.functions.front();
    const ComputedFunction& b = value.functions.front();
    const auto numeric = combine_property_angles(a, b, Combination::accumulation());
    sum.functions = {numeric ? *numeric
                             : product_as_rotation(
                                   hamilton_product(quaternion_of_rotation(a), quaternion_of_rotation(b)))};
  } else {
    return combine(property, underlying, value, Combination::accumulation(), context);
  }
  return sum;
}

/// Rules compose.accumulate, compose.accumulate-property: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
Computed accumulate(Property property, const Computed& underlying, const Computed& value,
                    const Context& context) {
  applied(property == Property::transform ? "compose.accumulate" : "compose.accumulate-property");
  return combine(property, underlying, value, Combination::accumulation(), context);
}

}  // namespace plumbline
