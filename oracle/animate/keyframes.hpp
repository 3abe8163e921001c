#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/matrix/computed.hpp"

namespace plumbline {

/// Returns the value of an animation, or nothing if one of its values is invalid. `beneath` is the underlying
/// value. If it is null, that is the one which the animation names, or else the initial value.
[[nodiscard]] std::optional<Computed> animated_value(Property property, const Animation& animation,
                                                     const Context& context,
                                                     const Computed* beneath = nullptr);

/// Returns the value of a transition, as `animated_value` does.
[[nodiscard]] std::optional<Computed> transitioned_value(Property property, const Animation& animation,
                                                         const Context& context);

/// Parses and computes a value. Returns nothing if it is invalid.
[[nodiscard]] std::optional<Computed> computed_from(Property property, const std::string& source,
                                                    const Context& context);

/// Returns a keyframe's value one accumulating iteration later. A deviation can stand in for this step.
[[nodiscard]] Computed carry_over(Property property, const Computed& last, const Computed& value,
                                  const Context& context);

}  // namespace plumbline
