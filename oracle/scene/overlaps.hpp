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

/// This is a plane in doubles, which tell on which side of another plane most of its points lie.
struct RoughPlane {
  std::array<double, 4> equation;
  /// These are where its x axis, its y axis and its origin go.
  std::array<std::array<double, 4>, 3> frame;

  [[nodiscard]] static RoughPlane of(const Vector4& equation, const Matrix4& matrix);
  /// The polygon lies in this plane. Returns nothing if a vertex near the divider could change the answer.
  [[nodiscard]] std::optional<Sides> sides_of(const Polygon& polygon, const RoughPlane& divider) const;
};

}  // namespace plumbline
