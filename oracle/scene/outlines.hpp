#pragma once

#include "oracle/scene/box.hpp"

/// Each of these returns a convex area of a box as the lines round it, in the box's own coordinates. A curve
/// becomes tangents, which stay within a twentieth of a pixel of it.
namespace plumbline {

/// Returns the used horizontal and vertical radius of each corner, clockwise from the top left.
[[nodiscard]] std::array<Vector2, 4> radii_of(const Box& box);
[[nodiscard]] std::vector<Line> border_edge_of(const Box& box);

/// This clips the boxes that the box contains. There are no lines if it does not clip.
[[nodiscard]] std::vector<Line> content_clip_of(const Box& box);
/// These two clip both the box and all its descendants.
[[nodiscard]] std::vector<Line> clip_of(const Box& box);
[[nodiscard]] std::vector<Line> mask_of(const Box& box);
/// Says whether any of those three clips.
[[nodiscard]] bool clips_anything(const Box& box);

}  // namespace plumbline
