#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/computed.hpp"

/// Interpolation, addition and accumulation of each property's computed values.
namespace plumbline {

/// Falls back to one of the two values where they cannot be combined.
[[nodiscard]] Computed combine(Property property, const Computed& from, const Computed& to,
                               const Combination& how, const Context& context);

[[nodiscard]] Computed add(Property property, const Computed& underlying, const Computed& value,
                           const Context& context);
[[nodiscard]] Computed accumulate(Property property, const Computed& underlying, const Computed& value,
                                  const Context& context);

/// A step that deviations stand in for: two rotations of the rotate property about different axes.
[[nodiscard]] ComputedFunction slerp_rotations(const ComputedFunction& from, const ComputedFunction& to,
                                               const Combination& how);

}  // namespace plumbline
