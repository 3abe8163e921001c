#pragma once

#include "oracle/animate/combination.hpp"
#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// Transforms 1, §9, where `none` is an empty list. Nothing if the animation as a whole is discrete.
[[nodiscard]] std::optional<TransformList> combine_lists(const TransformList& from, const TransformList& to,
                                                         const Combination& how);

/// Whether a discrete animation shows its second value, or accumulation has fallen back to replacing.
[[nodiscard]] bool takes_second(const Combination& how);

/// Steps that deviations stand in for.
[[nodiscard]] bool can_pair(const ComputedFunction& from, const ComputedFunction& to);
/// Pads the lists, and counts the functions at their start that go pair by pair.
[[nodiscard]] std::size_t match_lists(TransformList& from, TransformList& to);
[[nodiscard]] Product multiply_rest(std::span<const ComputedFunction> rest);

}  // namespace plumbline
