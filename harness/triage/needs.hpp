#pragma once

#include "harness/triage/experiments.hpp"

namespace plumbline {

/// These are true of any case of their kind, or of a box wherever else it stands.
[[nodiscard]] bool says_nothing(const Feature& feature);

/// Finds what a shrunk failure needs, by taking out each of its features.
[[nodiscard]] Recipe recipe_as_written(const Experiments& experiments, const Query& query, Symptom symptom);
/// This also puts other functions in the place of its own, and so may find that a whole family of them will
/// do.
[[nodiscard]] Recipe recipe_of(const Experiments& experiments, const Query& query, Symptom symptom);

}  // namespace plumbline
