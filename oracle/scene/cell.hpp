#pragma once

#include <boost/container/small_vector.hpp>

#include "oracle/scene/compositing.hpp"

namespace plumbline {

/// A cell is a convex part of the canvas.
using Cell = boost::container::small_vector<Point, 8>;

[[nodiscard]] Cell part_inside(const Cell& cell, const Linear& line);

/// A patch's reach is a rectangle that holds all of it. Many planes that cross make far more patches than
/// pixels, and this saves looking at their edges.
struct Reach {
  float left = HUGE_VALF;
  float top = HUGE_VALF;
  float right = -HUGE_VALF;
  float bottom = -HUGE_VALF;

  enum class Bands : char { without, with };
  [[nodiscard]] static Reach of(const Patch& patch, const Square& canvas, Bands bands);

  [[nodiscard]] bool misses(const Square& square) const {
    const auto [x, y, side] = std::array{static_cast<float>(square.x), static_cast<float>(square.y),
                                         static_cast<float>(square.side)};
    return right < x || left > x + side || bottom < y || top > y + side;
  }
  [[nodiscard]] bool is_smaller_than(const Square& square) const {
    return std::min(right - left, bottom - top) < static_cast<float>(square.side);
  }
};

}  // namespace plumbline
