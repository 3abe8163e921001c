#pragma once

#include "cases/documents/svg_document.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// Returns a query for the element's transform attribute, with nothing animated.
[[nodiscard]] Query attribute_query(const MarkupElement& element);

/// Returns one animation for each interval of an animateTransform element, or none if it is in error.
[[nodiscard]] std::vector<SvgAnimation> intervals_of(const MarkupElement& animation);

}  // namespace plumbline
