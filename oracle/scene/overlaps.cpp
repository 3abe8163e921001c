#include "oracle/scene/overlaps.hpp"

#include <algorithm>
#include <numeric>

namespace plumbline {

ProjectedBounds ProjectedBounds::of(const Polygon& polygon, const Matrix4& matrix) {
  ProjectedBounds bounds;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    // The margin below is far wider than what doubles lose.
    const auto coordinate = [&](int row) {
      return matrix.at(row, 0).approximate() * vertex.point[0].approximate() +
             matrix.at(row, 1).approximate() * vertex.point[1].approximate() +
             matrix.at(row, 3).approximate();
    };
    // The vertex may lie at or near w = 0, and this spares proving where.
    if (coordinate(3) < 1e-3) return {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (int axis = 0; axis < 2; ++axis) {
      const double place = coordinate(axis) / coordinate(3);
      const double margin = 1e-6 * (1 + std::abs(place));
      bounds.least[axis] = std::min(bounds.least[axis], place - margin);
      bounds.most[axis] = std::max(bounds.most[axis], place + margin);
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

RoughPlane RoughPlane::of(const Vector4& equation, const Matrix4& matrix) {
  RoughPlane plane{};
  for (int row = 0; row < 4; ++row) {
    plane.equation[row] = equation[row].approximate();
    for (int axis = 0; axis < 3; ++axis)
      plane.frame[axis][row] = matrix.at(row, axis == 2 ? 3 : axis).approximate();
  }
  return plane;
}

std::optional<Sides> RoughPlane::sides_of(const Polygon& polygon, const RoughPlane& divider) const {
  std::array<double, 3> line{};
  std::array<double, 3> size{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t row = 0; row < 4; ++row) {
      line[axis] += divider.equation[row] * frame[axis][row];
      size[axis] += std::abs(divider.equation[row] * frame[axis][row]);
    }
  }
  Sides sides;
  bool is_near = false;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    const double x = vertex.point[0].approximate();
    const double y = vertex.point[1].approximate();
    const double height = line[0] * x + line[1] * y + line[2];
    // This margin too is far wider than what doubles lose.
    const double margin = 1e-6 * (1 + size[0] * (1 + std::abs(x)) + size[1] * (1 + std::abs(y)) + size[2]);
    sides.positive |= height > margin;
    sides.negative |= height < -margin;
    is_near |= !(std::abs(height) > margin);
  }
  return is_near && !(sides.positive && sides.negative) ? std::nullopt : std::optional(sides);
}

}  // namespace plumbline
