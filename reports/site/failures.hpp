#pragma once

#include "reports/site/files.hpp"
#include "reports/site/series.hpp"

/// Single failures, as a site lists them and offers them for download.
namespace plumbline {

/// Drops failures until the rest take about `room` bytes, shared evenly between the rules. Returns how many
/// are left.
long keep_failures(Tally& run, std::size_t room);
/// Returns those that are left as lines of results.jsonl, in a file that --cases reads.
[[nodiscard]] std::string failures_file(const Tally& run);

/// Returns the data of templates/failure.html.
[[nodiscard]] Json failure_view(const Result& result, const Tally& run, const Series& series,
                                SiteFiles& files);

}  // namespace plumbline
