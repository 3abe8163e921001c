#pragma once

#include "oracle/scene/box.hpp"

/// These rules say what a box's style makes of the boxes inside it.
namespace plumbline {

[[nodiscard]] bool has_grouping_value(const ComputedStyle& style);
[[nodiscard]] bool is_stacking_context(const Box& box);
/// Says whether the box is the containing block of its descendants with `position: fixed`.
[[nodiscard]] bool contains_fixed(const Box& box);

/// Says whether the box clips what it contains at its padding edge.
[[nodiscard]] bool clips_content(const ComputedStyle& style);
/// Returns the rectangles that clip both the box and all its descendants.
[[nodiscard]] std::vector<Rect> clips_of(const Box& box);

}  // namespace plumbline
