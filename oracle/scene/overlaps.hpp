#pragma once

#include <optional>

#include "oracle/number/estimate.hpp"
#include "oracle/scene/plane_geometry.hpp"

namespace plumbline {

/// This is a rectangle on the canvas. It may be too large, which costs a comparison and changes no order.
struct ProjectedBounds {
  std::array<double, 2> least{HUGE_VAL, HUGE_VAL};
  std::array<double, 2> most{-HUGE_VAL, -HUGE_VAL};
};

/// Returns the indices of every two bounds that overlap, with the lower first, or nothing if there are more
/// than `most` such pairs.
[[nodiscard]] std::optional<std::vector<std::pair<std::size_t, std::size_t>>> overlapping_pairs(
    const std::vector<ProjectedBounds>& bounds, std::size_t most);

/// This is a plane in estimates. They prove on which side of another plane most of its points lie, at a
/// fraction of what that costs in Real.
struct EstimatedPlane {
  std::array<Estimate, 4> equation;
  /// These are where its x axis, its y axis and its origin go.
  std::array<std::array<Estimate, 4>, 3> frame;

  [[nodiscard]] static EstimatedPlane of(const Vector4& equation, const Matrix4& matrix);
  /// The polygon lies in this plane, here and in `bounds_of`. Returns nothing if the estimates leave it open.
  [[nodiscard]] std::optional<Sides> sides_of(const Polygon& polygon, const EstimatedPlane& divider) const;
  [[nodiscard]] ProjectedBounds bounds_of(const Polygon& polygon) const;
};

}  // namespace plumbline
