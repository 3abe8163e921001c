#pragma once

#include <functional>

#include "reports/site/files.hpp"
#include "reports/site/series.hpp"

namespace plumbline {

/// Sorts runs into series and groups. `tally` reads the run with that index. No more than two are whole in
/// memory at once, so what needs a whole run is written on the way: the downloads, and the pages of changes.
[[nodiscard]] Field gather(const std::vector<Summary>& summaries,
                           const std::function<Tally(std::size_t)>& tally, SiteFiles& files);

}  // namespace plumbline
