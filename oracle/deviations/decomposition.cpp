#include <cmath>

#include "oracle/animate/matrices.hpp"
#include "oracle/animate/pairs.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/number/branch.hpp"

namespace plumbline {
namespace {

Matrix4 left_unnormalised(const Matrix4& matrix) { return matrix; }

void negate_x_alone(Frame& frame, Decomposed3d& parts) {
  parts.scale[0] = -parts.scale[0];
  frame[0] = Vector3{} - frame[0];
  parts.skew = {-parts.skew[0], -parts.skew[1], parts.skew[2]};
}

int always_x(const Matrix4& /*matrix*/) { return 0; }

void shorter_way_or_not(Real& from_angle, Real& to_angle) {
  // Negating x makes a negative zero of its other component, and with it -180° of a half turn.
  for (Real* angle : {&from_angle, &to_angle}) {
    if (sign(*angle - 180) == 0 && either_way()) *angle = -*angle;
  }
  if (!either_way()) take_shorter_way(from_angle, to_angle);
}

// An engine that goes on to slerp the two angles, as in the reading `as-3d`, keeps those angles as they are.
void reflect_x_always(bool active) {
  replace<flipped_axis, always_x>(active);
  replace<take_shorter_way, shorter_way_or_not>(active);
}

Decomposed3d identity_without_quaternion(const Matrix4& matrix) {
  return all_zero(matrix.entries - Matrix4{}.entries) ? Decomposed3d{.quaternion = {}} : decompose_3d(matrix);
}

// This is the text's slerp, which does not presume unit quaternions as the oracle's does. It may take either
// arc only for a pair that the mistake has changed; otherwise it would also explain the failures of
// `shorter-arc`.
Quaternion slerp_of_any_length(const Quaternion& from, const Quaternion& to, const Real& progress) {
  const auto is_unit = [](const Quaternion& each) {
    return std::abs(dot(each, each).approximate() - 1) < 1e-9;
  };
  if (is_unit(from) && is_unit(to)) return slerp(from, to, progress);
  const Quaternion end = sign(dot(from, to)) < 0 && either_way() ? Quaternion{} - to : to;
  const Real cosine = dot(from, end);
  if (sign(1 - square(cosine)) <= 0) return from;
  const Real sine = sqrt(1 - square(cosine));
  const auto [swept_sine, swept_cosine] = sin_cos(progress * atan2(sine, cosine));
  return (swept_cosine - cosine * swept_sine / sine) * from + (swept_sine / sine) * end;
}

// A pair of rotations must give a rotation, so the other parts of the interpolated matrix are dropped.
ComputedFunction rotation_part_alone(const ComputedFunction& from, const ComputedFunction& to,
                                     const Combination& how) {
  const Matrix4 matrix = to_matrix(combine_unlike_rotations(from, to, how));
  return ComputedFunction::of(recompose(Decomposed3d{.quaternion = decompose_3d(matrix).quaternion}));
}

void give_identity_zero_quaternion(bool active) {
  replace<decompose_for_animation, identity_without_quaternion>(active);
  replace<slerp, slerp_of_any_length>(active);
  replace<combine_unlike_rotations, rotation_part_alone>(active);
}

// This is the usual method with four branches, but one sign is wrong in the branch that starts from x. That
// branch is taken only where the trace is within 0.001 of -1.
Quaternion with_wrong_y(const Frame& rotation) {
  const auto& [x, y, z] = rotation;
  if (less(Real(Decimal::of(1, -3)), 1 + x[0] + y[1] + z[2]) || !less(y[1], x[0]) || !less(z[2], x[0]))
    return quaternion_of(rotation);
  const Real radicand = 1 + x[0] - y[1] - z[2];
  return Quaternion{radicand, y[0] - x[1], x[2] + z[0], y[2] - z[1]} / (2 * sqrt(radicand));
}

void take_wrong_y(bool active) {
  replace<quaternion_of, with_wrong_y>(active);
  replace<slerp, slerp_of_any_length>(active);
}

// This test is exact. The far side of a close branch would put a singular matrix through the 3D
// decomposition.
bool is_truly_2d(const Matrix4& matrix) { return are_truly_zero(departures_from_2d(matrix)); }

bool any_2d_matrix(const Product& product) { return is_truly_2d(product.matrix) || can_combine(product); }

Matrix4 by_residual_when_2d(const Product& from, const Product& to, const Combination& how) {
  return is_truly_2d(from.matrix) && is_truly_2d(to.matrix) ? combine_2d(from.matrix, to.matrix, how, true)
                                                            : combine_decomposable(from, to, how);
}

void decompose_singular_2d(bool active) {
  replace<can_combine, any_2d_matrix>(active);
  replace<combine_decomposable, by_residual_when_2d>(active);
}

Decomposed3d in_2d_where_possible(const Matrix4& matrix) {
  if (!is_2d(matrix)) return decompose_3d(matrix);
  const Decomposed2d flat = decompose_with_shear(matrix);
  return {.translate = {flat.translate[0], flat.translate[1], 0},
          .scale = {flat.scale[0], flat.scale[1], 1},
          .skew = {flat.shear, 0, 0},
          .quaternion = quaternion_about({0, 0, 1}, flat.angle)};
}

Decomposed3d without_skew(const Matrix4& matrix) {
  Decomposed3d parts = decompose_3d(matrix);
  parts.skew = {};
  return parts;
}

Decomposed3d perspective_copied(const Matrix4& matrix) {
  Decomposed3d parts = decompose_3d(matrix);
  const Matrix4 unit = normalised(matrix);
  parts.perspective = {unit.at(3, 0), unit.at(3, 1), unit.at(3, 2), 1};
  return parts;
}

bool refusing_small_determinants(const Product& product) {
  if (!can_combine(product)) return false;
  return !less(abs(cofactor(normalised(product.matrix), 3, 3)), Real(Decimal::of(1, -8)));
}

}  // namespace

std::vector<Deviation> decomposition_deviations() {
  return {
      {"reflection-negates-x", "interpolate.reflection-2d", "A 2D reflection always negates the x scale.",
       reflect_x_always},
      {"reflection-decomposed-in-2d", "decompose.reflection",
       "A 2D reflection is decomposed in 2D although the other matrix is 3D.",
       replace<decompose_for_animation, in_2d_where_possible>},
      {"identity-quaternion-zero", "interpolate.slerp",
       "The identity matrix decomposes to the quaternion (0, 0, 0, 0), so what is slerped is no rotation.",
       give_identity_zero_quaternion, "interpolate.zero-axis"},
      {"quaternion-y-wrong", "decompose.quaternion",
       "Within 1.8° of a half turn about an axis nearest x, the quaternion's y comes from m21 - m12 in place "
       "of "
       "their sum.",
       take_wrong_y},
      {"singular-2d-decomposed", "interpolate.discrete",
       "A singular 2D matrix is decomposed all the same, so the animation is not discrete.",
       decompose_singular_2d, "compose.accumulate-singular"},
      {"m44-not-divided", "decompose.normalise", "The matrix is decomposed without being divided by m44.",
       replace<normalised, left_unnormalised>},
      {"reflection-negates-x-3d", "decompose.reflection",
       "A 3D reflection negates the x scale alone, not all three.", replace<undo_flip, negate_x_alone>},
      {"skew-dropped", "interpolate.matrix-3d", "The skew is left out of the 3D decomposition.",
       replace<decompose_for_animation, without_skew>},
      {"perspective-not-solved", "decompose.perspective",
       "The bottom row is taken as the perspective, without solving for it.",
       replace<decompose_for_animation, perspective_copied>},
      {"small-determinant-singular", "decompose.scale-skew",
       "A determinant below 1e-8 counts as zero, so a small but regular matrix animates discretely.",
       replace<can_combine, refusing_small_determinants>, "interpolate.matrix-"},
  };
}

}  // namespace plumbline
