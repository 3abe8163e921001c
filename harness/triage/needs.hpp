#pragma once

#include "harness/triage/experiments.hpp"

namespace plumbline {

/// These are true of any case of their kind, or of a box wherever else it stands.
[[nodiscard]] bool says_nothing(const Feature& feature);

/// Finds what a shrunk failure needs, by taking out each of its features, and by putting other functions in the
/// place of its own.
[[nodiscard]] Recipe recipe_of(const Experiments& experiments, const Query& query, Symptom symptom);

}  // namespace plumbline
