#pragma once

#include "oracle/element/style.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/settings.hpp"

/// These give a scene's boxes in plain numbers, for code that builds or draws the scene in its own way.
namespace plumbline {

/// This is what a document needs to know in order to put a node's box where its rectangle says.
struct BoxSetup {
  Display display;
  Inside inside;
  bool is_in_flow;
  /// An in-flow box's rectangle starts at the padding edge of the box around it, but its margin only this far
  /// in.
  std::array<double, 2> padding_around;
  /// An in-flow child is a row, a cell or another part of a table.
  bool holds_table_parts;
  bool is_scroll_container;
  /// Its rectangle is measured from the padding edge of this box, or from the canvas if this is -1.
  int containing_block;
  /// These say in hexadecimal what the box's colours are, if any is in a syntax that an engine could lack or
  /// map into sRGB in another way.
  Declarations plain_colors;
};

/// Returns one for each node, in tree order. Throws QueryError for a style that cannot be drawn.
[[nodiscard]] std::vector<BoxSetup> setups_of(const Query& query);

/// Returns a colour as it was written, or in hexadecimal if it is in such a syntax.
[[nodiscard]] std::string plain_color(const std::string& written);

/// This is a box that has been laid out, before any rule has combined it with another box.
struct PlainBox {
  int parent;
  int containing_block;
  bool is_rendered;
  /// This is its offset from its parent's border box.
  std::array<double, 2> offset;
  std::array<double, 2> size;
  std::array<double, 16> transform;
  /// This is the perspective matrix for its children, or the identity.
  std::array<double, 16> perspective;
  bool is_3d_transformed;
  bool preserves_3d;
  bool hides_back;
  bool is_stacking_context;
  bool contains_fixed;
  bool is_positioned;
  /// It is an inline-block, a flex item or the like, which is painted in one piece after the blocks.
  bool is_atomic;
  int z_index;
  bool is_visible;
  bool takes_pointer_events;
  double opacity;
  Color background;
  std::array<double, 4> border;
  std::array<Color, 4> border_color;
  /// Each is the lines round a convex area, as a, b and c with a·x + b·y + c ≥ 0 inside.
  std::vector<std::array<double, 3>> border_edge, clip, mask, content_clip;
};

/// Returns nothing for a scene that has shapes, gradients or no defined picture.
[[nodiscard]] std::optional<std::vector<PlainBox>> plain_boxes(const Query& query, const Settings& settings);

}  // namespace plumbline
