#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/quaternion.hpp"

/// Two functions of one family: Transforms 1, §10; Transforms 2, §14.
namespace plumbline {

/// Nothing for matrices that cannot be decomposed.
[[nodiscard]] std::optional<ComputedFunction> combine_pair(const ComputedFunction& from,
                                                           const ComputedFunction& to,
                                                           const Combination& how);

/// Nothing if the two rotations have to go through their matrices.
[[nodiscard]] std::optional<ComputedFunction> combine_angles(const ComputedFunction& from,
                                                             const ComputedFunction& to,
                                                             const Combination& how);

/// Steps that deviations stand in for.
[[nodiscard]] bool have_same_direction(const ComputedFunction& from, const ComputedFunction& to);
[[nodiscard]] Quaternion quaternion_of_rotation(const ComputedFunction& rotation);
[[nodiscard]] ComputedFunction combine_unlike_rotations(const ComputedFunction& from,
                                                        const ComputedFunction& to, const Combination& how);
[[nodiscard]] Real combine_inverse_depths(const Real& from, const Real& to, const Combination& how);
[[nodiscard]] Real combine_scales(const Real& from, const Real& to, const Combination& how);

}  // namespace plumbline
