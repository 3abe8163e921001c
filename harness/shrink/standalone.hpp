#pragma once

#include "harness/shrink/bug.hpp"

namespace plumbline {

/// A page that needs nothing else, and shows what is expected beside what the reader's browser does.
/// `images` are the names and contents of the files that the result refers to.
[[nodiscard]] std::string standalone_page(const Json& result,
                                          const std::vector<std::pair<std::string, std::string>>& images,
                                          const Json& summary, const Bug& bug);

}  // namespace plumbline
