#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "oracle/number/vector.hpp"

namespace plumbline {

/// This is one command of SVG path data, in absolute coordinates. A quadratic curve is held as a cubic one.
struct PathSegment {
  enum class Kind { move, line, close, cubic, arc };

  Kind kind;
  Vector2 end;
  /// A cubic curve has two control points. An arc has its radii here, and nothing second.
  std::array<Vector2, 2> controls;
  Real axis_rotation;
  bool is_large_arc = false;
  bool sweeps_clockwise = false;

  [[nodiscard]] bool is_straight() const { return kind < Kind::cubic; }
};

/// Returns nothing if the data has an error anywhere. Throws QueryError past the limit on its length.
[[nodiscard]] std::optional<std::vector<PathSegment>> parse_path_data(std::string_view source);

}  // namespace plumbline
