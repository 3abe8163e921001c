#include "oracle/query/plain_boxes.hpp"

#include "oracle/number/ladder.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/box_tree.hpp"
#include "oracle/scene/layout.hpp"
#include "oracle/scene/outlines.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

template <std::size_t Size>
std::array<double, Size> doubles(const std::array<Real, Size>& values) {
  std::array<double, Size> result{};
  std::ranges::transform(values, result.begin(), &Real::approximate);
  return result;
}

std::vector<std::array<double, 3>> doubles(const std::vector<Line>& lines) {
  std::vector<std::array<double, 3>> result(lines.size());
  std::ranges::transform(lines, result.begin(), doubles<3>);
  return result;
}

Declarations plain_colors_of(const ComputedStyle& style) {
  Declarations colors;
  if (!style.background_color.is_legacy)
    colors.emplace_back("background-color", style.background_color.hexadecimal());
  if (std::ranges::all_of(style.border_color, &Color::is_legacy)) return colors;
  std::string& sides = colors.emplace_back("border-color", "").second;
  for (const Color& color : style.border_color) sides += (sides.empty() ? "" : " ") + color.hexadecimal();
  return colors;
}

PlainBox plain_box(const Box& box, const std::vector<Box>& boxes) {
  const ComputedStyle& style = box.style;
  return {.parent = box.parent,
          .containing_block = box.containing_block,
          .is_rendered = box.is_rendered,
          .offset = {box.offset[0].approximate(), box.offset[1].approximate()},
          .size = doubles(box.size),
          .transform = doubles(box.transform.matrix.entries),
          .perspective = doubles(box.perspective.value_or(Matrix4{}).entries),
          .is_3d_transformed = box.is_3d_transformed,
          .preserves_3d = box.preserves_3d,
          .hides_back = box.hides_back,
          .is_stacking_context = box.is_stacking_context,
          .contains_fixed = box.contains_fixed,
          .is_positioned = style.position != Position::unpositioned,
          .is_atomic = style.display == Display::atomic_inline ||
                       (box.parent >= 0 && boxes[box.parent].style.inside == Inside::items),
          .z_index = style.z_index.value_or(0),
          .is_visible = style.is_visible,
          .takes_pointer_events = style.takes_pointer_events,
          .opacity = style.opacity.approximate(),
          .background = style.background_color,
          .border = doubles(style.border()),
          .border_color = style.border_color,
          .border_edge = doubles(border_edge_of(box)),
          .clip = doubles(clip_of(box)),
          .mask = doubles(mask_of(box)),
          .content_clip = doubles(content_clip_of(box))};
}

}  // namespace

std::vector<BoxSetup> setups_of(const Query& query) {
  return certify({.for_picture = true}, [&] {
    const Settings settings;
    const Trace trace(settings);
    std::vector<Box> boxes = box_tree(*query.scene, context_of(query).environment);
    std::vector<BoxSetup> setups;
    for (Box& box : boxes) {
      box.participates = box.parent >= 0 && boxes[box.parent].preserves_3d;
      decide_side_effects(box, boxes);
      const ComputedStyle& style = box.style;
      const Box* around = block_around(box, boxes);
      const Edges padding = around != nullptr ? around->style.padding : Edges{};
      const auto is_part = [&](int child) { return boxes[child].style.display >= Display::caption; };
      setups.push_back({style.display, style.inside, style.is_in_flow(),
                        doubles(Vector2{padding[3], padding[0]}), std::ranges::any_of(box.children, is_part),
                        style.is_scroll_container(), containing_block_of(box, boxes),
                        plain_colors_of(style)});
    }
    return setups;
  });
}

std::string plain_color(const std::string& written) {
  return certify({.for_picture = true}, [&] {
    const Settings settings;
    const Trace trace(settings);
    const Color color = Color::parse(written, black);
    return color.is_legacy ? written : color.hexadecimal();
  });
}

std::optional<std::vector<PlainBox>> plain_boxes(const Query& query, const Settings& settings) {
  return certify({.for_picture = true}, [&]() -> std::optional<std::vector<PlainBox>> {
    const Trace trace(settings);
    std::vector<PlainBox> plain;
    try {
      const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
      for (const Box& box : boxes) {
        if (!box.node->shapes.empty() || box.style.background_image || box.gives_background_to_canvas)
          return std::nullopt;
        plain.push_back(plain_box(box, boxes));
      }
    } catch (const NoValue&) {
      return std::nullopt;
    }
    return trace.undefined.empty() ? std::optional(std::move(plain)) : std::nullopt;
  });
}

}  // namespace plumbline
