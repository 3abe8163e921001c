#pragma once

#include "oracle/scene/box.hpp"

/// These steps do what little layout a scene needs. A node's rectangle says where its box is, so they mostly
/// check that CSS would really put it there.
namespace plumbline {

/// Returns a box for each node, with its style and its size.
[[nodiscard]] std::vector<Box> box_tree(const Scene& scene, const Environment& environment);

/// Sets the box's containing block and its place there. Its ancestors must know whether they contain it.
void place_box(Box& box, const std::vector<Box>& boxes, const Scene& scene);

/// Returns the border box of the box's containing block, in the box's own coordinates.
[[nodiscard]] Rect containing_rect(const Box& box, const std::vector<Box>& boxes, const Scene& scene);

/// Returns the box from whose padding edge an in-flow box's rectangle is measured, or null for the canvas.
[[nodiscard]] const Box* block_around(const Box& box, const std::vector<Box>& boxes);

/// Leaves the scene undefined if a table's parts are not where table layout would put them.
void check_table_parts(const Box& box, const std::vector<Box>& boxes);

/// Returns -1 for the canvas. It needs `contains_fixed` of each ancestor.
[[nodiscard]] int containing_block_of(const Box& box, const std::vector<Box>& boxes);

}  // namespace plumbline
