#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/quaternion.hpp"

/// Two functions of one family: Transforms 1, §10; Transforms 2, §14.
namespace plumbline {

/// Nothing for matrices that cannot be decomposed.
[[nodiscard]] std::optional<Operation> combine_pair(const Operation& from, const Operation& to,
                                                    const Combination& how);

/// Nothing if the two rotations have to go through their matrices.
[[nodiscard]] std::optional<Operation> combine_angles(const Operation& from, const Operation& to,
                                                      const Combination& how);

/// Steps that deviations stand in for.
[[nodiscard]] bool have_same_direction(const Operation& from, const Operation& to);
[[nodiscard]] Quaternion quaternion_of_rotation(const Operation& rotation);
[[nodiscard]] Operation combine_unlike_rotations(const Operation& from, const Operation& to,
                                                 const Combination& how);
[[nodiscard]] Real combine_inverse_depths(const Real& from, const Real& to, const Combination& how);
[[nodiscard]] Real combine_scales(const Real& from, const Real& to, const Combination& how);

}  // namespace plumbline
