#pragma once

#include "oracle/matrix/computed.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// The value of an animation between two keyframes: Web Animations 2, "The effect value of a keyframe
/// effect". Nothing if one of its values is invalid.
[[nodiscard]] std::optional<Computed> animated_value(Property property, const Animation& animation,
                                                     const Context& context);

/// A step that a deviation stands in for: a keyframe's value, one accumulating iteration later.
[[nodiscard]] Computed carry_over(Property property, const Computed& last, const Computed& value,
                                  const Context& context);

/// A transition of `transform` that starts from the attribute, so that `from` is in its syntax (Transforms 1,
/// §6.3).
[[nodiscard]] std::optional<Computed> transition_from_attribute(const Animation& animation,
                                                                const Context& context);

/// The attribute's list while an animateTransform element runs. Nothing if its values are invalid.
[[nodiscard]] std::optional<TransformList> animated_attribute(TransformList base,
                                                              const SvgAnimation& animation);

}  // namespace plumbline
