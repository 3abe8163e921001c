#pragma once

#include "harness/run/plan.hpp"

namespace plumbline {

enum ExitStatus { nothing_failed = 0, case_failed = 1, bad_input = 2, engine_unusable = 3 };

/// Runs the cases, writes the result directory and prints its summary.
[[nodiscard]] int run(const RunPlan& plan);

/// Counts a directory's results into its summary, holds them against the baseline, writes the report and
/// prints the summary.
[[nodiscard]] int conclude(const std::filesystem::path& directory, const std::filesystem::path& baseline);

}  // namespace plumbline
