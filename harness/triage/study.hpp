#pragma once

#include "harness/triage/known_causes.hpp"

namespace plumbline {

/// Shrinks a failure, and finds its conditions, its twin and its explanation. `diagnosis` is its named cause,
/// if it has one. It stops early if it comes to a `known` cause. Returns nothing if the engine does not fail
/// it again, or hangs on the like of it. Throws OutOfTime.
[[nodiscard]] std::optional<Cause> study(const Experiments& experiments, const Query& failure,
                                         Symptom symptom, const std::string& diagnosis,
                                         const KnownCauses* known = nullptr);

/// Shrinks a scene that fails only at some positions on the page. Each step takes a page of its own.
[[nodiscard]] Query shrink_in_place(const Experiments& experiments, const Query& scene, Symptom symptom);

}  // namespace plumbline
