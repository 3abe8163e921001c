#pragma once

#include <optional>

#include "oracle/scene/plane_geometry.hpp"

namespace plumbline {

/// This is a rectangle on the canvas. It is in doubles and a little too large, which may cost a comparison
/// and changes no order.
struct ProjectedBounds {
  std::array<double, 2> least{HUGE_VAL, HUGE_VAL};
  std::array<double, 2> most{-HUGE_VAL, -HUGE_VAL};

  [[nodiscard]] static ProjectedBounds of(const Polygon& polygon, const Matrix4& matrix);
};

/// Returns the indices of every two bounds that overlap, with the lower first, or nothing if there are more
/// than `most` such pairs.
[[nodiscard]] std::optional<std::vector<std::pair<std::size_t, std::size_t>>> overlapping_pairs(
    const std::vector<ProjectedBounds>& bounds, std::size_t most);

}  // namespace plumbline
