#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace plumbline {

/// A pixel is opaque sRGB.
using Pixel = std::array<std::uint8_t, 3>;

template <typename Value>
struct Grid {
  int width = 0;
  int height = 0;
  /// The values come row by row, from the top.
  std::vector<Value> values;

  Grid() = default;
  Grid(int width, int height, Value fill = {})
      : width(width), height(height), values(static_cast<std::size_t>(width) * height, fill) {}

  [[nodiscard]] Value& at(int x, int y) { return values[static_cast<std::size_t>(y) * width + x]; }
  [[nodiscard]] const Value& at(int x, int y) const {
    return values[static_cast<std::size_t>(y) * width + x];
  }

  /// The part must lie inside the grid.
  [[nodiscard]] Grid cropped(int left, int top, int part_width, int part_height) const {
    Grid part(part_width, part_height);
    for (int y = 0; y < part_height; ++y) std::copy_n(&at(left, top + y), part_width, &part.at(0, y));
    return part;
  }
};

using Image = Grid<Pixel>;

}  // namespace plumbline
