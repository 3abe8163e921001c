#pragma once

#include <span>

#include "reports/tally.hpp"

namespace plumbline {

/// Globs for the paths that a site's files can have.
[[nodiscard]] std::vector<std::string> site_files();

/// Writes index.html and what it links to, in place of an earlier site. `folder` may be one of the runs' own
/// directories. Throws InputError, with nothing changed, if a file that is not Plumbline's is in the way.
void write_site(std::span<const Tally> runs, const std::filesystem::path& folder);

}  // namespace plumbline
