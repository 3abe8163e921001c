#pragma once

#include "harness/baseline/baseline.hpp"
#include "harness/run/engine_pool.hpp"
#include "harness/run/plan.hpp"

/// These are the steps of a run once its last result is in.
namespace plumbline {

/// Decides what only a whole run can, and counts the results into the summary.
[[nodiscard]] Tally settle(const std::filesystem::path& directory, bool is_complete, const Names& notes);

/// Turns the failures into findings. That includes `settle`.
[[nodiscard]] Tally triage(const RunPlan& plan, EnginePool& engines, const std::optional<Baseline>& baseline,
                           bool is_complete, const Names& notes);

/// Returns the command that goes on with the triage of a directory.
[[nodiscard]] std::string command_to_shrink(const std::filesystem::path& directory);

}  // namespace plumbline
