#pragma once

#include "reports/tally.hpp"

/// What can be decided only once a whole run is known. Each rewrites results.jsonl.
namespace plumbline {

/// Where several deviations fit a case, names the one that explains the most of the run.
void settle_diagnoses(const std::filesystem::path& directory);

/// Rewrites the results so that a case fails if it fits only other readings than those that most of the run
/// follows.
void hold_to_one_reading(const Tally& tally);

}  // namespace plumbline
