#include <fmt/format.h>

#include <cmath>

#include "harness/routes/marker.hpp"
#include "harness/routes/route.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

/// Returns the element that has the case's value. An element's own shape is its marker, since its matrix may
/// depend on that.
std::optional<SvgNode> shape_with_value(const Query& query) {
  if (query.shape) {
    if (query.shape->element > ShapeElement::path) return std::nullopt;
    SvgNode node{*query.shape, query.style, marker_squares.front().color};
    node.shape.view_box.reset();
    return node;
  }
  SvgNode group{{.element = ShapeElement::g}, query.style};
  for (const auto& [corner, color] : marker_squares)
    group.children.push_back(
        {{to_decimals({corner[0] * marker_reach, corner[1] * marker_reach, marker_reach, marker_reach})},
         {},
         color});
  if (query.op == Op::svg_transform) {
    if (query.element > SvgElement::g || query.read != SvgList::applied || query.svg_animation ||
        query.css_animation || !query.calls.empty())
      return std::nullopt;
    group.shape.attributes.emplace_back("transform", query.value);
  } else if ((query.op == Op::compute || query.op == Op::parse) && query.via != Via::typed_om &&
             (has_matrix(query.property) || query.property == Property::transform_origin)) {
    (query.via == Via::attribute ? group.shape.attributes : group.style)
        .emplace_back(name_of(query.property), query.value);
    if (!has_matrix(query.property)) group.shape.attributes.emplace_back("transform", "rotate(90)");
  } else if (query.op != Op::element) {
    return std::nullopt;
  }
  return group;
}

}  // namespace

std::optional<Query> as_shapes(const Query& query) {
  const std::optional<SvgNode> subject = shape_with_value(query);
  // XML has no way to write a form feed.
  const auto has_form_feed = [](const auto& each) { return each.second.find('\f') != std::string::npos; };
  if (!subject || std::ranges::any_of(subject->style, has_form_feed) ||
      std::ranges::any_of(subject->shape.attributes, has_form_feed))
    return std::nullopt;
  return scene_like(query, {.rect = to_decimals({0, 0, marker_canvas, marker_canvas}),
                            .view_box = query.shape ? query.shape->view_box : std::nullopt,
                            .shapes = {*subject}});
}

std::optional<Query> drawn_with_shapes(const Query& query) {
  std::optional<Query> bare = as_shapes(query);
  if (!bare) return std::nullopt;
  SceneNode root = bare->scene->root;
  root.shapes = {{.shape = {.element = ShapeElement::g}, .children = root.shapes}};
  const Query unframed = scene_like(query, root);
  const std::vector<PlacedShape> placed = placed_shapes(unframed, 1, [](const SvgNode&) { return false; });
  std::array<double, 2> least{HUGE_VAL, HUGE_VAL};
  std::array<double, 2> most{-HUGE_VAL, -HUGE_VAL};
  for (const PlacedShape& shape : placed) {
    const std::array<double, 16>& m = shape.to_canvas;
    // A flat picture would not show what the matrix does with depth.
    if (!is_flat(m) || m[3] != 0 || m[7] != 0) return std::nullopt;
    for (const Polyline& polyline : shape.outline) {
      for (const auto& [point, is_corner] : polyline.vertices) {
        for (const std::size_t axis : {0, 1}) {
          const double place = (m[axis] * point.x + m[4 + axis] * point.y + m[12 + axis]) / m[15];
          least[axis] = std::min(least[axis], place);
          most[axis] = std::max(most[axis], place);
        }
      }
    }
  }
  // A singular matrix leaves nothing to frame.
  if (least[0] >= most[0]) return bare;

  // The frame is a group round the subject. It is written in the units of the viewBox, which keeps its aspect
  // ratio.
  const std::array<double, 16>& view = placed.front().to_canvas;
  const double fit = (marker_canvas - 8) / std::max(most[0] - least[0], most[1] - least[1]);
  const double step = std::exp2(std::floor(std::log2(fit)) - 2);
  const double zoom = fit >= 1 && fit < 1.5 ? 1 : step * std::floor(fit / step);
  const auto shift = [&](std::size_t axis) {
    return (zoom * (view[12 + axis] - (least[axis] + most[axis]) / 2) + marker_canvas / 2.0 -
            view[12 + axis]) /
           view[0];
  };
  if (!(std::hypot(shift(0), shift(1)) * view[0] < farthest_offset)) return std::nullopt;
  const auto rounded = [&](std::size_t axis) {
    return view[0] > 2 ? fmt::format("{:.3f}", shift(axis)) : fmt::format("{}", std::lround(shift(axis)));
  };
  root.shapes.front().shape.attributes = {
      {"transform", fmt::format("translate({} {}){}", rounded(0), rounded(1),
                                zoom == 1 ? "" : fmt::format(" scale({})", zoom))}};
  return scene_like(query, std::move(root));
}

}  // namespace plumbline
