#pragma once

#include <span>

#include "oracle/number/vector.hpp"

namespace plumbline {

struct Rect {
  Real x;
  Real y;
  Real width;
  Real height;
};

/// The sides come in the order top, right, bottom, left.
using Edges = std::array<Real, 4>;

[[nodiscard]] inline Rect to_rect(const DecimalRect& rect) {
  return {Real(rect[0]), Real(rect[1]), Real(rect[2]), Real(rect[3])};
}

[[nodiscard]] inline Rect inset(const Rect& rect, const Edges& edges) {
  const auto& [top, right, bottom, left] = edges;
  return {rect.x + left, rect.y + top, max(rect.width - left - right, 0), max(rect.height - top - bottom, 0)};
}

/// Returns the smallest rectangle that holds the points, of which there must be one at least.
[[nodiscard]] inline Rect rect_around(std::span<const Vector2> points) {
  Vector2 least = points.front();
  Vector2 most = least;
  for (const Vector2& point : points) {
    least = {min(least[0], point[0]), min(least[1], point[1])};
    most = {max(most[0], point[0]), max(most[1], point[1])};
  }
  return {least[0], least[1], most[0] - least[0], most[1] - least[1]};
}

}  // namespace plumbline
