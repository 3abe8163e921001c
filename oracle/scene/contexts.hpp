#pragma once

#include "oracle/element/transform.hpp"
#include "oracle/scene/box.hpp"

/// These rules say how a box's matrix combines with those of its ancestors, and whether the box is shown.
namespace plumbline {

[[nodiscard]] bool is_3d_transformed(const ElementTransform& parts);
/// Returns nothing for `perspective: none`.
[[nodiscard]] std::optional<Matrix4> perspective_of(const ComputedStyle& style,
                                                    const std::function<Rect()>& reference_box);
/// Says whether an element that participates in a context has a plane of its own there.
[[nodiscard]] bool has_own_plane(bool is_3d_transformed);

/// Sets the box's three matrices. `parent` is null for the root, and otherwise has its own already.
void accumulate_matrices(Box& box, const Box* parent);
/// Sets `is_singular` and `is_hidden`, once the box has its matrices.
void decide_visibility(Box& box, const std::vector<Box>& boxes);

/// Returns the part of the box that lies in front of the viewer at every projection on its way to the canvas.
[[nodiscard]] Polygon in_view(const Box& box, const std::vector<Box>& boxes);
/// Returns x, y, width and height on the canvas, or nothing if the polygon is empty or reaches w = 0.
[[nodiscard]] std::optional<Vector4> bounds_of(const Polygon& polygon, const Matrix4& to_canvas);
/// Returns the box that establishes this one's 3D rendering context, or the box itself if it is in none.
[[nodiscard]] const Box& root_of_context(const Box& box, const std::vector<Box>& boxes);

/// A deviation can stand in for each of these steps.
[[nodiscard]] bool keeps_3d(bool asks_for_3d, const ComputedStyle& style);
[[nodiscard]] Matrix4 perspective_matrix(const Real& depth, const Vector3& origin);
[[nodiscard]] bool shows_back(const Matrix4& matrix);
[[nodiscard]] bool is_invisible(const Product& transform);

}  // namespace plumbline
