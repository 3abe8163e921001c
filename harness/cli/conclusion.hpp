#pragma once

#include "harness/baseline/baseline.hpp"

namespace plumbline::cli {

/// Holds a run against the baseline, puts its findings into words, writes its report and prints its summary.
/// Returns the exit status.
[[nodiscard]] int conclude(Tally tally, const std::optional<Baseline>& baseline);

/// Returns what `work` does. If that throws, it first leaves the directory with true counts and a report, if
/// the disk allows.
[[nodiscard]] Tally with_salvage(const std::filesystem::path& directory,
                                 const std::optional<Baseline>& baseline, const std::function<Tally()>& work);

}  // namespace plumbline::cli
