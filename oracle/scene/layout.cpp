#include "oracle/scene/layout.hpp"

#include "oracle/scene/box_tree.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/overflow.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Works out all that follows from the box's own values of the ten properties.
void apply_transform_properties(Box& box, const std::vector<Box>& boxes, const Scene& scene) {
  const ComputedStyle& style = box.style;
  for (const PropertyAnimation& each : style.animations)
    applied(each.is_running ? "paint.running-animation" : "paint.paused-animation");
  if (style.animations.size() > 1) applied("paint.several-animations");
  if (style.offset.bearing &&
      (style.is_in_flow() ||
       (box.containing_block >= 0 && boxes[box.containing_block].style.is_scroll_container())))
    note_undefined(
        "the oracle starts a ray only in the containing block of a positioned box that does not scroll");
  const ElementTransform parts = box_transform(style, box.border_box(), containing_rect(box, boxes, scene));
  box.transform = parts.product();
  box.is_transformed = style.is_transformed();
  box.is_under_transform = box.is_transformed || (box.parent >= 0 && boxes[box.parent].is_under_transform);
  box.is_3d_transformed = is_3d_transformed(parts);
  box.hides_back = style.value(Property::backface_visibility).keyword == "hidden";
  box.perspective = perspective_of(style, [&] { return step<reference_box>(style, box.border_box()); });
  decide_side_effects(box, boxes);
}

Vector3 offset_from_parent(const Box& box, const std::vector<Box>& boxes) {
  Vector3 offset{box.place[0], box.place[1], 0};
  if (box.containing_block >= 0) {
    const Box& block = boxes[box.containing_block];
    offset = offset - Vector3{scroll_offset(block, 0), scroll_offset(block, 1), 0};
  }
  // No box between a box and its containing block is transformed, so their offsets simply cancel.
  for (int between = box.parent; between != box.containing_block; between = boxes[between].parent)
    offset = offset - boxes[between].offset;
  return offset;
}

}  // namespace

void decide_side_effects(Box& box, const std::vector<Box>& boxes) {
  const ComputedStyle& style = box.style;
  box.preserves_3d = step<keeps_3d>(style.value(Property::transform_style).keyword == "preserve-3d", style) &&
                     !is_flattened_by_will_change(style) && !is_flattened_by_blending(box, boxes);
  box.is_stacking_context = is_stacking_context(box);
  box.contains_fixed = contains_fixed(box);
}

/// Rule context.establish: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
/// A box participates in a 3D rendering context if its parent establishes or extends one.
std::vector<Box> lay_out(const Scene& scene, const Environment& environment) {
  std::vector<Box> boxes = box_tree(scene, environment);
  for (Box& box : boxes) {
    box.is_hidden = !box.is_rendered;
    if (!box.is_rendered) continue;
    box.participates = box.parent >= 0 && boxes[box.parent].preserves_3d;
    place_box(box, boxes, scene);
    check_table_parts(box, boxes);
    apply_transform_properties(box, boxes, scene);
  }
  // A scroll offset is clamped to the overflow, which the children's transforms extend, so this comes first.
  for (Box& box : boxes) box.scroll_extent = scroll_extent_of(box, boxes);
  for (Box& box : boxes) {
    if (!box.is_rendered) continue;
    box.offset = offset_from_parent(box, boxes);
    accumulate_matrices(box, box.parent >= 0 ? &boxes[box.parent] : nullptr);
    decide_visibility(box, boxes);
  }
  return boxes;
}

}  // namespace plumbline
