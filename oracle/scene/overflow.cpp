#include "oracle/scene/overflow.hpp"

#include <cmath>

#include "oracle/scene/stacking.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

/// Rule paint.overflow: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// In this text a transform can only extend the overflow, but CSS Overflow 3 counts the transformed box
/// alone. Anything between the two is accepted.
std::optional<ScrollExtent> scroll_extent_of(const Box& box, const std::vector<Box>& boxes) {
  if (box.style.overflow != Overflow::hidden) return std::nullopt;
  const Rect padding = box.padding_box();
  const std::array<double, 2> own{padding.width.approximate(), padding.height.approximate()};
  ScrollExtent extent{own, own};
  for (const int index : box.children) {
    const Box& child = boxes[index];
    if (child.containing_block != child.parent) continue;
    const Matrix4& moves = child.transform.matrix;
    const bool is_simple =
        (!box.perspective || is_2d(moves)) && sign(moves.at(3, 0)) == 0 && sign(moves.at(3, 1)) == 0;
    if (!is_simple || (!child.children.empty() && !clips_content(child.style)))
      extent.most = {HUGE_VAL, HUGE_VAL};
    if (!is_simple || sign(moves.m44()) <= 0) continue;
    if (child.is_transformed) applied("paint.overflow");
    for (const Polygon::Vertex& corner : Polygon::of(child.border_box()).vertices) {
      const Vector4 moved = mapped(moves, corner.point);
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double start = child.node->rect[axis].to_double();
        extent.least[axis] =
            std::max(extent.least[axis], start + moved[axis].approximate() / moved[3].approximate());
        extent.most[axis] =
            std::max({extent.most[axis], extent.least[axis], start + corner.point[axis].approximate()});
      }
    }
  }
  return extent;
}

/// Rule context.scroll-offset: CSS Transforms 2, §4.1.4.
/// https://drafts.csswg.org/css-transforms-2/#accumulated-3d-transformation-matrix-computation
Real scroll_offset(const Box& box, std::size_t axis) {
  if (!box.scroll_extent || box.node->scroll[axis].is_zero()) return 0;
  applied("context.scroll-offset");
  const Rect padding = box.padding_box();
  const double view = (axis == 0 ? padding.width : padding.height).approximate();
  if (box.scroll_extent->most[axis] == view) return 0;
  if (box.node->scroll[axis].to_double() > box.scroll_extent->least[axis] - view)
    note_undefined("a scroll offset lies past the overflow that is certain");
  return laid_out(box.node->scroll[axis]);
}

}  // namespace plumbline
