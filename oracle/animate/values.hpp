#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/computed.hpp"

/// These rules interpolate, add and accumulate the computed values of each property.
namespace plumbline {

/// Falls back to one of the two values where they cannot be combined.
[[nodiscard]] Computed combine(Property property, const Computed& from, const Computed& to,
                               const Combination& how, const Context& context);

[[nodiscard]] Computed add(Property property, const Computed& underlying, const Computed& value,
                           const Context& context);
[[nodiscard]] Computed accumulate(Property property, const Computed& underlying, const Computed& value,
                                  const Context& context);

}  // namespace plumbline
