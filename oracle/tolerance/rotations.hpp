#pragma once

#include "oracle/number/vector.hpp"

/// These are the kernels of angles and quaternions. The texts' formulas lose digits in places where the
/// oracle's do not, and an engine that follows the texts is sound. docs/numbers.md gives the reasons.
namespace plumbline {

/// Returns the angle of a direction, in (-180°, 180°].
[[nodiscard]] Real polar_angle(const Vector2& direction);

/// Returns acos(cosine), given the sine as well, which must be positive.
[[nodiscard]] Real arc_cosine(const Real& cosine, const Real& sine);

/// Returns 1 - term, as an entry on the diagonal of a rotation about an axis of this squared length.
[[nodiscard]] Real diagonal_entry(const Real& term, const Real& length_squared);

/// Returns one of the two quaternions of a rotation. Each component is ±½√radicand, and their signs agree.
[[nodiscard]] Vector4 signed_half_roots(const Vector4& radicands, const Frame& rotation);
/// Returns the quaternion as an engine has it that took each of those roots. Call it after any branch on the
/// quaternion's sign, or the roots' large error would make that branch a close one.
[[nodiscard]] Vector4 as_half_roots(Vector4 quaternion, const Vector4& radicands);

/// Returns the rotation, whose entries are quadratic in the components of the quaternion.
[[nodiscard]] Frame as_quadratic_in(const Vector4& quaternion, Frame rotation);

/// An arc is the part of a great circle between two unit quaternions.
class Arc {
 public:
  Arc(const Vector4& from, const Vector4& to);

  /// Returns the dot product of the ends.
  [[nodiscard]] const Real& cosine() const { return cosine_; }
  /// Says whether the cosine is 1 or -1, so that no one circle passes through both ends.
  [[nodiscard]] bool has_parallel_ends() const { return sign(sine_squared_) == 0; }
  /// Returns the point that share of the way along. The ends must not be parallel.
  [[nodiscard]] Vector4 at(const Real& progress) const;

 private:
  Vector4 from_;
  Real cosine_;
  /// This is the part of `to` that is perpendicular to `from`. Its length is the sine, without cancellation.
  Vector4 across_;
  Real sine_squared_;
};

}  // namespace plumbline
