#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <numeric>
#include <span>

#include "oracle/scene/picture.hpp"

/// The exact picture and its mask share this code for compositing.
namespace plumbline {

/// This is a square of pixels, which may reach past the canvas.
struct Square {
  int x = 0;
  int y = 0;
  int side = 1;

  [[nodiscard]] static Square covering(const Picture& picture) {
    Square square;
    while (square.side < std::max(picture.width, picture.height)) square.side *= 2;
    return square;
  }

  [[nodiscard]] std::array<Square, 4> quarters() const {
    const int half = side / 2;
    return {{{x, y, half}, {x + half, y, half}, {x, y + half, half}, {x + half, y + half, half}}};
  }

  /// Returns the least and the greatest value of a function over the square, after `margin` is taken off each
  /// side.
  [[nodiscard]] std::pair<double, double> range(const Linear& function, double margin) const {
    const double middle = function(x + side / 2.0, y + side / 2.0);
    const double reach = (std::abs(function.a) + std::abs(function.b)) * (side / 2.0 - margin);
    return {middle - reach, middle + reach};
  }

  template <typename Value>
  void fill(Grid<Value>& grid, const Value& value) const {
    for (int row = y; row < std::min(y + side, grid.height); ++row)
      std::fill_n(&grid.at(x, row), std::min(side, grid.width - x), value);
  }
};

/// A stack lists patches by index, from front to back.
using Stack = boost::container::small_vector<int, 16>;

[[nodiscard]] inline Stack all_patches(const Picture& picture) {
  Stack stack(picture.patches.size());
  std::iota(stack.rbegin(), stack.rend(), 0);
  return stack;
}

/// Paints the stack from its back onto `state`, inside `group`. A group's patches are painted on what lies
/// beneath, and `fade` then mixes the result with that backdrop by the group's opacity. For source-over, this
/// is the same as isolating the group.
template <typename State, typename Paint, typename Fade>
void composite(const Picture& picture, std::span<const int>& stack, int group, State& state, Paint paint,
               Fade fade) {
  while (!stack.empty()) {
    const Patch& patch = picture.patches[stack.back()];
    if (patch.group == group) {
      paint(patch, state);
      stack = stack.first(stack.size() - 1);
      continue;
    }
    int inner = patch.group;
    while (inner >= 0 && picture.groups[inner].parent != group) inner = picture.groups[inner].parent;
    if (inner < 0) return;
    const State beneath = state;
    composite(picture, stack, inner, state, paint, fade);
    fade(picture.groups[inner], beneath, state);
  }
}

[[nodiscard]] inline Pixel to_pixel(const Rgb& color, float bias = 0.5F) {
  Pixel pixel{};
  for (std::size_t channel = 0; channel < 3; ++channel)
    pixel[channel] = static_cast<std::uint8_t>(std::clamp(color[channel] + bias, 0.0F, 255.0F));
  return pixel;
}

}  // namespace plumbline
