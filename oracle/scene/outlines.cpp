#include "oracle/scene/outlines.hpp"

#include <cmath>

#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Radii = std::array<Vector2, 4>;

std::vector<Line> rounded_edges(const Rect& rect, const Radii& radii) {
  std::vector<Line> lines = edges_of(rect);
  for (int corner = 0; corner < 4; ++corner) {
    const auto& [across, down] = radii[corner];
    if (sign(across) <= 0 || sign(down) <= 0) continue;
    const Vector2 centre{corner == 0 || corner == 3 ? rect.x + across : rect.x + rect.width - across,
                         corner < 2 ? rect.y + down : rect.y + rect.height - down};
    const int steps =
        static_cast<int>(std::clamp(2.5 * std::sqrt(max(across, down).approximate()), 3.0, 90.0));
    for (int step = 1; step < steps; ++step) {
      const auto [sine, cosine] = sin_cos(180 + 90 * corner + Real(90 * step) / steps);
      const Vector2 normal{cosine / across, sine / down};
      lines.push_back({-normal[0], -normal[1], 1 + dot(normal, centre)});
    }
  }
  return lines;
}

/// Radii that would overlap in `rect` all shrink by one factor (CSS Backgrounds 3, §4.5).
Radii used_radii(const CornerRadii* declared, const Box& box, const Rect& rect) {
  Radii radii;
  if (declared == nullptr) return radii;
  for (std::size_t index = 0; index < 8; ++index)
    radii[index % 4][index / 4] =
        max(used_value((*declared)[index / 4][index % 4], box.style.environment, box.size[index / 4]), 0);
  Real factor = 1;
  for (std::size_t side = 0; side < 4; ++side) {
    const Real sum = radii[side][side % 2] + radii[(side + 1) % 4][side % 2];
    if (sign(sum) > 0) factor = min(factor, (side % 2 == 0 ? rect.width : rect.height) / sum);
  }
  for (Vector2& corner : radii) corner = factor * corner;
  return radii;
}

std::vector<Line> edges_of_polygon(const std::vector<Real>& coordinates) {
  std::vector<Vector3> vertices;
  for (std::size_t index = 0; index < coordinates.size(); index += 2)
    vertices.push_back({coordinates[index], coordinates[index + 1], 1});
  std::vector<Line> lines;
  Polygon polygon;
  for (const Vector3& vertex : vertices) polygon.vertices.push_back({vertex});
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    const Line line = cross(vertices[index], vertices[(index + 1) % vertices.size()]);
    const Sides sides = sides_of(polygon, line);
    if (sides.positive && sides.negative) note_undefined("the oracle clips only to a polygon that is convex");
    if (sides.positive || sides.negative) lines.push_back(sides.positive ? line : Line{} - line);
  }
  return lines.empty() ? edges_of({}) : lines;
}

std::vector<Line> edges_of_shape(const BasicShape& shape, const Box& box) {
  using enum BasicShape::Kind;
  std::vector<Real> used;
  for (const Calc& each : shape.lengths) {
    const bool is_radius_of_circle = shape.kind == circle && used.size() == 2;
    const std::size_t axis = (used.size() + (shape.kind == inset ? 1 : 0)) % 2;
    used.push_back(used_value(each, box.style.environment,
                              is_radius_of_circle ? sqrt(dot(box.size, box.size) / 2) : box.size[axis]));
  }
  if (shape.kind == polygon) return edges_of_polygon(used);
  if (shape.kind == inset) {
    const Rect rect = plumbline::inset(box.border_box(), {used[0], used[1], used[2], used[3]});
    return rounded_edges(rect, used_radii(shape.radii.get(), box, rect));
  }
  // With no radius, the shape reaches the closest side.
  Vector2 radii{min(abs(used[0]), abs(box.size[0] - used[0])), min(abs(used[1]), abs(box.size[1] - used[1]))};
  if (shape.kind == circle) radii.fill(min(radii[0], radii[1]));
  if (used.size() > 2) radii = {max(used[2], 0), max(used.back(), 0)};
  return rounded_edges({used[0] - radii[0], used[1] - radii[1], 2 * radii[0], 2 * radii[1]},
                       {radii, radii, radii, radii});
}

}  // namespace

Radii radii_of(const Box& box) { return used_radii(box.style.border_radii.get(), box, box.border_box()); }

std::vector<Line> border_edge_of(const Box& box) { return rounded_edges(box.border_box(), radii_of(box)); }

std::vector<Line> content_clip_of(const Box& box) {
  const ComputedStyle& style = box.style;
  if (!clips_content(style)) return {};
  if (!style.has_paint_containment && style.overflow[0] != style.overflow[1]) {
    const std::vector<Line> edges = edges_of(box.padding_box());
    return style.overflow[0] == Overflow::clip ? std::vector{edges[1], edges[3]}
                                               : std::vector{edges[0], edges[2]};
  }
  Radii radii = radii_of(box);
  const auto [top, right, bottom, left] = style.border();
  const Radii widths{{{left, top}, {right, top}, {right, bottom}, {left, bottom}}};
  for (std::size_t corner = 0; corner < 4; ++corner) radii[corner] = radii[corner] - widths[corner];
  return rounded_edges(box.padding_box(), radii);
}

std::vector<Line> clip_of(const Box& box) {
  const ComputedStyle& style = box.style;
  std::vector<Line> lines = style.clip_path ? edges_of_shape(*style.clip_path, box) : std::vector<Line>{};
  if (style.clip && !style.is_in_flow()) std::ranges::copy(edges_of(*style.clip), std::back_inserter(lines));
  return lines;
}

std::vector<Line> mask_of(const Box& box) {
  // Like a background, a mask image is cut off at a rounded corner. A mask border is not.
  if (box.style.has_mask_image) return border_edge_of(box);
  return box.style.has_mask_border ? edges_of(box.border_box()) : std::vector<Line>{};
}

bool clips_anything(const Box& box) {
  return clips_content(box.style) || !clip_of(box).empty() || !mask_of(box).empty();
}

}  // namespace plumbline
