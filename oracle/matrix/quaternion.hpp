#pragma once

#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// The components are x, y, z and w.
using Quaternion = Vector4;

/// The result has w ≥ 0. At a half turn, its first component that is not zero is positive.
[[nodiscard]] Quaternion quaternion_of(const Frame& rotation);
/// The angle is taken as written, so w is negative between 180° and 540°. The axis must not be zero.
[[nodiscard]] Quaternion quaternion_about(const Vector3& axis, const Real& angle);
[[nodiscard]] Frame frame_of(const Quaternion& rotation);
/// Returns a rotate3d() with a unit axis and an angle in [0°, 360°).
[[nodiscard]] ComputedFunction axis_and_angle_of(const Quaternion& rotation);

/// The product turns by `second` and then by `first`, as the product of their matrices does.
[[nodiscard]] Quaternion hamilton_product(const Quaternion& first, const Quaternion& second);

[[nodiscard]] Quaternion slerp(const Quaternion& a, const Quaternion& b, const Real& t);

}  // namespace plumbline
