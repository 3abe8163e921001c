#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/decompose_2d.hpp"
#include "oracle/matrix/decompose_3d.hpp"

namespace plumbline {

/// Returns nothing if either matrix cannot be decomposed.
[[nodiscard]] std::optional<Matrix4> combine_matrices(const Product& a, const Product& b,
                                                      const Combination& how);

/// The flag chooses the reading matrix-2d=residual in place of matrix-2d=shear.
[[nodiscard]] Matrix4 combine_2d(const Matrix4& from, const Matrix4& to, const Combination& how,
                                 bool with_residual);

[[nodiscard]] Quaternion combine_quaternions(const Quaternion& a, const Quaternion& b,
                                             const Combination& how);

// Deviations replace these steps.
[[nodiscard]] bool can_combine(const Product& product);
[[nodiscard]] bool are_both_2d(const Product& a, const Product& b);
[[nodiscard]] Matrix4 combine_decomposable(const Product& a, const Product& b, const Combination& how);
[[nodiscard]] Decomposed3d decompose_for_animation(const Matrix4& matrix);
void take_shorter_way(Real& angle_a, Real& angle_b);

}  // namespace plumbline
