#pragma once

#include "harness/run/plan.hpp"

namespace plumbline {

/// Searches for new failures for that long, and writes a result directory (docs/hunting.md). Without a seed
/// from the user it picks one. Returns the exit status.
[[nodiscard]] int hunt(RunPlan plan, Seconds duration, bool has_seed);

}  // namespace plumbline
