#pragma once

#include "oracle/scene/box.hpp"

namespace plumbline {

/// Returns the topmost box that can be hit at the centre of each pixel, or -1 where there is none.
[[nodiscard]] std::vector<int> boxes_hit(const std::vector<Box>& boxes,
                                         const std::vector<std::array<int, 2>>& pixels);

/// Returns the offsetX and offsetY of a mouse event at a point of the canvas, whose target is the box.
[[nodiscard]] Vector2 offset_in(const Box& box, const Vector2& point);

}  // namespace plumbline
