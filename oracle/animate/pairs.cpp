#include "oracle/animate/pairs.hpp"

#include "oracle/animate/matrices.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/linear.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

ComputedFunction about_axis_of(const ComputedFunction& rotation, const Real& angle) {
  const auto [x, y, z] = rotation.vector();
  return {.primitive = Primitive::rotate,
          .parameters = {x, y, z, angle},
          .has_derived_axis = rotation.has_derived_axis};
}

Product as_product(const ComputedFunction& computed) {
  return {.matrix = to_matrix(computed), .is_2d_as_written = computed.is_2d_as_written};
}

bool keeps_axis_of(const ComputedFunction& combined, const ComputedFunction& rotation) {
  if (!combined.is_combined_rotation || rotation.primitive != Primitive::rotate ||
      sign(rotation.angle()) == 0)
    return false;
  const auto [x, y, z] = rotation.vector();
  const Vector4 axis{x, y, z, 0};
  return are_truly_zero(to_matrix(combined) * axis - axis);
}

Real combine_parameter(Primitive primitive, const Real& from, const Real& to, const Combination& how) {
  if (primitive == Primitive::scale) return step<combine_scales>(from, to, how);
  return primitive == Primitive::perspective ? step<combine_inverse_depths>(from, to, how) : how(from, to);
}

}  // namespace

/// Rule interpolate.rotate-same-axis: CSS Transforms 2, §14.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
bool have_same_direction(const ComputedFunction& from, const ComputedFunction& to) {
  const bool are_written = !from.has_derived_axis && !to.has_derived_axis;
  return all_zero(difference_of_directions(from.vector(), to.vector(), are_written),
                  "whether two axes are the same");
}

/// Rules interpolate.zero-axis, interpolate.rotate-same-axis: CSS Transforms 2, §14.
/// Rule interpolate.rotate-zero-angle: CSS Transforms 2, §14.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
/// An axis of (0, 0, 0) cannot be normalised. The text does not say what then happens, so that is a choice
/// point.
std::optional<ComputedFunction> combine_angles(const ComputedFunction& from, const ComputedFunction& to,
                                               const Combination& how) {
  const bool from_has_axis = !all_zero(from.vector(), "whether an axis is zero");
  const bool to_has_axis = !all_zero(to.vector(), "whether an axis is zero");
  if (!from_has_axis || !to_has_axis) {
    applied("interpolate.zero-axis");
    if (reading<ZeroAxisReading>() == ZeroAxisReading::matrix) return std::nullopt;
  }
  const Real from_angle = from_has_axis ? from.angle() : 0;
  const Real to_angle = to_has_axis ? to.angle() : 0;
  const Real angle = how(from_angle, to_angle);
  if (from_has_axis && to_has_axis && step<have_same_direction>(from, to)) {
    applied("interpolate.rotate-same-axis");
    return about_axis_of(from, angle);
  }
  const bool from_is_zero = is_zero(from_angle, "whether an angle is zero");
  const bool to_is_zero = is_zero(to_angle, "whether an angle is zero");
  if (!from_is_zero && !to_is_zero) return std::nullopt;
  applied("interpolate.rotate-zero-angle");
  return about_axis_of(!from_is_zero ? from : !to_is_zero ? to : from.identity(), angle);
}

Quaternion quaternion_of_rotation(const ComputedFunction& rotation) {
  return step<quaternion_of>(to_matrix(rotation).upper_3x3());
}

std::array<Quaternion, 2> quaternions_from_angles(const ComputedFunction& from, const ComputedFunction& to,
                                                  bool drops_turns) {
  const auto from_angle = [&](const ComputedFunction& rotation) {
    const Real turns = drops_turns ? sign(rotation.angle()) * floor(abs(rotation.angle()) / 360) : 0;
    if (are_truly_zero(rotation.vector())) return Quaternion{0, 0, 0, 1};
    return quaternion_about(rotation.vector(), rotation.angle() - 360 * turns);
  };
  return {from_angle(from), from_angle(to)};
}

/// Rule interpolate.rotate-unlike-axes: CSS Transforms 2, §14.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
ComputedFunction combine_unlike_rotations(const ComputedFunction& from, const ComputedFunction& to,
                                          const Combination& how) {
  const auto matrix = combine_matrices(as_product(from), as_product(to), how);
  if (!matrix) throw NoValue("a rotation's own error has made it singular");
  return ComputedFunction::of(*matrix);
}

/// Rules interpolate.perspective, interpolate.perspective-range: CSS Transforms 2, §14.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
/// The text goes through the two matrices. Their decompositions differ only in -1/d, so this is the same.
Real combine_inverse_depths(const Real& from, const Real& to, const Combination& how) {
  applied("interpolate.perspective");
  Real combined = how(from, to);
  const bool below = sign(combined) < 0;
  if (!below && (in_2012() || sign(combined - 1) <= 0)) return combined;
  applied("interpolate.perspective-range");
  return reading<PerspectiveRangeReading>() == PerspectiveRangeReading::free ? combined : below ? 0 : 1;
}

/// Rule compose.accumulate: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
/// A scale is one of the values that the text calls one-based.
Real combine_scales(const Real& from, const Real& to, const Combination& how) { return how(from, to, 1); }

/// Rules interpolate.same-function, interpolate.primitives, interpolate.matrix-pair: CSS Transforms 1, §10.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transform-functions
/// Rule interpolate.rotate-unlike-axes: CSS Transforms 2, §14.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-transform-functions
std::optional<ComputedFunction> combine_pair(const ComputedFunction& from, const ComputedFunction& to,
                                             const Combination& how) {
  if (from.primitive >= Primitive::matrix && to.primitive >= Primitive::matrix) {
    applied("interpolate.matrix-pair");
    const auto matrix = combine_matrices(as_product(from), as_product(to), how);
    if (!matrix) return std::nullopt;
    return ComputedFunction{from.primitive, ComputedFunction::of(*matrix).parameters};
  }
  if (from.primitive == Primitive::rotate || to.primitive == Primitive::rotate) {
    if (auto numeric = from.primitive == to.primitive ? combine_angles(from, to, how) : std::nullopt)
      return numeric;
    applied("interpolate.rotate-unlike-axes");
    if (keeps_axis_of(from, to) || keeps_axis_of(to, from))
      note_undefined(
          "two rotations have combined into one about the next one's axis, whose whole turns no text gives");
    const auto combine =
        from.primitive == to.primitive ? step<combine_unlike_rotations> : combine_unlike_rotations;
    ComputedFunction result = combine(from, to, how);
    result.is_combined_rotation = true;
    return result;
  }
  applied(from.function == to.function ? "interpolate.same-function" : "interpolate.primitives");
  ComputedFunction result = from;
  for (std::size_t i = 0; i < result.parameters.size(); ++i) {
    result.parameters[i] = combine_parameter(from.primitive, from.parameters[i], to.parameters[i], how);
  }
  result.has_percentage = from.has_percentage || to.has_percentage;
  for (std::size_t axis = 0; axis < 2 && result.has_percentage; ++axis)
    result.from_percentages[axis] = how(from.from_percentages[axis], to.from_percentages[axis]);
  return result;
}

}  // namespace plumbline
