#pragma once

#include "harness/triage/recipe.hpp"

namespace plumbline {

/// With no engine to experiment on, these are the features that best separate failures from passes. The
/// failures all have this symptom. A failure belongs to the first recipe that it fits, and the last fits any.
[[nodiscard]] std::vector<Recipe> separating_recipes(Symptom symptom, const std::vector<Traits>& failures,
                                                     const std::vector<Traits>& passes);

}  // namespace plumbline
