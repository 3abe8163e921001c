#include "oracle/scene/overflow.hpp"

#include <cmath>

#include "oracle/scene/contexts.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

/// Rule paint.overflow: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// In this text a transform can only extend the overflow, but CSS Overflow 3 counts the transformed box
/// alone. Anything between the two is accepted.
std::optional<ScrollExtent> scroll_extent_of(const Box& box, const std::vector<Box>& boxes) {
  if (!box.style.is_scroll_container() || !box.is_rendered) return std::nullopt;
  const Rect padding = box.padding_box();
  const std::array<double, 2> own{padding.width.approximate(), padding.height.approximate()};
  ScrollExtent extent{own, own};
  // An engine lays out skipped contents when a script asks for their size.
  if (box.style.skips_contents) return ScrollExtent{own, {HUGE_VAL, HUGE_VAL}};
  for (const int index : box.children) {
    const Box& child = boxes[index];
    const Matrix4& moves = child.transform.matrix;
    const bool is_contained = child.containing_block == child.parent;
    const bool is_simple = is_2d(moves) || (!box.perspective && !child.preserves_3d && moves.is_affine() &&
                                            sign(moves.m44()) > 0);
    const bool holds_all = child.children.empty() || (child.style.is_scroll_container() &&
                                                      child.style.position != Position::unpositioned);
    // The margins that place an in-flow box add to the overflow too.
    if (is_contained && (!is_simple || !holds_all || child.style.is_in_flow()))
      extent.most = {HUGE_VAL, HUGE_VAL};
    if (!is_contained || !is_simple || !child.has_rect()) continue;
    if (child.is_transformed) applied("paint.overflow");

    const Vector2 start = child.place - Vector2{padding.x, padding.y};
    const auto [x, y, width, height] = *bounds_of(Polygon::of(child.border_box()), moves);
    const Vector2 end = start + Vector2{x + width, y + height};
    // CSS Overflow 3 leaves out a box with no area, and one that lies wholly where scrolling cannot reach.
    // What is clipped away causes no overflow either (CSS 2.1, §11.1.2).
    const bool counts = !child.style.clip && !child.style.clip_path && sign(width) > 0 && sign(height) > 0 &&
                        sign(child.transform.determinant()) != 0 &&
                        std::min(end[0].approximate(), end[1].approximate()) > 1;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (counts) extent.least[axis] = std::max(extent.least[axis], end[axis].approximate());
      extent.most[axis] = std::max(
          {extent.most[axis], end[axis].approximate(), (start[axis] + child.size[axis]).approximate()});
    }
  }
  return extent;
}

/// Rule context.scroll-offset: CSS Transforms 2, §4.1.4.
/// https://drafts.csswg.org/css-transforms-2/#accumulated-3d-transformation-matrix-computation
Real scroll_offset(const Box& box, std::size_t axis) {
  if (!box.scroll_extent || box.node->scroll[axis].is_zero()) return 0;
  applied("context.scroll-offset");
  if (box.style.may_skip_contents)
    note_undefined(
        "a box that may skip its contents can be scrolled only once an engine has found them relevant");
  const Rect padding = box.padding_box();
  const double view = (axis == 0 ? padding.width : padding.height).approximate();
  if (box.scroll_extent->most[axis] == view) return 0;
  if (box.node->scroll[axis].to_double() > box.scroll_extent->least[axis] - view)
    note_undefined("a scroll offset lies past the overflow that is certain");
  return laid_out(box.node->scroll[axis]);
}

}  // namespace plumbline
