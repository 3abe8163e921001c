#include "oracle/scene/stacking.hpp"

#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

bool is_translucent(const ComputedStyle& style) { return sign(style.opacity - 1) < 0; }

/// Each of these values needs the descendants as one flat image, and so also makes a stacking context.
bool needs_flat_image(const ComputedStyle& style) {
  return is_translucent(style) || style.has_filter || style.clip_path || style.is_isolated ||
         style.has_mask_image || style.has_mask_border || style.has_blend_mode ||
         style.has_paint_containment || style.has_view_transition_name;
}

/// Rules paint.stacking-context, paint.containing-block: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
/// Level 2 says the same of the individual properties (§5) and of perspective (§8).
bool acts_as_transformed(const Box& box) {
  return box.style.is_transformed() || box.style.has(Property::perspective) ||
         step<hidden_back_acts_as_transform>(box);
}

bool has_blending_descendant(const Box& box, const std::vector<Box>& boxes) {
  return std::ranges::any_of(box.children, [&](int index) {
    const Box& child = boxes[index];
    return child.style.has_blend_mode ||
           (!is_stacking_context(child) && has_blending_descendant(child, boxes));
  });
}

/// CSS 2.1, Appendix E paints these after the flow, or before it if their z-index is negative.
bool is_layer(const Box& box) {
  return box.is_stacking_context || box.style.position != Position::unpositioned;
}

class PaintingOrder {
 public:
  explicit PaintingOrder(const std::vector<Box>& boxes) : boxes_(boxes) {}

  /// Rule paint.z-index: CSS Transforms 1, §2.
  /// https://drafts.csswg.org/css-transforms-1/#transform-rendering
  std::vector<int> of(const std::vector<int>& children) && {
    std::vector<int> layers;
    add_layers(children, layers);
    const auto level = [&](int index) { return boxes_[index].style.z_index.value_or(0); };
    if (std::ranges::any_of(layers, level)) applied("paint.z-index");
    std::ranges::stable_sort(layers, {}, level);
    const auto behind_flow =
        static_cast<std::size_t>(std::ranges::count_if(layers, [&](int index) { return level(index) < 0; }));
    order_.assign(layers.begin(), layers.begin() + static_cast<long>(behind_flow));
    add_flow(children);
    for (const int layer : std::span(layers).subspan(behind_flow)) {
      order_.push_back(layer);
      if (!boxes_[layer].is_stacking_context) add_flow(boxes_[layer].children);
    }
    return std::move(order_);
  }

 private:
  void add_layers(const std::vector<int>& children, std::vector<int>& layers) const {
    for (const int child : children) {
      if (is_layer(boxes_[child])) layers.push_back(child);
      if (!boxes_[child].is_stacking_context) add_layers(boxes_[child].children, layers);
    }
  }

  /// The blocks come first. Each inline-block, flex item and grid item then comes with its own flow.
  void add_flow(const std::vector<int>& children) {
    std::vector<int> atomic;
    add_blocks(children, atomic);
    for (const int each : atomic) {
      order_.push_back(each);
      add_flow(boxes_[each].children);
    }
  }

  void add_blocks(const std::vector<int>& children, std::vector<int>& atomic) {
    for (const int child : children) {
      const Box& box = boxes_[child];
      if (is_layer(box)) continue;
      applied("paint.in-flow");
      const bool is_item = box.parent >= 0 && boxes_[box.parent].style.inside == Inside::items;
      if (box.style.display == Display::atomic_inline || is_item) {
        atomic.push_back(child);
      } else {
        order_.push_back(child);
        add_blocks(box.children, atomic);
      }
    }
  }

  const std::vector<Box>& boxes_;
  std::vector<int> order_;
};

}  // namespace

/// Rule context.grouping: CSS Transforms 2, §7.1.
/// https://drafts.csswg.org/css-transforms-2/#grouping-property-values
/// CSS View Transitions 1 adds view-transition-name to the list.
bool has_grouping_value(const ComputedStyle& style) {
  if (in_2012()) return style.is_scroll_container() || is_translucent(style) || style.has_filter;
  return style.is_scroll_container() || style.clip || needs_flat_image(style);
}

/// Rule context.grouping: CSS Transforms 2, §7.1.
/// https://drafts.csswg.org/css-transforms-2/#grouping-property-values
/// A box that blends needs its stacking context as one flat image, but the list of grouping values leaves
/// that out.
bool is_flattened_by_blending(const Box& box, const std::vector<Box>& boxes) {
  if (!has_blending_descendant(box, boxes)) return false;
  const auto effect = reading<BlendingChildReading>();
  if (effect == BlendingChildReading::partly)
    note_undefined("a child that blends may flatten only some of what its context does");
  return effect != BlendingChildReading::kept;
}

/// Rule context.grouping: CSS Transforms 2, §7.1.
/// https://drafts.csswg.org/css-transforms-2/#grouping-property-values
/// will-change is not in the list, but CSS Will Change 1 asks that a box be rendered as if the change had
/// begun.
bool is_flattened_by_will_change(const ComputedStyle& style) {
  return style.will_change.may_group && reading<WillChangeReading>() == WillChangeReading::flattens;
}

/// Rule backface.stacking-context: CSS Transforms 2, §10.
/// https://drafts.csswg.org/css-transforms-2/#backface-visibility-property
bool hidden_back_acts_as_transform(const Box& box) {
  const bool acts = box.participates && !in_2012() &&
                    (box.style.has(Property::backface_visibility) || box.style.will_change.may_hide_back);
  if (acts) applied("backface.stacking-context");
  return acts;
}

/// Rule paint.stacking-context: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
/// It is the computed value preserve-3d that counts, even where a grouping value flattens the box.
bool is_stacking_context(const Box& box) {
  const ComputedStyle& style = box.style;
  return acts_as_transformed(box) || style.has(Property::transform_style) || needs_flat_image(style) ||
         style.z_index || style.position == Position::fixed || style.has_layout_containment ||
         style.has_backdrop_filter || style.will_change.makes_stacking_context ||
         style.will_change.may_have_z_index;
}

/// Rule paint.containing-block: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
bool contains_fixed(const Box& box) {
  const ComputedStyle& style = box.style;
  return acts_as_transformed(box) || (style.has(Property::transform_style) && !in_2012()) ||
         style.has_filter || style.has_backdrop_filter || style.has_paint_containment ||
         style.has_layout_containment || style.will_change.contains_fixed;
}

bool clips_content(const ComputedStyle& style) {
  return style.overflow != std::array<Overflow, 2>{} || style.has_paint_containment;
}

std::vector<int> painting_order(int stacking_context, const std::vector<Box>& boxes) {
  if (stacking_context >= 0) return PaintingOrder(boxes).of(boxes[stacking_context].children);
  return boxes.front().is_rendered ? PaintingOrder(boxes).of({0}) : std::vector<int>{};
}

}  // namespace plumbline
