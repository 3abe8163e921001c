#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// Returns nothing if the lists cannot be combined, so that the whole animation is discrete.
[[nodiscard]] std::optional<TransformList> combine_lists(const TransformList& a, const TransformList& b,
                                                         const Combination& how);

/// Says whether a discrete animation shows its second value. Accumulation that fails always does.
[[nodiscard]] bool takes_second(const Combination& how);

// Deviations replace these steps.
[[nodiscard]] bool can_pair(const ComputedFunction& a, const ComputedFunction& b);
/// Pads the lists, and returns how many functions at their start go pair by pair.
[[nodiscard]] std::size_t match_lists(TransformList& a, TransformList& b);
[[nodiscard]] Product multiply_remainder(std::span<const ComputedFunction> remainder);

}  // namespace plumbline
