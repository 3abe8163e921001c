#pragma once

#include "cases/results/tally.hpp"
#include "harness/baseline/baseline.hpp"
#include "harness/run/engine_pool.hpp"
#include "harness/run/plan.hpp"

namespace plumbline {

/// Returns the summary with which a run starts.
[[nodiscard]] Summary first_summary(const RunPlan& plan, const Identity& identity);

/// Appends the results of the cases that are left after those `kept`. Returns false if it stopped at
/// --max-failures.
[[nodiscard]] bool work_through(const RunPlan& plan, CaseStream& stream, EnginePool& engines,
                                const ResultDirectory::Kept& kept, const std::optional<Baseline>& baseline);

/// Rewrites the results so that a case fails if it fits only other readings than those that most of the run
/// follows.
void hold_to_one_reading(const Tally& tally);

}  // namespace plumbline
