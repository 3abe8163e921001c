#pragma once

#include "cases/documents/markup_element.hpp"
#include "cases/documents/selectors.hpp"

namespace plumbline {

/// A pseudo-class that the tree does not decide, such as :hover, holds only if `in_every_state` is set.
[[nodiscard]] bool matches(const Selector& selector, const MarkupElement& element, bool in_every_state);

/// Splits at white space, and at each of `separators`.
[[nodiscard]] std::vector<std::string_view> words_in(std::string_view text, std::string_view separators = {});

}  // namespace plumbline
