#pragma once

#include <algorithm>

#include "oracle/element/style.hpp"
#include "oracle/scene/plane_geometry.hpp"
#include "oracle/scene/tree.hpp"

namespace plumbline {

/// A box is a scene's node after layout. Its own coordinates start at the top left of its border box.
struct Box {
  const SceneNode* node = nullptr;
  /// Boxes refer to each other by their index in tree order. The root's parent is -1.
  int parent = -1;
  std::vector<int> children;
  std::array<Real, 2> size;
  ComputedStyle style;

  /// This is its offset from its parent's border box, after scrolling.
  Vector3 offset;
  /// It is placed in the padding box of this ancestor, or on the canvas if this is -1.
  int containing_block = -1;
  /// This is its transformation matrix.
  Product transform;
  bool is_transformed = false;
  bool is_3d_transformed = false;
  /// Its children are seen through this perspective matrix.
  std::optional<Matrix4> perspective;
  bool hides_back = false;
  /// The computed value of transform-style is preserve-3d.
  bool asks_for_3d = false;
  /// The used value is too, so the box establishes or extends a 3D rendering context.
  bool preserves_3d = false;
  /// It participates in the 3D rendering context that its parent establishes or extends.
  bool participates = false;
  bool is_stacking_context = false;
  bool contains_fixed = false;

  /// This matrix takes the box's coordinates to its parent's.
  Matrix4 to_parent;
  /// This is the accumulated 3D transformation matrix. Outside a context, it is the same as `to_parent`.
  Matrix4 accumulated;
  /// This matrix takes the box to the canvas, and flattens it wherever an ancestor does.
  Matrix4 to_canvas;
  /// Neither the box nor what is flattened into it is painted, because it is singular or hides its back.
  bool is_hidden = false;
  /// Its own transformation matrix, or an ancestor's, cannot be inverted.
  bool is_singular = false;

  /// Only a scroll container has an extent.
  std::optional<ScrollExtent> scroll_extent;

  [[nodiscard]] bool is_painted() const {
    const auto is_wide = [](const Real& width) { return !width.is_constant_zero(); };
    return style.background_color.alpha > 0 || !node->shapes.empty() ||
           std::ranges::any_of(style.border(), is_wide);
  }
  [[nodiscard]] Rect border_box() const { return {0, 0, size[0], size[1]}; }
  [[nodiscard]] Rect padding_box() const { return inset(border_box(), style.border()); }
};

}  // namespace plumbline
