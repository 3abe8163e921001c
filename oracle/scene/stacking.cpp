#include "oracle/scene/stacking.hpp"

#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

bool is_translucent(const ComputedStyle& style) { return sign(style.opacity - 1) < 0; }

/// Each of these values needs the descendants as one flat image, and so also makes a stacking context.
bool needs_flat_image(const ComputedStyle& style) {
  return is_translucent(style) || style.has_filter || style.clip_path || style.is_isolated ||
         style.has_mask_image || style.has_mask_border || style.has_blend_mode || style.has_paint_containment;
}

/// Rules paint.stacking-context, paint.containing-block: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// Level 2 says the same of the individual properties (§5), perspective (§8) and a hidden back in a context
/// (§10).
bool acts_as_transformed(const Box& box) {
  return box.is_transformed || box.style.will_change_transform || box.perspective ||
         (box.hides_back && box.participates && !in_2012());
}

}  // namespace

/// Rule context.grouping: CSS Transforms 2, §7.1.
/// https://drafts.csswg.org/css-transforms-2/#grouping-property-values
bool has_grouping_value(const ComputedStyle& style) {
  const bool is_scroll_container = style.overflow == Overflow::hidden;
  if (in_2012()) return is_scroll_container || is_translucent(style) || style.has_filter;
  return is_scroll_container || style.clip || needs_flat_image(style);
}

/// Rule paint.stacking-context: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
/// It is the computed value preserve-3d that counts, even where a grouping value flattens the box.
bool is_stacking_context(const Box& box) {
  return acts_as_transformed(box) || box.asks_for_3d || needs_flat_image(box.style) || box.style.z_index ||
         box.style.position == Position::fixed;
}

/// Rule paint.containing-block: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
bool contains_fixed(const Box& box) {
  return acts_as_transformed(box) || (box.asks_for_3d && !in_2012()) || box.style.has_filter ||
         box.style.has_paint_containment;
}

bool clips_content(const ComputedStyle& style) {
  return style.overflow != Overflow::visible || style.has_paint_containment;
}

std::vector<Rect> clips_of(const Box& box) {
  std::vector<Rect> clips;
  if (box.style.clip) clips.push_back(*box.style.clip);
  if (box.style.clip_path) clips.push_back(inset(box.border_box(), *box.style.clip_path));
  if (box.style.has_mask_image || box.style.has_mask_border) clips.push_back(box.border_box());
  return clips;
}

}  // namespace plumbline
