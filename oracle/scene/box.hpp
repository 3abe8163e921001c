#pragma once

#include <algorithm>

#include "oracle/element/style.hpp"
#include "oracle/scene/plane_geometry.hpp"
#include "oracle/scene/tree.hpp"

namespace plumbline {

/// A box is a scene's node after layout. Its own coordinates start at the top left of its border box.
struct Box {
  const SceneNode* node = nullptr;
  /// Boxes refer to each other by their index in tree order. The root's parent is -1. A node with
  /// `display: contents` is nobody's parent.
  int parent = -1;
  /// These are the children that are rendered.
  std::vector<int> children;
  /// An inline box has no size here.
  std::array<Real, 2> size;
  ComputedStyle style;
  /// It has a box, and no ancestor leaves it out.
  bool is_rendered = true;
  /// Its background is painted on the canvas in its place.
  bool gives_background_to_canvas = false;

  /// It is laid out in this ancestor, or on the canvas if this is -1.
  int containing_block = -1;
  /// This is its offset from the border box of its containing block, before scrolling.
  Vector2 place;
  /// This is its offset from its parent's border box, after scrolling.
  Vector3 offset;
  /// This is its transformation matrix.
  Product transform;
  bool is_transformed = false;
  bool is_3d_transformed = false;
  /// It or an ancestor is transformed.
  bool is_under_transform = false;
  /// Its children are seen through this perspective matrix.
  std::optional<Matrix4> perspective;
  bool hides_back = false;
  /// The used value of transform-style is preserve-3d, so the box establishes or extends a 3D rendering
  /// context.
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

  [[nodiscard]] bool has_rect() const { return is_rendered && style.display != Display::inline_box; }
  [[nodiscard]] bool has_background() const {
    return style.background_color.alpha > 0 || style.background_image;
  }
  [[nodiscard]] bool has_border() const {
    return !std::ranges::all_of(style.border(), &Real::is_constant_zero);
  }
  [[nodiscard]] bool is_painted() const {
    const bool is_decorated = (has_background() && !gives_background_to_canvas) || has_border();
    return has_rect() && ((style.is_visible && is_decorated) || !node->shapes.empty());
  }
  [[nodiscard]] Rect border_box() const { return {0, 0, size[0], size[1]}; }
  [[nodiscard]] Rect padding_box() const { return inset(border_box(), style.border()); }
  [[nodiscard]] Rect content_box() const { return inset(padding_box(), style.padding); }
};

}  // namespace plumbline
