#include "oracle/animate/matrices.hpp"

#include <algorithm>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/checkpoints.hpp"

namespace plumbline {
namespace {

// Transforms 1, §11.2.2
void prepare_residual_interpolation(Decomposed2d& from, Decomposed2d& to) {
  const auto is_flipped = [](const Decomposed2d& parts, int axis) { return sign(parts.scale[axis]) < 0; };
  if ((is_flipped(from, 0) && is_flipped(to, 1)) || (is_flipped(from, 1) && is_flipped(to, 0))) {
    from.scale = Vector2{} - from.scale;
    from.angle += is_negative(from.angle) ? 180 : -180;
  }
  // Followed to the letter, an angle of 0 becomes 360 and can end up the long way from a negative one.
  for (Real* angle : {&from.angle, &to.angle}) {
    if (is_zero(*angle, "whether an angle is zero")) *angle += 360;
  }
  take_shorter_way(from.angle, to.angle);
}

/// A half turn about an axis in the plane, which is how a 2D reflection decomposes, does so exactly. Error
/// bounds alone would never show that. It holds for a unit quaternion, which a deviation need not give.
bool reverses_z(const Quaternion& rotation) {
  return rotation[2].is_constant_zero() && rotation[3].is_constant_zero() && !deriving_tolerances() &&
         Trace::current().settings.deviations.empty();
}

Matrix4 combine_3d(const Matrix4& from, const Matrix4& to, const Combination& how) {
  applied("interpolate.matrix-3d");
  const Decomposed3d a = step<decompose_for_animation>(from);
  const Decomposed3d b = step<decompose_for_animation>(to);
  remark("first, decomposed", a);
  remark("second, decomposed", b);
  const Decomposed3d identity;
  const Decomposed3d parts{how(a.translate, b.translate), how(a.scale, b.scale, identity.scale),
                           how(a.skew, b.skew), how(a.perspective, b.perspective, identity.perspective),
                           combine_quaternions(a.quaternion, b.quaternion, how)};
  remark("combined", parts);
  Matrix4 result = recompose(parts);
  if (reverses_z(parts.quaternion)) result.at(2, 2) = -parts.scale[2];
  return result;
}

/// The end at which the progress stands, if it is 0 or 1.
const Product* endpoint(const Product& from, const Product& to, const Combination& how) {
  if (!how.progress) return nullptr;
  if (sign(*how.progress) == 0) return &from;
  return sign(*how.progress - 1) == 0 ? &to : nullptr;
}

}  // namespace

Matrix4 combine_2d(const Matrix4& from, const Matrix4& to, const Combination& how, bool with_residual) {
  applied("interpolate.matrix-2d");
  const auto decompose = with_residual ? decompose_with_residual : decompose_with_shear;
  Decomposed2d a = decompose(from);
  Decomposed2d b = decompose(to);
  remark("first, decomposed", a);
  remark("second, decomposed", b);
  if (how.progress && with_residual) {
    prepare_residual_interpolation(a, b);
  } else if (how.progress && !in_2012()) {
    step<take_shorter_way>(a.angle, b.angle);
  }
  const Decomposed2d identity;
  const Decomposed2d parts{how(a.translate, b.translate),
                           with_residual ? how(a.residual, b.residual, identity.residual) : identity.residual,
                           how(a.angle, b.angle), how(a.shear, b.shear),
                           how(a.scale, b.scale, identity.scale)};
  remark("combined", parts);
  return recompose(parts);
}

void take_shorter_way(Real& from_angle, Real& to_angle) {
  if (!less(180, abs(from_angle - to_angle), "whether two angles are more than 180° apart")) return;
  applied("interpolate.angle-2d");
  Real& larger = sign(from_angle - to_angle) > 0 ? from_angle : to_angle;
  larger = larger - 360;
}

Decomposed3d decompose_for_animation(const Matrix4& matrix) { return decompose_3d(matrix); }

Quaternion combine_quaternions(const Quaternion& from, const Quaternion& to, const Combination& how) {
  if (how.progress) return step<slerp>(from, to, *how.progress);
  const bool underlying_first =
      reading<AccumulationOrderReading>() == AccumulationOrderReading::underlying_first;
  return underlying_first ? hamilton_product(from, to) : hamilton_product(to, from);
}

bool can_combine(const Product& product) {
  if (!is_decomposable(product)) return false;
  const Matrix4& matrix = product.matrix;
  if (matrix.at(3, 0).is_constant_zero() && matrix.at(3, 1).is_constant_zero() &&
      matrix.at(3, 2).is_constant_zero()) {
    return true;
  }
  return !is_zero(product.determinant(), about_singularity) ||
         reading<SingularReading>() == SingularReading::decomposed;
}

// One decision, since it does not matter which of the two an engine takes for 3D.
bool are_both_2d(const Product& from, const Product& to) {
  std::array<Real, 20> departures;
  auto next = departures.begin();
  for (const Product* product : {&from, &to}) {
    // Under the reading `as-3d`, accumulating 2D reflections can still have left the plane.
    const auto own = departures_from_2d(product->matrix);
    if (!product->is_2d_as_written || !are_truly_zero(own)) next = std::ranges::copy(own, next).out;
  }
  return all_zero(departures, "whether two matrices are 2D");
}

Matrix4 combine_decomposable(const Product& from, const Product& to, const Combination& how) {
  if (!*checkpoint([&] { return step<are_both_2d>(from, to); }))
    return combine_3d(from.matrix, to.matrix, how);
  const Matrix2dReading method = in_2012() ? Matrix2dReading::shear : reading<Matrix2dReading>();
  if (method == Matrix2dReading::as_3d) return combine_3d(from.matrix, to.matrix, how);
  return combine_2d(from.matrix, to.matrix, how, method == Matrix2dReading::residual);
}

std::optional<Matrix4> combine_matrices(const Product& from, const Product& to, const Combination& how) {
  if (!how.progress) applied("compose.accumulate-matrices");
  remark("first matrix", from.matrix);
  remark("second matrix", to.matrix);
  if (!*checkpoint([&] { return step<can_combine>(from) && step<can_combine>(to); })) return std::nullopt;

  if (const Product* end = endpoint(from, to, how)) {
    applied("interpolate.endpoints");
    if (sign(end->matrix.m44() - 1) != 0 && reading<EndpointsReading>() == EndpointsReading::exact)
      return end->matrix;
    // Recomposing a decomposition gives the matrix back, and this way its zeros stay exact.
    if (!deriving_tolerances()) return normalised(end->matrix);
  }
  return step<combine_decomposable>(from, to, how);
}

}  // namespace plumbline
