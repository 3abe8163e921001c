#pragma once

#include "oracle/scene/box.hpp"

/// These rules say what a box's style makes of the boxes inside it.
namespace plumbline {

[[nodiscard]] bool has_grouping_value(const ComputedStyle& style);
/// The box must have `transform-style: preserve-3d`.
[[nodiscard]] bool is_flattened_by_will_change(const ComputedStyle& style);
[[nodiscard]] bool is_flattened_by_blending(const Box& box, const std::vector<Box>& boxes);
[[nodiscard]] bool is_stacking_context(const Box& box);
/// Says whether the box is the containing block of its descendants with `position: fixed`.
[[nodiscard]] bool contains_fixed(const Box& box);
/// Says whether the box clips what it contains at its padding edge, along either axis.
[[nodiscard]] bool clips_content(const ComputedStyle& style);

/// Returns what a stacking context paints after its own box, from back to front. Each is another stacking
/// context with all that is inside it, or else one box alone. The canvas is the stacking context -1.
[[nodiscard]] std::vector<int> painting_order(int stacking_context, const std::vector<Box>& boxes);

/// A deviation can stand in for this step.
[[nodiscard]] bool hidden_back_acts_as_transform(const Box& box);

}  // namespace plumbline
