#pragma once

#include <filesystem>
#include <map>

#include "cases/results/summary.hpp"
#include "harness/triage/passes.hpp"

namespace plumbline {

using StoredFindings = std::map<std::string, StoredFinding>;

/// Gives every failure and error its `finding`, and stores the findings in the summary. Those with neither a
/// diagnosis nor the key of one of `findings` are grouped by the features that set them apart from `passes`.
/// `final_key` says what has become of a key.
void file_findings(const std::filesystem::path& directory, StoredFindings findings,
                   const std::function<const Passes&()>& passes,
                   const std::function<std::string(std::string)>& final_key = std::identity());

}  // namespace plumbline
