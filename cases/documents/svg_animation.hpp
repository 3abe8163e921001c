#pragma once

#include "cases/documents/svg_document.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// Returns a query for the element's transform attribute, with nothing animated.
[[nodiscard]] Query attribute_query(const MarkupElement& element);

/// Returns one animation for each interval of an animateTransform element, or none if it is in error.
[[nodiscard]] std::vector<SvgAnimation> intervals_of(const MarkupElement& animation);

/// Returns the element's transform attribute when each of its animations is that far along.
[[nodiscard]] std::string animated_attribute_of(const MarkupElement& element, const SvgDocument& document,
                                                double progress);

}  // namespace plumbline
