#pragma once

#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// x, y, z, w.
using Quaternion = Vector4;

/// The columns of a rotation matrix.
using Frame = std::array<Vector3, 3>;

/// Transforms 2, §13.1.1, with w ≥ 0. At a half turn, the first component that is not zero is positive.
[[nodiscard]] Quaternion quaternion_of(const Frame& rotation);
/// As the angle is written, so w is negative between 180° and 540°. The axis must not be zero.
[[nodiscard]] Quaternion quaternion_about(const Vector3& axis, const Real& angle);
/// Transforms 2, §13.1.3, indexed so that it undoes quaternion_of.
[[nodiscard]] Frame frame_of(const Quaternion& rotation);
/// A rotate3d() with a unit axis and an angle in [0°, 360°).
[[nodiscard]] ComputedFunction axis_and_angle_of(const Quaternion& rotation);

/// The rotation `second`, then `first`, as with their matrices.
[[nodiscard]] Quaternion hamilton_product(const Quaternion& first, const Quaternion& second);

/// Transforms 2, §13.1.2. It never flips to the shorter arc.
[[nodiscard]] Quaternion slerp(const Quaternion& from, const Quaternion& to, const Real& progress);

}  // namespace plumbline
