#include "oracle/animate/matrices.hpp"

#include <algorithm>

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/laws.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.2.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-decomposed-2d-matrix-values
void prepare_residual_interpolation(Decomposed2d& a, Decomposed2d& b) {
  // Two reflections in different axes become two in the same axis, half a turn apart.
  const auto is_flipped = [](const Decomposed2d& parts, int axis) { return sign(parts.scale[axis]) < 0; };
  if ((is_flipped(a, 0) && is_flipped(b, 1)) || (is_flipped(a, 1) && is_flipped(b, 0))) {
    a.scale = Vector2{} - a.scale;
    a.angle += is_negative(a.angle) ? 180 : -180;
  }
  // The text makes an angle of 0 into 360, although that can leave it the long way from a negative one.
  if (is_zero(a.angle, "whether an angle is zero")) a.angle += 360;
  if (is_zero(b.angle, "whether an angle is zero")) b.angle += 360;
  take_shorter_way(a.angle, b.angle);
}

/// Rule interpolate.matrix-3d: CSS Transforms 2, §13.1.2.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-decomposed-3d-matrix-values
Decomposed3d combine_parts_3d(const Matrix4& from, const Matrix4& to, const Combination& how) {
  applied("interpolate.matrix-3d");
  const Decomposed3d a = step<decompose_for_animation>(from);
  const Decomposed3d b = step<decompose_for_animation>(to);
  remark("first, decomposed", a);
  remark("second, decomposed", b);
  const Decomposed3d identity;
  const Decomposed3d parts{.translate = how(a.translate, b.translate),
                           .scale = how(a.scale, b.scale, identity.scale),
                           .skew = how(a.skew, b.skew),
                           .perspective = how(a.perspective, b.perspective, identity.perspective),
                           .quaternion = combine_quaternions(a.quaternion, b.quaternion, how)};
  remark("combined", parts);
  return parts;
}

/// Rule interpolate.matrix-3d: CSS Transforms 2, §13.1.3.
/// https://drafts.csswg.org/css-transforms-2/#recomposing-to-a-3d-matrix
/// The text's rotationMatrix is transposed, which is the same as the inverse rotation.
Matrix4 combine_3d(const Matrix4& from, const Matrix4& to, const Combination& how) {
  Decomposed3d parts = *shared_step<combine_parts_3d>(from, to, how);
  auto& [x, y, z, w] = parts.quaternion;
  const bool is_own_inverse =
      w.is_constant_zero() || (x.is_constant_zero() && y.is_constant_zero() && z.is_constant_zero());
  if (!is_own_inverse && reading<Recomposition3dReading>() == Recomposition3dReading::letter) w = -w;
  return recompose(parts);
}

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.3.
/// https://drafts.csswg.org/css-transforms-1/#recomposing-to-a-2d-matrix
/// The text multiplies the translation by the residual, which does not undo the decomposition.
Vector2 recomposed_translation(const Decomposed2d& parts) {
  const auto& [x, y] = parts.translate;
  const auto& [m11, m12, m21, m22] = parts.residual;
  const bool is_kept = (x.is_constant_zero() && y.is_constant_zero()) ||
                       reading<Recomposition2dReading>() == Recomposition2dReading::mended;
  return is_kept ? parts.translate : Vector2{x * m11 + y * m21, x * m12 + y * m22};
}

/// The "unmatrix" of the 2012 draft has only positive scales, so it loses a reflection.
Decomposed2d unmatrix_of_2012(const Matrix4& matrix) {
  if (reading<Unmatrix2012Reading>() == Unmatrix2012Reading::mended) return decompose_with_shear(matrix);
  return decompose_without_flip(matrix);
}

/// That draft's example of recomposing gives the shear to skewX() as if it were an angle in radians.
Real recomposed_shear_of_2012(const Real& shear) {
  return reading<Unmatrix2012Reading>() == Unmatrix2012Reading::letter ? tan(180 * shear / Real::pi())
                                                                       : shear;
}

bool can_combine_both(const Product& a, const Product& b) {
  return step<can_combine>(a) && step<can_combine>(b);
}

/// Returns the end at which the progress stands, or null unless the progress is 0 or 1.
const Product* endpoint(const Product& a, const Product& b, const Combination& how) {
  if (!how.progress) return nullptr;
  if (sign(*how.progress) == 0) return &a;
  return sign(*how.progress - 1) == 0 ? &b : nullptr;
}

}  // namespace

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.2.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-decomposed-2d-matrix-values
Matrix4 combine_2d(const Matrix4& from, const Matrix4& to, const Combination& how, bool with_residual) {
  applied("interpolate.matrix-2d");
  const auto decompose = with_residual ? decompose_with_residual
                         : in_2012()   ? unmatrix_of_2012
                                       : decompose_with_shear;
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
  Decomposed2d parts{how(a.translate, b.translate),
                     with_residual ? how(a.residual, b.residual, identity.residual) : identity.residual,
                     how(a.angle, b.angle), how(a.shear, b.shear), how(a.scale, b.scale, identity.scale)};
  remark("combined", parts);
  if (with_residual) parts.translate = recomposed_translation(parts);
  if (in_2012()) parts.shear = recomposed_shear_of_2012(parts.shear);
  return recompose(parts);
}

