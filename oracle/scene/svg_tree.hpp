#pragma once

#include "oracle/element/transform.hpp"
#include "oracle/scene/paths.hpp"
#include "oracle/scene/tree.hpp"

namespace plumbline {

/// This is an SVG element of a scene, with its style and its matrix worked out.
struct SvgBox {
  const SvgNode* node = nullptr;
  ComputedStyle style;
  /// This is the size of the nearest viewport around it, in user units.
  Vector2 view_box;
  /// These are the children that are rendered.
  std::vector<SvgBox> children;

  /// This takes its user space to its parent's.
  Product transform;
  bool is_3d_transformed = false;
  /// This takes its children's coordinates to its own user space. Only an inner svg element has one.
  std::optional<Matrix4> viewport;
  std::optional<Matrix4> perspective;
  bool preserves_3d = false;
  bool hides_back = false;

  [[nodiscard]] bool is_container() const { return node->shape.element >= ShapeElement::g; }
  /// Returns the outline of a rectangle or a path, for a unit that spans `magnification` pixels.
  [[nodiscard]] std::vector<Polyline> outline(double magnification, Dots dots = Dots::dropped) const;
  /// Returns its bounding box, or its stroke bounding box, in its own user space.
  [[nodiscard]] Rect bounding_box(bool with_stroke) const;
};

/// Returns the nodes that are rendered. `view_box` is the size of the viewport that they are in.
[[nodiscard]] std::vector<SvgBox> svg_tree(const std::vector<SvgNode>& nodes, const ComputedStyle& parent,
                                           const Vector2& view_box);

/// Returns the matrix that fits a viewBox into a viewport. Throws QueryError for an invalid
/// `preserve_aspect_ratio`.
[[nodiscard]] Matrix4 viewport_transform(const Rect& viewport, const std::optional<DecimalRect>& view_box,
                                         const std::string& preserve_aspect_ratio);

/// Returns the matrix from the coordinates of a resource's content to the user space of the element that uses
/// it, in two factors. The first comes from its transform, and the second from its units.
[[nodiscard]] std::array<Product, 2> resource_matrices(SvgElement element, const SvgResource& resource,
                                                       const SvgBox& user);
/// Returns the matrix of the rectangle inside a stencil.
[[nodiscard]] Product matrix_of_content(const SvgStencil& stencil, const SvgBox& user);

/// A deviation can stand in for each of these steps.
[[nodiscard]] bool takes_3d_properties(const ComputedStyle& style);
[[nodiscard]] bool has_non_scaling_stroke(const ComputedStyle& style, bool is_in_context);

}  // namespace plumbline
