#pragma once

#include "harness/compare/outlines.hpp"

namespace plumbline {

struct Outlines {
  /// These are in painting order.
  std::vector<Outline> all;
  /// These belong to no outline.
  std::vector<Fact> facts;
};

/// Returns the outlines of a file on a canvas of that size. Each number of the file may be
/// rounded to `digits` decimals or significant digits. Throws QueryError with a message that starts with the
/// line.
[[nodiscard]] Outlines outlines_of(SvgDrawer& drawer, const std::array<double, 2>& size, int digits);

}  // namespace plumbline
