#include "oracle/scene/box_tree.hpp"

#include "oracle/scene/stacking.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Only opacity and z-index work on an inline box as they do on any other. The rest follows its text.
void check_inline_box(const Box& box) {
  const ComputedStyle& style = box.style;
  if (box.has_border() || !std::ranges::all_of(style.padding, &Real::is_constant_zero) ||
      !box.node->shapes.empty() || style.position != Position::unpositioned || style.clip_path ||
      style.has_mask_image || style.has_mask_border || style.has_filter || style.has_backdrop_filter ||
      style.will_change.makes_stacking_context || style.has_view_transition_name || !style.animations.empty())
    note_undefined("what this style does to an inline box depends on the layout of its text");
}

/// These properties apply only to a box that has a rectangle of its own.
void strip_inline_box(Box& box) {
  box.size = {};
  box.style.overflow = {};
  box.style.declared = {};
  box.style.has_layout_containment = box.style.has_paint_containment = box.style.skips_contents = false;
}

void check_document_root(const Box& box, RootElement element, const Environment& environment) {
  const ComputedStyle& style = box.style;
  const bool reaches_children = style.has(Property::perspective) || style.has(Property::transform_style) ||
                                style.inside != Inside::flow;
  if (has_grouping_value(style) || clips_content(style) || style.has_layout_containment ||
      !style.is_visible || style.is_in_flow() || !box.is_rendered ||
      (element == RootElement::html &&
       (reaches_children || sign(style.environment.font_size - environment.font_size) != 0)))
    note_undefined("the oracle does not know what this style does on the root element or the body");
}

/// Rules change.style, change.animation: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// Rendering follows from the present style alone, so the first one is read only to find its mistakes.
void check_past(const SceneNode& node, const Environment& environment, const Box* above) {
  if (node.was.is_empty()) return;
  if (!node.was.style.empty()) applied("change.style");
  if (node.was.animations) applied("change.animation");
  check_aside([&] {
    static_cast<void>(ComputedStyle::parse(node.first_declarations(), Subject::scene_box, environment,
                                           above != nullptr ? &above->style : nullptr));
  });
}

void add_boxes(const SceneNode& node, int parent_node, const Environment& environment,
               std::vector<Box>& boxes) {
  const auto index = static_cast<int>(boxes.size());
  const Box* above = parent_node >= 0 ? &boxes[parent_node] : nullptr;
  Box box{
      .node = &node,
      .parent = above != nullptr && above->style.display == Display::contents ? above->parent : parent_node,
      .size = {laid_out(node.rect[2]), laid_out(node.rect[3])},
      .style = ComputedStyle::parse(node.declarations(), Subject::scene_box, environment,
                                    above != nullptr ? &above->style : nullptr)};
  box.style.animations = node.animations;
  check_past(node, environment, above);
  const Box* parent = box.parent >= 0 ? &boxes[box.parent] : nullptr;
  const bool is_left_out = parent != nullptr && (!parent->is_rendered || parent->style.skips_contents);
  box.is_rendered = !is_left_out && box.style.display < Display::column;
  if (box.style.display == Display::column && box.has_background())
    note_undefined("the oracle does not draw the background of a table column");
  if (!is_left_out && !box.style.is_transformable()) applied("paint.untransformable");
  if (box.style.display == Display::inline_box) {
    check_inline_box(box);
    strip_inline_box(box);
  }
  if (box.style.has_mask_border && !box.style.fills_mask_border)
    note_undefined("engines differ on the middle of a mask border, unless mask-border-slice has fill");
  if (box.style.display == Display::ruby_part) note_undefined("the oracle does not lay out ruby");
  if (!node.shapes.empty() &&
      (box.style.position == Position::unpositioned || box.style.display > Display::atomic_inline ||
       box.style.inside == Inside::table))
    note_undefined("the oracle draws shapes only in a positioned box that is no part of a table");
  if (box.is_rendered && parent != nullptr) boxes[box.parent].children.push_back(index);
  boxes.push_back(std::move(box));
  for (const SceneNode& child : node.children) add_boxes(child, index, environment, boxes);
}

