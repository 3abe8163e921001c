#include "oracle/scene/cell.hpp"

namespace plumbline {

Cell part_inside(const Cell& cell, const Linear& line) {
  Cell part;
  for (std::size_t index = 0; index < cell.size(); ++index) {
    const Point& from = cell[index];
    const Point& to = cell[(index + 1) % cell.size()];
    const double here = line(from.x, from.y);
    const double there = line(to.x, to.y);
    if (here >= 0) part.push_back(from);
    if (here * there >= 0) continue;
    const double share = here / (here - there);
    part.push_back({from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share});
  }
  return part;
}

Reach Reach::of(const Patch& patch, const Square& canvas, Bands bands) {
  // Each edge is moved outwards by far more than any rounding here. One with larger numbers is left out.
  constexpr Linear margin{0, 0, 0.01};
  constexpr double largest = 1e9;
  const double side = canvas.side;
  Cell cell{{0, 0}, {side, 0}, {side, side}, {0, side}};
  // A fragment's cuts come last, and leave little for its box's outline to clip.
  for (auto edge = patch.edges.rbegin(); edge != patch.edges.rend(); ++edge) {
    const Linear line = bands == Bands::with ? edge->inside + edge->band : edge->inside;
    const Linear outer = line + margin;
    const auto is_outside = [&](const Point& corner) { return outer(corner.x, corner.y) < 0; };
    if ((std::abs(line.a) + std::abs(line.b)) * side + std::abs(line.c) < largest &&
        std::ranges::any_of(cell, is_outside))
      cell = part_inside(cell, outer);
  }
  Reach reach;
  for (const Point& corner : cell) {
    const auto [x, y] = std::array{static_cast<float>(corner.x), static_cast<float>(corner.y)};
    reach = {std::min(reach.left, x), std::min(reach.top, y), std::max(reach.right, x),
             std::max(reach.bottom, y)};
  }
  return reach;
}

}  // namespace plumbline
