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

}  // namespace plumbline
