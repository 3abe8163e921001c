#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/decompose_2d.hpp"
#include "oracle/matrix/decompose_3d.hpp"

namespace plumbline {

/// Transforms 1, §11; Transforms 2, §13. Nothing if either matrix cannot be decomposed.
[[nodiscard]] std::optional<Matrix4> combine_matrices(const Product& from, const Product& to,
                                                      const Combination& how);

/// By the reading `shear`, or else `residual`.
[[nodiscard]] Matrix4 combine_2d(const Matrix4& from, const Matrix4& to, const Combination& how,
                                 bool with_residual);

/// Slerp, or the product of the rotations.
[[nodiscard]] Quaternion combine_quaternions(const Quaternion& from, const Quaternion& to,
                                             const Combination& how);

/// Steps that deviations stand in for.
[[nodiscard]] bool can_combine(const Product& product);
[[nodiscard]] bool are_both_2d(const Product& from, const Product& to);
[[nodiscard]] Matrix4 combine_decomposable(const Product& from, const Product& to, const Combination& how);
[[nodiscard]] Decomposed3d decompose_for_animation(const Matrix4& matrix);
void take_shorter_way(Real& from_angle, Real& to_angle);

}  // namespace plumbline
