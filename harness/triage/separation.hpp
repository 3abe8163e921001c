#pragma once

#include "harness/triage/trigger.hpp"

namespace plumbline {

/// With no engine to experiment on, these are the features that best separate failures from passes. The
/// failures all have this symptom. A failure belongs to the first trigger that it fits, and the last fits
/// any.
[[nodiscard]] std::vector<Trigger> separating_triggers(Symptom symptom, const std::vector<Traits>& failures,
                                                       const std::vector<Traits>& passes);

}  // namespace plumbline
