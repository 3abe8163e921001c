#include "oracle/scene/layout.hpp"

#include "oracle/scene/contexts.hpp"
#include "oracle/scene/overflow.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

ComputedStyle style_of(const SceneNode& node, const Environment& environment) {
  Declarations declarations = node.style;
  if (!node.color.empty()) declarations.emplace(declarations.begin(), "background-color", node.color);
  ComputedStyle style = ComputedStyle::parse(declarations, Subject::scene_box, environment);
  if (style.has_mask_border) note_undefined("the oracle does not draw mask borders");
  style.animation = node.animation ? &*node.animation : nullptr;
  style.animated_property = node.animated_property;
  return style;
}

/// Rule paint.containing-block: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
int containing_block_of(const Box& box, const std::vector<Box>& boxes) {
  if (box.style.position != Position::fixed) return box.parent;
  applied("paint.containing-block");
  int block = box.parent;
  while (block >= 0 && !boxes[block].contains_fixed) block = boxes[block].parent;
  return block;
}

/// Works out all that follows from the box's own values of the ten properties.
void apply_transform_properties(Box& box) {
  const SceneNode& node = *box.node;
  if (node.animation) applied(node.is_running ? "paint.running-animation" : "paint.paused-animation");
  const ElementTransform parts = box_transform(box.style, box.border_box());
  box.transform = parts.product();
  // An animation counts as a transform even while its value is `none` (Web Animations 1, "Side effects").
  box.is_transformed = parts.is_transformed || (node.animation && has_matrix(node.animated_property));
  box.is_3d_transformed = is_3d_transformed(parts);
  box.hides_back = box.style.value(Property::backface_visibility).keyword == "hidden";
  box.perspective = perspective_of(box);
  box.asks_for_3d = box.style.value(Property::transform_style).keyword == "preserve-3d";
  box.preserves_3d = step<keeps_3d>(box.asks_for_3d, box.style);
  box.is_stacking_context = is_stacking_context(box);
  box.contains_fixed = contains_fixed(box);
}

/// Rule context.establish: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
/// A box participates in a 3D rendering context if its parent establishes or extends one.
void add_boxes(const SceneNode& node, int parent, const Environment& environment, std::vector<Box>& boxes) {
  const auto index = static_cast<int>(boxes.size());
  Box box{.node = &node,
          .parent = parent,
          .size = {laid_out(node.rect[2]), laid_out(node.rect[3])},
          .style = style_of(node, environment)};
  box.participates = parent >= 0 && boxes[parent].preserves_3d;
  box.containing_block = containing_block_of(box, boxes);
  apply_transform_properties(box);
  if (parent >= 0) boxes[parent].children.push_back(index);
  boxes.push_back(std::move(box));
  for (const SceneNode& child : node.children) add_boxes(child, index, environment, boxes);
}

Vector3 offset_from_parent(const Box& box, const std::vector<Box>& boxes) {
  Vector3 offset{laid_out(box.node->rect[0]), laid_out(box.node->rect[1]), 0};
  if (box.containing_block >= 0) {
    const Box& block = boxes[box.containing_block];
    const Edges border = block.style.border();
    offset = offset + Vector3{border[3] - scroll_offset(block, 0), border[0] - scroll_offset(block, 1), 0};
  }
  // No box between a fixed box and its containing block is transformed, so their offsets simply cancel.
  for (int between = box.parent; between != box.containing_block; between = boxes[between].parent)
    offset = offset - boxes[between].offset;
  return offset;
}

}  // namespace

std::vector<Box> lay_out(const Scene& scene, const Environment& environment) {
  std::vector<Box> boxes;
  add_boxes(scene.root, -1, environment, boxes);
  // A scroll offset is clamped to the overflow, which the children's transforms extend, so this comes first.
  for (Box& box : boxes) box.scroll_extent = scroll_extent_of(box, boxes);
  for (Box& box : boxes) {
    box.offset = offset_from_parent(box, boxes);
    accumulate_matrices(box, box.parent >= 0 ? &boxes[box.parent] : nullptr);
    decide_visibility(box, boxes);
  }
  return boxes;
}

}  // namespace plumbline
