#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/css/svg_attribute.hpp"
#include "oracle/element/description.hpp"
#include "oracle/matrix/computed.hpp"

/// These rules turn SVG's transform attribute into a transform list, and animate it.
namespace plumbline {

[[nodiscard]] TransformList to_functions(const std::vector<SvgFunction>& attribute);

/// Returns the attribute's list after calls on its baseVal. Throws QueryError for a call that is not known.
[[nodiscard]] TransformList edited(TransformList list, std::span<const Call> calls);

/// Returns the value of a transition of `transform` that starts or ends at the attribute, so that one end is
/// in the attribute's syntax. Returns nothing if the other end is invalid.
[[nodiscard]] std::optional<Computed> transition_with_attribute(const Animation& animation, bool ends_there,
                                                                const Context& context);

/// Returns the attribute's list while an animateTransform element runs, or nothing if its values are invalid.
[[nodiscard]] std::optional<TransformList> animated_attribute(TransformList base,
                                                              const SvgAnimation& animation);

/// Computes a property that is given as a presentation attribute. Returns nothing if the value is invalid.
[[nodiscard]] std::optional<Computed> presented_value(Property property, const std::string& value,
                                                      const Context& context);
/// Returns the value of such a property under an animate element, or under a set element.
[[nodiscard]] std::optional<Computed> animated_presentation(Property property, const Animation& animation,
                                                            bool is_set, const Context& context);

/// A deviation can stand in for each of these steps.
[[nodiscard]] Computed attribute_as_end(const std::string& attribute);
[[nodiscard]] bool is_presentation_attribute(Property property);

}  // namespace plumbline
