#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/css/svg_attribute.hpp"
#include "oracle/matrix/computed.hpp"

/// These rules turn SVG's transform attribute into a transform list, and animate it.
namespace plumbline {

[[nodiscard]] TransformList to_functions(const std::vector<SvgFunction>& attribute);

/// Returns the value of a transition of `transform` that starts from the attribute, so that `from` is in the
/// attribute's syntax. Returns nothing if `to` is invalid.
[[nodiscard]] std::optional<Computed> transition_from_attribute(const Animation& animation,
                                                                const Context& context);

/// Returns the attribute's list while an animateTransform element runs, or nothing if its values are invalid.
[[nodiscard]] std::optional<TransformList> animated_attribute(TransformList base,
                                                              const SvgAnimation& animation);

/// Computes a property that is given as a presentation attribute. A deviation can stand in for this step.
[[nodiscard]] Computed presented_value(Property property, const Specified& value, const Context& context);

}  // namespace plumbline
