#pragma once

#include "reports/tally.hpp"

/// A baseline is an earlier result directory, or a text file of known failures (docs/triage.md).
namespace plumbline {

/// Throws InputError now for a baseline that would be refused after the run.
void check_baseline(const std::filesystem::path& baseline, const std::filesystem::path& output);

/// The `baseline` member of summary.json: the regressions, what is fixed, and what is known about each
/// finding.
[[nodiscard]] Json compare_with_baseline(const std::filesystem::path& path, const Tally& run);

/// The text form that covers a run. Reasons and links in `earlier`, if it exists, are kept.
[[nodiscard]] std::string baseline_text(const Tally& run, const std::filesystem::path& earlier);

}  // namespace plumbline
