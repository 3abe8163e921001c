#include "oracle/number/branch.hpp"
#include "oracle/scene/outlines.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/trace/trace.hpp"

// These paint a box's own background and border.
namespace plumbline {
namespace {

bool may_be_snapped(const Box& box) {
  return std::ranges::any_of(box.node->rect, [](const Decimal& each) { return each.exponent() < 0; });
}

/// Returns the trapezoid of one side of a border, with mitred ends.
std::vector<Line> side_outline(const Box& box, std::size_t side) {
  std::vector<Line> outline = border_edge_of(box);
  const Edges widths = box.style.border();
  outline.push_back(Line{0, 0, widths[side]} - outline[side]);
  for (const std::size_t neighbour : {(side + 1) % 4, (side + 3) % 4})
    outline.push_back(widths[side] * outline[neighbour] - widths[neighbour] * outline[side]);
  return outline;
}

/// Returns the corner where a side meets the next, as far as it is rounded. CSS Backgrounds 3 leaves it to
/// the engine how their colours share it. Returns nothing if the two sides do not share any.
std::optional<std::vector<Line>> corner_outline(const Box& box, std::size_t side) {
  std::vector<Line> outline = border_edge_of(box);
  const std::size_t next = (side + 1) % 4;
  const Vector2 radii = radii_of(box)[next];
  for (const std::size_t each : {side, next}) {
    const Real depth = max(box.style.border()[each], radii[1 - each % 2]);
    if (sign(depth) == 0) return std::nullopt;
    outline.push_back(Line{0, 0, depth} - outline[each]);
  }
  return outline;
}

/// Returns the matrix from the coordinates in which a gradient runs from x = 0 to x = 1 to those of `image`.
Matrix4 gradient_space(const Rect& image, int to_side) {
  const auto& [x, y, width, height] = image;
  switch (to_side) {
    case 0: return Matrix4::affine({0, -height, 1, 0, x, y + height});
    case 1: return Matrix4::affine({width, 0, 0, 1, x, y});
    case 2: return Matrix4::affine({0, height, 1, 0, x, y});
    default: return Matrix4::affine({-width, 0, 0, 1, x + width, y});
  }
}

}  // namespace

/// Rule paint.canvas-background: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// No transform affects a background that is propagated to the canvas.
void PatchPainter::paint_canvas(const Box& root) {
  if (!root.gives_background_to_canvas) return;
  applied("paint.canvas-background");
  const Rect canvas{0, 0, picture_.width, picture_.height};
  const bool fills_canvas =
      are_truly_zero(root.place) && are_truly_zero(root.size - Vector2{canvas.width, canvas.height});
  if (root.style.background_image && (!fills_canvas || root.has_border()))
    note_undefined("the oracle draws a gradient on the canvas only for a root that fills it");
  paint_background(0, root, {}, edges_of(inset(canvas, {-9, -9, -9, -9})), canvas);
}

void PatchPainter::paint_background(int index, const Box& box, const View& view,
                                    const std::vector<Line>& area, const Rect& image) {
  const auto& gradient = box.style.background_image;
  const auto coordinates =
      gradient ? coordinates_in(flattened(view.to_canvas) * gradient_space(image, gradient->to_side))
               : std::nullopt;
  // A gradient hides the background colour, except where antialiasing lets that through at an edge.
  Patch* patch = fill(index, view, area, box.style.background_color, may_be_snapped(box));
  if (!coordinates) return;
  if (patch != nullptr) patch->is_optional = true;
  patch = fill(index, view, area, gradient->colors[0], may_be_snapped(box));
  if (patch != nullptr)
    patch->shading = std::make_shared<Shading>(Shading{gradient->colors[1], *coordinates});
}

void PatchPainter::paint_border(int index, const Box& box, const View& view) {
  const Edges border = box.style.border();
  for (std::size_t side = 0; side < 4; ++side) {
    if (sign(border[side]) > 0)
      fill(index, view, side_outline(box, side), box.style.border_color[side], may_be_snapped(box));
  }
  for (std::size_t side = 0; side < 4; ++side) {
    const auto corner = corner_outline(box, side);
    for (const std::size_t owner : {side, (side + 1) % 4}) {
      Patch* patch = corner && sign(border[owner]) > 0
                         ? fill(index, view, *corner, box.style.border_color[owner], may_be_snapped(box))
                         : nullptr;
      if (patch != nullptr) patch->is_optional = true;
    }
  }
}

/// Rule paint.fixed-background: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// In a box that a transform affects, a fixed background behaves as one that scrolls.
void PatchPainter::paint_box(int index, const Box& box, const View& view) {
  if (sign(box.size[0]) == 0 || sign(box.size[1]) == 0) return;
  const ComputedStyle& style = box.style;
  if (style.is_visible && !box.gives_background_to_canvas) {
    if (style.background_image && style.has_fixed_background) {
      applied("paint.fixed-background");
      if (!box.is_under_transform)
        note_undefined("a fixed background outside any transform depends on the page");
    }
    const auto is_clear = [](const Color& color) { return color.alpha < 1; };
    if (style.background_image && box.has_border() && std::ranges::any_of(style.border_color, is_clear))
      note_undefined("the oracle does not repeat a gradient under a translucent border");
    paint_background(index, box, view, border_edge_of(box), box.padding_box());
  }
  if (style.is_visible && box.has_border()) paint_border(index, box, view);
  if (!box.node->shapes.empty() && !style.skips_contents) paint_shapes(*this, index, box, view);
}

void HitPainter::paint_box(int index, const Box& box, const View& view) {
  const auto add_area = [&](const View& seen, const std::vector<Line>& area, bool is_optional) {
    // A hit test may round its point to a whole pixel, as layout may a box's edge.
    if (Patch* patch = fill(index, seen, area, black, true)) patch->is_optional = is_optional;
  };
  View unmasked = view;
  if (std::erase_if(unmasked.clips, std::mem_fn(&Clip::is_mask)) > 0)
    add_area(unmasked, border_edge_of(box), true);
  // The svg element that holds a box's shapes has no rounded corners, and a hit on it counts as one on the
  // box.
  if (!box.node->shapes.empty()) add_area(unmasked, edges_of(box.padding_box()), true);
  // No text says whether a row can be hit where it has no cell, and browsers hit only cells.
  add_area(view, border_edge_of(box),
           box.style.display == Display::row || box.style.display == Display::row_group);
}

}  // namespace plumbline
