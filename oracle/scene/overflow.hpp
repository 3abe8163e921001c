#pragma once

#include "oracle/scene/box.hpp"

namespace plumbline {

/// Returns nothing unless the box is a scroll container. Its children must have their transforms.
[[nodiscard]] std::optional<ScrollExtent> scroll_extent_of(const Box& box, const std::vector<Box>& boxes);

/// Returns how far the box is scrolled along x (axis 0) or y (axis 1). It must have its extent.
[[nodiscard]] Real scroll_offset(const Box& box, std::size_t axis);

}  // namespace plumbline