/// Rule interpolate.angle-2d: CSS Transforms 1, §11.2.2.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-decomposed-2d-matrix-values
void take_shorter_way(Real& angle_a, Real& angle_b) {
  if (!less(180, abs(angle_a - angle_b), "whether two angles are more than 180° apart")) return;
  applied("interpolate.angle-2d");
  Real& larger = sign(angle_a - angle_b) > 0 ? angle_a : angle_b;
  larger = larger - 360;
}

Decomposed3d decompose_for_animation(const Matrix4& matrix) { return decompose_3d(matrix); }

/// Rule interpolate.slerp: CSS Transforms 2, §13.1.2.
/// https://drafts.csswg.org/css-transforms-2/#interpolation-of-decomposed-3d-matrix-values
/// Rule compose.accumulate-matrices: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
/// Accumulation multiplies the two rotations, in an order that the text leaves open.
Quaternion combine_quaternions(const Quaternion& a, const Quaternion& b, const Combination& how) {
  if (how.progress) return step<slerp>(a, b, *how.progress);
  const bool underlying_first =
      reading<AccumulationOrderReading>() == AccumulationOrderReading::underlying_first;
  return underlying_first ? hamilton_product(a, b) : hamilton_product(b, a);
}

/// Rule interpolate.discrete: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
/// Level 1 asks for an invertible matrix, and Level 2 for a decomposable one. Only with perspective can a
/// matrix be the second and not the first.
bool can_combine(const Product& product) {
  if (!is_decomposable(product)) return false;
  return product.matrix.is_affine() || !is_zero(product.determinant(), about_singularity) ||
         reading<SingularReading>() == SingularReading::decomposed;
}

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
/// This is one branch and not two, since it does not matter which of the matrices an engine takes for 3D.
bool are_both_2d(const Product& a, const Product& b) {
  std::array<Real, 20> departures;
  auto next = departures.begin();
  for (const Product* product : {&a, &b}) {
    // Under the reading matrix-2d=as-3d, accumulating 2D reflections can give a matrix that is truly 3D.
    const auto own = departures_from_2d(product->matrix);
    if (!product->is_2d_as_written || !are_truly_zero(own)) next = std::ranges::copy(own, next).out;
  }
  return all_zero(departures, "whether two matrices are 2D");
}

/// Rules interpolate.matrix-2d, interpolate.matrix-3d: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
Matrix4 combine_decomposable(const Product& a, const Product& b, const Combination& how) {
  if (!*shared_step<are_both_2d>(a, b)) return combine_3d(a.matrix, b.matrix, how);
  const Matrix2dReading method = in_2012() ? Matrix2dReading::shear : reading<Matrix2dReading>();
  if (method == Matrix2dReading::as_3d) return combine_3d(a.matrix, b.matrix, how);
  return combine_2d(a.matrix, b.matrix, how, method == Matrix2dReading::residual);
}

/// Rule interpolate.discrete: CSS Transforms 1, §11.
/// https://drafts.csswg.org/css-transforms-1/#matrix-interpolation
/// Rule interpolate.endpoints: CSS Transforms 2, §13.1.3.
/// https://drafts.csswg.org/css-transforms-2/#recomposing-to-a-3d-matrix
/// Rule compose.accumulate-matrices: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
std::optional<Matrix4> combine_matrices(const Product& a, const Product& b, const Combination& how) {
  if (!how.progress) applied("compose.accumulate-matrices");
  remark("first matrix", a.matrix);
  remark("second matrix", b.matrix);
  if (!*shared_step<can_combine_both>(a, b)) return std::nullopt;

  const auto combine = [&] { return step<combine_decomposable>(a, b, how); };
  const Product* end = endpoint(a, b, how);
  if (end == nullptr) return combine();
  applied("interpolate.endpoints");
  if (sign(end->matrix.m44() - 1) != 0 && reading<EndpointsReading>() == EndpointsReading::exact)
    return end->matrix;
  if (follows_an_erratum()) return combine();
  // Recomposing a decomposition gives the normalised matrix back.
  return by_law_or_steps([&] { return normalised(end->matrix); }, combine);
}

}  // namespace plumbline
