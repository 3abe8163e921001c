#pragma once

#include <span>

#include "reports/tally.hpp"

namespace plumbline {

/// Writes index.html and what it links to. `folder` may be one of the runs' own directories.
void write_site(std::span<const Tally> runs, const std::filesystem::path& folder);

}  // namespace plumbline
