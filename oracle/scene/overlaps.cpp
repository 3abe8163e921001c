#include "oracle/scene/overlaps.hpp"

#include <algorithm>
#include <numeric>

namespace plumbline {

ProjectedBounds EstimatedPlane::bounds_of(const Polygon& polygon) const {
  ProjectedBounds bounds;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    const Estimate x = Estimate::of(vertex.point[0]);
    const Estimate y = Estimate::of(vertex.point[1]);
    const auto coordinate = [&](int row) { return frame[0][row] * x + frame[1][row] * y + frame[2][row]; };
    const Estimate w = coordinate(3);
    // The vertex may lie at w = 0, and this spares proving where.
    if (!w.is_positive()) return {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (int axis = 0; axis < 2; ++axis) {
      const Estimate place = coordinate(axis) / w;
      bounds.least[axis] = std::min(bounds.least[axis], place.least());
      bounds.most[axis] = std::max(bounds.most[axis], place.most());
    }
  }
  return bounds;
}

// This sweeps from left to right, and so holds each rectangle only against those that start within its width.
std::optional<std::vector<std::pair<std::size_t, std::size_t>>> overlapping_pairs(
    const std::vector<ProjectedBounds>& bounds, std::size_t most) {
  std::vector<std::size_t> order(bounds.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return bounds[index].least[0]; });
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (auto first = order.begin(); first != order.end(); ++first) {
    const ProjectedBounds& own = bounds[*first];
    for (auto second = first + 1; second != order.end() && bounds[*second].least[0] <= own.most[0];
         ++second) {
      if (bounds[*second].least[1] <= own.most[1] && own.least[1] <= bounds[*second].most[1])
        pairs.emplace_back(std::minmax(*first, *second));
    }
    if (pairs.size() > most) return std::nullopt;
  }
  return pairs;
}

EstimatedPlane EstimatedPlane::of(const Vector4& equation, const Matrix4& matrix) {
  EstimatedPlane plane;
  for (int row = 0; row < 4; ++row) {
    plane.equation[row] = Estimate::of(equation[row]);
    for (int axis = 0; axis < 3; ++axis)
      plane.frame[axis][row] = Estimate::of(matrix.at(row, axis == 2 ? 3 : axis));
  }
  return plane;
}

std::optional<Sides> EstimatedPlane::sides_of(const Polygon& polygon, const EstimatedPlane& divider) const {
  std::array<Estimate, 3> line;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto term = [&](std::size_t row) { return divider.equation[row] * frame[axis][row]; };
    line[axis] = (term(0) + term(1)) + (term(2) + term(3));
  }
  Sides sides;
  bool is_open = false;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    const Estimate height =
        line[0] * Estimate::of(vertex.point[0]) + line[1] * Estimate::of(vertex.point[1]) + line[2];
    sides.positive |= height.is_positive();
    sides.negative |= height.is_negative();
    if (sides.positive && sides.negative) return sides;
    is_open |= !height.is_positive() && !height.is_negative();
  }
  return is_open ? std::nullopt : std::optional(sides);
}

}  // namespace plumbline
