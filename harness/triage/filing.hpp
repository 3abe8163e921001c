#pragma once

#include <filesystem>
#include <map>

#include "harness/triage/passes.hpp"

namespace plumbline {

/// Entries for the `findings` of summary.json, by their keys. The counts are added later.
using StoredFindings = std::map<std::string, Json>;

/// The entry of a finding that has no name. `example` is one of its results.
[[nodiscard]] Json describe_finding(const Recipe& recipe, const Json& example, bool is_tested);

/// Gives every failure and error its `finding`, and stores the findings in the summary. Those with neither a
/// diagnosis nor the key of one of `findings` are grouped by the features that set them apart from `passes`.
/// `final_key` says what has become of a key.
void file_findings(const std::filesystem::path& directory, StoredFindings findings, const Passes& passes,
                   const std::function<std::string(std::string)>& final_key = std::identity());

}  // namespace plumbline
