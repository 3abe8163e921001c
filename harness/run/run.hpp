#pragma once

#include "harness/baseline/baseline.hpp"
#include "harness/run/engine_pool.hpp"
#include "harness/run/plan.hpp"

namespace plumbline {

enum ExitStatus { nothing_failed = 0, case_failed = 1, bad_input = 2, engine_unusable = 3 };

/// Runs the cases, writes the result directory and prints its summary.
[[nodiscard]] int run(const RunPlan& plan);

/// The summary with which a run starts.
[[nodiscard]] Json first_summary(const RunPlan& plan, const Identity& identity);

/// How the note starts that a run gets when its time for shrinking ran out.
inline constexpr std::string_view out_of_time_note =
    "The time for shrinking ran out, so some findings are untested or not shrunk.";

[[nodiscard]] std::string out_of_time_note_for(const std::filesystem::path& directory);

/// Once the last result is in, turns the failures into findings. That includes `settle`.
[[nodiscard]] Tally triage(const RunPlan& plan, EnginePool& engines, const std::optional<Baseline>& baseline,
                           bool is_complete, Json notes);

/// Once the last result is in, decides what only a whole run can, and counts the results into the summary.
[[nodiscard]] Tally settle(const std::filesystem::path& directory, bool is_complete, const Json& notes);

/// Leaves a directory that stopped early with true counts and a report, if the disk allows.
void salvage(const std::filesystem::path& directory, const std::optional<Baseline>& baseline);

/// Holds a run against the baseline, writes its report and prints its summary. Returns the exit status.
[[nodiscard]] int conclude(Tally tally, const std::optional<Baseline>& baseline);

}  // namespace plumbline
