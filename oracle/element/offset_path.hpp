#pragma once

#include "oracle/element/rect.hpp"
#include "oracle/matrix/computed.hpp"

namespace plumbline {

/// These are the properties of Motion Path 1, for a ray or a path of straight lines.
struct MotionPath {
  /// No two vertices that follow each other are the same.
  std::vector<Vector2> vertices;
  bool is_closed = false;
  /// This is the angle of a ray(), clockwise from straight up.
  std::optional<Calc> bearing;
  std::optional<Calc> distance;
  /// The box turns with the path and then by this many degrees, which is 180 for `reverse`. Without it, the
  /// box does not follow the path.
  std::optional<int> turn_from_path = 0;
  std::optional<Calc> angle;

  [[nodiscard]] bool is_set() const { return !vertices.empty() || bearing; }

  /// Each takes a whole value. Only a path is ever refused; other invalid values are ignored, as in a style
  /// sheet.
  bool read_path(Tokens& tokens);
  bool read_distance(Tokens& tokens);
  bool read_rotate(Tokens& tokens);
};

/// Returns the transform that moves `anchor` onto the path. Both it and the border box of the containing
/// block are in the box's own coordinates.
[[nodiscard]] TransformList offset_transform(const MotionPath& path, const Vector3& anchor,
                                             const Rect& containing_block, const Environment& environment);

}  // namespace plumbline
