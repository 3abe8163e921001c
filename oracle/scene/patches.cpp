#include "oracle/scene/patches.hpp"

#include <cmath>

namespace plumbline {
namespace {

// These constants make up the band round an edge, and docs/scenes.md derives them. The first is in canvas
// pixels.
constexpr double antialiasing_reach = 0.75;
// These are in the pixels of each plane that may be drawn into a texture: the painted box's own plane, and
// those that it is flattened into.
constexpr double own_texture_reach = 0.75;
constexpr double outer_texture_reach = 1.25;
constexpr double snapping_reach = 0.5;
constexpr double coarsest_mip = 2;
/// Planes closer than this may be taken for one, or sorted either way.
constexpr double plane_thickness = 0.1;

using Triple = std::array<double, 3>;
using Coordinates = std::array<Linear, 3>;

Triple approximate(const Vector3& vector) {
  return {vector[0].approximate(), vector[1].approximate(), vector[2].approximate()};
}

/// Returns the image of the x axis, the y axis or the origin, as x, y and w.
Triple column(const Matrix4& matrix, int index) {
  return approximate({matrix.at(0, index), matrix.at(1, index), matrix.at(3, index)});
}

Linear cross(const Triple& p, const Triple& q) {
  return {p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]};
}

double along(const Linear& line, const Triple& direction) {
  return line.a * direction[0] + line.b * direction[1] + line.c * direction[2];
}

/// Returns how many of a texture's pixels one pixel of its mipmap spans. The mipmap's level suits the
/// direction that is shrunk most, and blurs the other direction as much.
double mip_size(const Matrix4& to_canvas) {
  const Triple origin = column(to_canvas, 3);
  std::array<double, 4> slopes{};
  for (std::size_t index = 0; index < slopes.size(); ++index) {
    const Triple axis = column(to_canvas, static_cast<int>(index / 2));
    slopes[index] = (axis[index % 2] * origin[2] - origin[index % 2] * axis[2]) / (origin[2] * origin[2]);
  }
  const auto [a, b, c, d] = slopes;
  const double least_stretch = std::abs(std::sqrt((a + d) * (a + d) + (b - c) * (b - c)) -
                                        std::sqrt((a - d) * (a - d) + (b + c) * (b + c))) /
                               2;
  return least_stretch < 1 ? std::min(1 / least_stretch, coarsest_mip) : 1;
}

/// A projection is a view in doubles.
class Projection {
 public:
  Projection(const View& view, const Coordinates& coordinates, bool is_snapped) : coordinates_(coordinates) {
    for (const Matrix4& texture : view.textures) add_texture(texture, outer_texture_reach);
    if (!textures_.empty()) textures_.back().reach = own_texture_reach;
    if (is_snapped) add_texture(view.to_canvas, snapping_reach);
  }

  [[nodiscard]] Linear on_canvas(const Line& line) const {
    const Triple local = approximate(line);
    return local[0] * coordinates_[0] + local[1] * coordinates_[1] + local[2] * coordinates_[2];
  }

  [[nodiscard]] Edge edge(const Line& line) const {
    const Linear scaled = on_canvas(line);
    const double slope = std::sqrt(scaled.a * scaled.a + scaled.b * scaled.b);
    // A line at infinity has the whole canvas on one side.
    if (slope <= 1e-9 * std::abs(scaled.c)) return {{0, 0, scaled.c >= 0 ? 1.0 : -1.0}, {}};
    Edge result{1 / slope * scaled, {0, 0, antialiasing_reach}};
    for (const Texture& texture : textures_) {
      // One pixel of the texture spans this many canvas pixels across the edge, along each of its axes.
      const double x = along(result.inside, texture.x_axis);
      const double y = along(result.inside, texture.y_axis);
      result.band = result.band + texture.reach * std::sqrt(x * x + y * y) * texture.weight;
    }
    return result;
  }

 private:
  struct Texture {
    Triple x_axis;
    Triple y_axis;
    Linear weight;
    double reach;
  };

  void add_texture(const Matrix4& to_canvas, double reach) {
    const auto coordinates = coordinates_in(to_canvas);
    if (coordinates)
      textures_.push_back(
          {column(to_canvas, 0), column(to_canvas, 1), mip_size(to_canvas) * (*coordinates)[2], reach});
  }

