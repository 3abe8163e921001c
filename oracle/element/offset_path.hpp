#pragma once

#include "oracle/matrix/computed.hpp"

namespace plumbline {

/// These are the properties of Motion Path 1, for a path that is one straight line.
struct MotionPath {
  /// The line runs from the first point to the second. There is none for `offset-path: none`.
  std::optional<std::array<Vector3, 2>> line;
  std::optional<Calc> distance;
  /// The box turns with the path and then by this many degrees, which is 180 for `reverse`. Without it, the
  /// box does not follow the path.
  std::optional<int> turn_from_path = 0;
  std::optional<Calc> angle;

  /// Each takes a whole value. Only a path is ever refused; other invalid values are ignored, as in a style
  /// sheet.
  bool read_path(Tokens& tokens);
  bool read_distance(Tokens& tokens);
  bool read_rotate(Tokens& tokens);
};

/// Returns the transform that moves `anchor` onto the path, for a box that lies at its containing block's
/// origin.
[[nodiscard]] TransformList offset_transform(const MotionPath& path, const Vector3& anchor,
                                             const Environment& environment);

}  // namespace plumbline
