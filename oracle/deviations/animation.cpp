#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/animate/lists.hpp"
#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/animate/values.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/element/svg_attribute.hpp"
#include "oracle/number/branch.hpp"

namespace plumbline {
namespace {

Quaternion slerp_by_shorter_arc(const Quaternion& from, const Quaternion& to, const Real& progress) {
  return slerp(from, is_negative(dot(from, to)) ? Quaternion{} - to : to, progress);
}

Quaternion normalised_lerp(const Quaternion& from, const Quaternion& to, const Real& progress) {
  const Quaternion between = lerp(from, to, progress);
  return between / length(between);
}

ComputedFunction rotation_from_written_angles(const ComputedFunction& from, const ComputedFunction& to,
                                              const Combination& how) {
  const auto [a, b] = quaternions_from_angles(from, to, either_way());
  return ComputedFunction::of(recompose(Decomposed3d{.quaternion = combine_quaternions(a, b, how)}));
}

bool equal_as_written(const ComputedFunction& from, const ComputedFunction& to) {
  return all_zero(from.vector() - to.vector());
}

// Whether rounding makes the two axes differ depends on the engine's order of operations, so both outcomes
// are allowed.
bool equal_after_rounding(const ComputedFunction& from, const ComputedFunction& to) {
  if (!have_same_direction(from, to)) return false;
  const Vector3 a = from.vector();
  const Vector3 b = to.vector();
  return are_truly_zero(a - b) || coordinate_axis_of(a) || either_way();
}

bool nearly_same_direction(const ComputedFunction& from, const ComputedFunction& to) {
  const Vector3 a = from.vector();
  const Vector3 b = to.vector();
  const Vector3 normal = cross(a, b);
  return sign(dot(a, b)) > 0 && less(10000 * dot(normal, normal), dot(a, a) * dot(b, b));
}

bool are_2d_after_rounding(const Product& from, const Product& to) {
  const auto is_exact = [](const Product& each) {
    return is_clear_whether_all_zero(departures_from_2d(each.matrix));
  };
  return are_both_2d(from, to) && ((is_exact(from) && is_exact(to)) || either_way());
}

Matrix4 entry_by_entry(const Product& from, const Product& to, const Combination& how) {
  return {how(from.matrix.entries, to.matrix.entries, Matrix4{}.entries)};
}

void keep_plain_angles(Real& /*from_angle*/, Real& /*to_angle*/) {}

Real combine_depths(const Real& from, const Real& to, const Combination& how) {
  if (sign(from) == 0 || sign(to) == 0) return combine_inverse_depths(from, to, how);
  return inverse_depth(how(1 / from, 1 / to));
}

Real sum_of_scales(const Real& from, const Real& to, const Combination& how) { return how(from, to); }

std::size_t all_or_nothing(TransformList& from, TransformList& to) {
  const std::size_t matched = match_lists(from, to);
  return matched == from.size() ? matched : 0;
}

std::size_t without_padding(TransformList& from, TransformList& to) {
  if (from.empty() || to.empty()) return match_lists(from, to);
  return std::mismatch(from.begin(), from.end(), to.begin(), to.end(), can_pair).first - from.begin();
}

bool pair_by_name_alone(const ComputedFunction& from, const ComputedFunction& to) {
  return can_pair(from, to) && from.function == to.function;
}

bool pair_all_skews(const ComputedFunction& from, const ComputedFunction& to) {
  const auto is_skew = [](const ComputedFunction& each) {
    return each.primitive >= Primitive::skew && each.primitive <= Primitive::skew_y;
  };
  return can_pair(from, to) || (is_skew(from) && is_skew(to));
}

Product multiply_without_percentages(std::span<const ComputedFunction> rest) {
  TransformList list(rest.begin(), rest.end());
  for (ComputedFunction& computed : list) {
    if (computed.primitive != Primitive::translate) continue;
    for (int axis = 0; axis < 2; ++axis) computed.parameters[axis] += -computed.from_percentages[axis];
  }
  return multiply_out(list);
}

bool switch_after_half(const Combination& how) { return !how.progress || less(1, 2 * *how.progress); }

Computed add_for_lists(Property property, const Computed& underlying, const Computed& value,
                       const Context& context) {
  return (property == Property::transform ? add : accumulate)(property, underlying, value, context);
}

Computed add_for_properties(Property property, const Computed& underlying, const Computed& value,
                            const Context& context) {
  return (property == Property::transform ? accumulate : add)(property, underlying, value, context);
}

Computed add_in_front(Property property, const Computed& underlying, const Computed& value,
                      const Context& context) {
  const Computed& first = property == Property::transform ? value : underlying;
  const Computed& second = property == Property::transform ? underlying : value;
  return add(property, first, second, context);
}

Computed add_rotation_in_front(Property property, const Computed& underlying, const Computed& value,
                               const Context& context) {
  const Computed& first = property == Property::rotate ? value : underlying;
  const Computed& second = property == Property::rotate ? underlying : value;
  return add(property, first, second, context);
}

Computed replace_unlike_rotation(Property property, const Computed& underlying, const Computed& value,
                                 const Context& context) {
  const bool is_unlike =
      property == Property::rotate && !underlying.is_none() && !value.is_none() &&
      !combine_angles(underlying.functions.front(), value.functions.front(), Combination::accumulation());
  return is_unlike ? value : add(property, underlying, value, context);
}

Computed none_for_attribute(const std::string& /*attribute*/) { return {"none"}; }

Computed carry_over_lists_alone(Property property, const Computed& last, const Computed& value,
                                const Context& context) {
  return property == Property::transform ? carry_over(property, last, value, context) : value;
}

}  // namespace

std::vector<Deviation> animation_deviations() {
  return {
      {"shorter-arc", "interpolate.slerp", "Slerp negates one quaternion to take the shorter arc.",
       replace<slerp, slerp_by_shorter_arc>},
      {"quaternion-lerp", "interpolate.slerp", "Quaternions are interpolated linearly and normalised.",
       replace<slerp, normalised_lerp>},
      {"quaternion-from-angle", "interpolate.rotate-unlike-axes",
       "Quaternions are made straight from axis and angle, not from the matrices, so w can be negative.",
       replace<combine_unlike_rotations, rotation_from_written_angles>},
      {"axes-parted-by-rounding", "interpolate.rotate-same-axis",
       "Normalised axes are compared exactly, so rounding parts two that are proportional, and whole turns "
       "are lost.",
       replace<have_same_direction, equal_after_rounding>},
      {.name = "2d-taken-for-3d",
       .rule = "interpolate.matrix-2d",
       .cause = "A 2D list with a rotation is decomposed in 3D, as by the reading matrix-2d=as-3d; its m33 "
                "may have rounded away from 1.",
       .install = replace<are_both_2d, are_2d_after_rounding>,
       .fails_under = "matrix-2d=shear"},
      {"axes-compared-as-written", "interpolate.rotate-same-axis",
       "Two axes are compared without being normalised.", replace<have_same_direction, equal_as_written>},
      {"axes-compared-loosely", "interpolate.rotate-unlike-axes",
       "Axes up to half a degree apart count as the same, so the angle is interpolated about the first.",
       replace<have_same_direction, nearly_same_direction>},
      {"entries-interpolated", "interpolate.mismatch", "Matrices are interpolated entry by entry.",
       replace<combine_decomposable, entry_by_entry>, "interpolate.matrix-"},
      {"long-way-round-2d", "interpolate.angle-2d", "2D angles more than 180° apart go the long way round.",
       replace<take_shorter_way, keep_plain_angles>},
      {"depth-interpolated", "interpolate.perspective", "perspective() combines d in place of 1/d.",
       replace<combine_inverse_depths, combine_depths>},
      {"whole-list-fallback", "interpolate.prefix",
       "One unmatched pair sends the whole list through matrices.", replace<match_lists, all_or_nothing>},
      {"no-padding", "interpolate.padding", "The shorter list is not padded with identity functions.",
       replace<match_lists, without_padding>},
      {"primitives-ignored", "interpolate.primitives", "Functions pair only when their names are the same.",
       replace<can_pair, pair_by_name_alone>, "interpolate.rotate-"},
      {"skews-share-primitive", "interpolate.mismatch",
       "skew(), skewX() and skewY() are paired with one another.", replace<can_pair, pair_all_skews>,
       "interpolate.prefix"},
      {"percentages-dropped", "compute.percentages",
       "Percentages count as 0 when lists are combined as matrices.",
       replace<multiply_remainder, multiply_without_percentages>},
      {"discrete-switches-late", "interpolate.discrete",
       "A discrete animation still shows its first value at 0.5.", replace<takes_second, switch_after_half>,
       "interpolate.keywords"},
      {"add-for-accumulate", "compose.accumulate", "Accumulating a list adds it instead.",
       replace<accumulate, add_for_lists>},
      {"property-add-for-accumulate", "compose.accumulate-property",
       "Accumulating an individual property adds it instead, so scales multiply.",
       replace<accumulate, add_for_properties>},
      {"scales-summed", "compose.accumulate", "Accumulated scales are summed without subtracting 1.",
       replace<combine_scales, sum_of_scales>, "compose.accumulate-property"},
      {"rotate-add-prepends", "compose.add-property",
       "An added rotate applies in front of the underlying one.", replace<add, add_rotation_in_front>},
      {"rotate-add-replaces", "compose.add-property",
       "An added rotate about another axis replaces the underlying one.",
       replace<add, replace_unlike_rotation>},
      {"transition-ignores-attribute", "svg.transition",
       "A transition takes the transform attribute for none.", replace<attribute_as_end, none_for_attribute>},
      {"property-iterations-ignored", "compose.iteration",
       "The individual properties do not accumulate from one iteration to the next.",
       replace<carry_over, carry_over_lists_alone>},
      {"add-prepends", "compose.add", "An added list goes in front of the underlying one.",
       replace<add, add_in_front>},
  };
}

}  // namespace plumbline