  Coordinates coordinates_;
  std::vector<Texture> textures_;
};

bool is_fractional(const DecimalRect& rect) {
  return std::any_of(rect.begin(), rect.end(), [](const Decimal& each) { return each.exponent() < 0; });
}

/// Returns the trapezoid of one side of a border, with mitred ends.
std::vector<Line> border_outline(const Box& box, std::size_t side) {
  const std::vector<Line> outer = edges_of(box.border_box());
  const Edges widths = box.style.border();
  std::vector<Line> outline{outer[side], Line{0, 0, widths[side]} - outer[side]};
  for (const std::size_t neighbour : {(side + 1) % 4, (side + 3) % 4})
    outline.push_back(widths[side] * outer[neighbour] - widths[neighbour] * outer[side]);
  return outline;
}

/// Returns the corner where a side meets the next. CSS Backgrounds 3 leaves it to the engine how their
/// colours share it.
std::vector<Line> corner_outline(const Box& box, std::size_t side) {
  const std::vector<Line> outer = edges_of(box.border_box());
  const std::size_t next = (side + 1) % 4;
  const Edges widths = box.style.border();
  return {outer[side], Line{0, 0, widths[side]} - outer[side], outer[next],
          Line{0, 0, widths[next]} - outer[next]};
}

}  // namespace

std::optional<Coordinates> coordinates_in(const Matrix4& to_canvas) {
  const Real scale = cofactor(to_canvas, 2, 2);
  if (sign(scale) == 0) return std::nullopt;
  const Triple x_axis = column(to_canvas, 0);
  const Triple y_axis = column(to_canvas, 1);
  const Triple origin = column(to_canvas, 3);
  const double factor = 1 / scale.approximate();
  return Coordinates{factor * cross(y_axis, origin), factor * cross(origin, x_axis),
                     factor * cross(x_axis, y_axis)};
}

void PatchPainter::fill(int box, const View& view, const std::vector<Line>& outline, const Color& color,
                        bool is_snapped) {
  const auto coordinates = color.alpha > 0 ? coordinates_in(view.to_canvas) : std::nullopt;
  if (!coordinates) return;
  const Projection projection(view, *coordinates, is_snapped);
  Patch& patch = picture_.patches.emplace_back(Patch{.color = color, .box = box, .group = group_});
  patch.edges.reserve(outline.size() + view.clips.size() + view.cuts.size() + view.horizons.size());
  for (const std::vector<Line>* lines : {&outline, &view.clips, &view.cuts, &view.horizons}) {
    for (const Line& line : *lines) patch.edges.push_back(projection.edge(line));
  }
  for (const Intersection& intersection : view.intersections) {
    const Edge crossing = projection.edge(intersection.line);
    patch.strips.emplace_back(intersection.is_everywhere ? Linear{} : crossing.inside, crossing.band);
    patch.strips.emplace_back(projection.on_canvas(intersection.line),
                              plane_thickness * projection.on_canvas(intersection.weight));
  }
}

void PatchPainter::paint_box(int index, const Box& box, const View& view) {
  if (sign(box.size[0]) == 0 || sign(box.size[1]) == 0) return;
  const Edges border = box.style.border();
  const bool is_snapped = is_fractional(box.node->rect);
  fill(index, view, edges_of(box.border_box()), box.style.background_color, is_snapped);
  for (std::size_t side = 0; side < 4; ++side) {
    if (sign(border[side]) > 0)
      fill(index, view, border_outline(box, side), box.style.border_color[side], is_snapped);
  }
  const std::size_t required = picture_.patches.size();
  for (std::size_t side = 0; side < 4; ++side) {
    const std::size_t next = (side + 1) % 4;
    if (sign(border[side] * border[next]) == 0) continue;
    for (const std::size_t owner : {side, next})
      fill(index, view, corner_outline(box, side), box.style.border_color[owner], is_snapped);
  }
  for (Patch& patch : std::span(picture_.patches).subspan(required)) patch.is_optional = true;
  if (box.node->shapes.empty()) return;
  const Rect viewport = box.padding_box();
  const View inside = view.clipped_to(viewport).through(Matrix4::translation({viewport.x, viewport.y, 0}));
  for (const SvgNode& shape : box.node->shapes)
    paint_shape(index, shape, {box.style.environment, {viewport.width, viewport.height}}, inside);
}

void PatchPainter::begin_group(const Box& box) {
  picture_.groups.push_back(
      {group_, static_cast<float>(box.style.opacity.approximate()), box.style.has_blend_mode});
  group_ = static_cast<int>(picture_.groups.size()) - 1;
}

void PatchPainter::end_group() { group_ = picture_.groups[group_].parent; }

}  // namespace plumbline
