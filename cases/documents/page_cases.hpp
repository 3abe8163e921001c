#pragma once

#include "cases/documents/collection.hpp"

namespace plumbline {

/// A page is laid out in a viewport of this size, which is also that of its scenes.
inline constexpr std::array page_viewport{800, 600};

/// Adds a scene for the top of a page, and one for each further screenful that has a transformed box. `page`
/// is what harness/documents/read_page.js has read in a browser.
void add_page_cases(const Json& page, Collection& collection);

}  // namespace plumbline
