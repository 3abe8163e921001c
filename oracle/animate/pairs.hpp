#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/quaternion.hpp"

/// These rules combine two functions that share a primitive.
namespace plumbline {

/// Returns nothing for matrices that cannot be decomposed.
[[nodiscard]] std::optional<ComputedFunction> combine_pair(const ComputedFunction& from,
                                                           const ComputedFunction& to,
                                                           const Combination& how);

/// Returns nothing if the two rotations have to go through their matrices.
[[nodiscard]] std::optional<ComputedFunction> combine_angles(const ComputedFunction& from,
                                                             const ComputedFunction& to,
                                                             const Combination& how);

/// Deviations replace these steps.
[[nodiscard]] bool have_same_direction(const ComputedFunction& from, const ComputedFunction& to);
[[nodiscard]] Quaternion quaternion_of_rotation(const ComputedFunction& rotation);
/// Returns the quaternions that come straight from each axis and angle. If whole turns are dropped first, w
/// is negative only for angles between 180° and 360°.
[[nodiscard]] std::array<Quaternion, 2> quaternions_from_angles(const ComputedFunction& from,
                                                                const ComputedFunction& to, bool drops_turns);
[[nodiscard]] ComputedFunction combine_unlike_rotations(const ComputedFunction& from,
                                                        const ComputedFunction& to, const Combination& how);
[[nodiscard]] Real combine_inverse_depths(const Real& from, const Real& to, const Combination& how);
[[nodiscard]] Real combine_scales(const Real& from, const Real& to, const Combination& how);

}  // namespace plumbline
