#pragma once

#include "oracle/number/real.hpp"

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

}  // namespace plumbline
