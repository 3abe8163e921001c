#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/matrix/computed.hpp"

namespace plumbline {

/// Returns the value of an animation between two keyframes, as in Web Animations 2, "The effect value of a
/// keyframe effect", or nothing if one of its values is invalid. `declared` is the element's own value, which
/// is the underlying one unless the animation names another.
[[nodiscard]] std::optional<Computed> animated_value(Property property, const Animation& animation,
                                                     const Context& context,
                                                     const std::optional<Specified>& declared = {});

/// Returns a keyframe's value one accumulating iteration later. A deviation can stand in for this step.
[[nodiscard]] Computed carry_over(Property property, const Computed& last, const Computed& value,
                                  const Context& context);

}  // namespace plumbline
