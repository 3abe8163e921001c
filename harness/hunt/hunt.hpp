#pragma once

#include "harness/triage/settling.hpp"

namespace plumbline {

/// Searches for new failures for that long, in a result directory that has been begun (docs/hunting.md).
/// `earlier` is the summary that it had before, if it is resumed.
[[nodiscard]] Tally hunt_for(Seconds duration, const RunPlan& plan, const Summary& earlier,
                             const std::optional<Baseline>& baseline, EnginePool& engines);

}  // namespace plumbline
