#pragma once

#include <algorithm>

#include "oracle/scene/box_style.hpp"
#include "oracle/scene/plane_geometry.hpp"

namespace plumbline {

/// A scene node, with all that follows from the tree worked out. Its own coordinates start at its border box.
struct Box {
  const SceneNode* node = nullptr;
  /// -1 for the root.
  int parent = -1;
  std::vector<int> children;
  Context context;
  BoxStyle style;

  /// From its parent's border box, scrolled.
  Vector3 offset;
  /// The ancestor whose padding box it is placed in; -1 for the canvas.
  int containing_block = -1;
  Product transform;
  bool is_transformed = false;
  bool is_3d_transformed = false;
  /// What its children are seen through (Transforms 2, §4.1.1).
  std::optional<Matrix4> perspective;
  bool hides_back = false;
  /// The used value of transform-style.
  bool preserves_3d = false;
  /// Its parent establishes or extends a 3D rendering context.
  bool participates = false;
  bool is_stacking_context = false;
  bool contains_fixed = false;

  /// To its parent's coordinates: the parent's perspective, the offset and the transformation matrix.
  Matrix4 to_parent;
  /// Transforms 2, §4.1.4; outside a context, the same as `to_parent`.
  Matrix4 accumulated;
  /// Flattened wherever an ancestor flattens it.
  Matrix4 to_canvas;
  /// Its matrix is singular or it hides its back, so it is not painted; nor is what is flattened into it.
  bool is_hidden = false;
  bool is_singular = false;

  /// The least and the most that the texts allow for scrollWidth and scrollHeight; only for a scroll
  /// container.
  std::optional<std::array<std::array<double, 2>, 2>> scroll_extent;

  [[nodiscard]] bool is_painted() const {
    const auto is_wide = [](const Real& width) { return !width.is_constant_zero(); };
    return style.background.alpha > 0 || !node->shapes.empty() ||
           std::any_of(style.border.begin(), style.border.end(), is_wide);
  }
  [[nodiscard]] Rect border_box() const { return {0, 0, context.box[0], context.box[1]}; }
  [[nodiscard]] Rect padding_box() const { return inset(border_box(), style.border); }
};

/// In tree order.
[[nodiscard]] std::vector<Box> lay_out(const Scene& scene, const Environment& environment);

/// Steps that deviations stand in for.
[[nodiscard]] bool keeps_3d(bool asks_for_3d, const BoxStyle& style);
[[nodiscard]] bool shows_back(const Matrix4& matrix);
[[nodiscard]] Matrix4 perspective_matrix(const Real& depth, const Vector3& origin);
[[nodiscard]] bool is_invisible(const Product& transform);

}  // namespace plumbline