/// Returns where the insets put the box along one axis. `start` is where its rectangle does.
Real inset_along(const Box& box, std::size_t axis, const Real& start, const Real& room) {
  const Inset& before = box.style.insets[axis == 0 ? 3 : 0];
  const Inset& after = box.style.insets[axis == 0 ? 1 : 2];
  const auto used = [&](const Inset& inset) {
    return laid_out(used_value(*inset.length, box.style.environment, room));
  };
  if (box.style.position == Position::unpositioned) return start;
  if (box.style.position == Position::relative)
    return start + (before.length ? used(before) : after.length ? -used(after) : 0);
  if (!before.is_declared || before.length) return before.length ? used(before) : start;
  if (!after.length) note_undefined("a box with both insets auto is wherever the flow has come to");
  return after.length ? room - used(after) - box.size[axis] : start;
}

Rect canvas_of(const Scene& scene) { return {0, 0, scene.width, scene.height}; }

}  // namespace

std::vector<Box> box_tree(const Scene& scene, const Environment& environment) {
  std::vector<Box> boxes;
  add_boxes(scene.root, -1, environment, boxes);
  if (!boxes.front().has_rect() && !scene.root.children.empty() &&
      boxes.front().style.display != Display::none)
    note_undefined("the root of the scene has no box to hold its children");
  if (scene.root_element != RootElement::div) {
    check_document_root(boxes.front(), scene.root_element, environment);
    boxes.front().gives_background_to_canvas = true;
  }
  return boxes;
}

const Box* block_around(const Box& box, const std::vector<Box>& boxes) {
  const Box* parent = box.parent >= 0 ? &boxes[box.parent] : nullptr;
  return parent == nullptr || parent->style.display != Display::inline_box ? parent
                                                                           : block_around(*parent, boxes);
}

/// Rule paint.containing-block: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
int containing_block_of(const Box& box, const std::vector<Box>& boxes) {
  const Position position = box.style.position;
  const auto contains = [&](const Box& ancestor) {
    if (box.style.is_in_flow()) return ancestor.has_rect();
    return ancestor.contains_fixed ||
           (position == Position::absolute && (ancestor.style.position != Position::unpositioned ||
                                               ancestor.style.will_change.contains_absolute));
  };
  if (position == Position::fixed || (position == Position::absolute && box.parent >= 0 &&
                                      boxes[box.parent].style.position == Position::unpositioned))
    applied("paint.containing-block");
  int block = box.parent;
  while (block >= 0 && !contains(boxes[block])) block = boxes[block].parent;
  return block;
}

void place_box(Box& box, const std::vector<Box>& boxes, const Scene& scene) {
  box.containing_block = containing_block_of(box, boxes);
  const Box* block = box.containing_block >= 0 ? &boxes[box.containing_block] : nullptr;
  const Rect padding = block != nullptr ? block->padding_box() : canvas_of(scene);
  const Rect room = block != nullptr && box.style.is_in_flow() ? block->content_box() : padding;
  box.place = {padding.x, padding.y};
  if (!box.has_rect()) return;
  box.place = box.place + Vector2{inset_along(box, 0, laid_out(box.node->rect[0]), room.width),
                                  inset_along(box, 1, laid_out(box.node->rect[1]), room.height)};
  if (block == nullptr) return;

  const auto is_percentage = [](const Inset& inset) {
    return inset.length && has_length_percentage(*inset.length);
  };
  const bool is_plain_block =
      block->style.inside == Inside::flow && block->style.display <= Display::atomic_inline;
  if (box.style.position == Position::relative && !is_plain_block &&
      std::ranges::any_of(box.style.insets, is_percentage))
    note_undefined("a percentage in an inset refers to an area that flex, grid or table layout decides");
  if (!box.style.is_in_flow() && block->style.inside == Inside::table && block->has_border())
    note_undefined("the texts disagree on whether a table's border is part of its containing block");
  if (box.style.is_in_flow() && box.parent != box.containing_block && box.style.display != Display::block)
    note_undefined("the oracle puts only blocks inside an inline box");
}

Rect containing_rect(const Box& box, const std::vector<Box>& boxes, const Scene& scene) {
  const Rect block = box.containing_block >= 0 ? boxes[box.containing_block].border_box() : canvas_of(scene);
  return {-box.place[0], -box.place[1], block.width, block.height};
}

}  // namespace plumbline
