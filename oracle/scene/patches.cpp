#include "oracle/scene/patches.hpp"

#include <cmath>
#include <numbers>
#include "oracle/trace/device.hpp"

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
/// A renderer may draw a curve as straight pieces that stray this many canvas pixels from it.
constexpr double flattening_reach = 0.25;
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

/// A plane that is seen edge on lies along a line, where an engine's rounding and antialiasing may leave a
/// trace of it. Returns the two sides of that line, or nothing if the plane shrinks to a point.
std::vector<Edge> hairline_of(const Matrix4& to_canvas) {
  const std::array<Triple, 3> images{column(to_canvas, 0), column(to_canvas, 1), column(to_canvas, 3)};
  const auto slope = [](const Linear& line) { return std::sqrt(line.a * line.a + line.b * line.b); };
  const std::array lines{cross(images[0], images[1]), cross(images[0], images[2]),
                         cross(images[1], images[2])};
  const Linear line = *std::ranges::max_element(lines, {}, slope);
  if (slope(line) < 1e-9) return {};
  const Linear band{0, 0, antialiasing_reach + own_texture_reach};
  return {{1 / slope(line) * line, band}, {-1 / slope(line) * line, band}};
}

/// A projection is a view in doubles.
class Projection {
 public:
  Projection(const View& view, const Coordinates& coordinates, bool is_snapped) : coordinates_(coordinates) {
    for (const Matrix4& texture : view.textures) add_texture(texture, outer_texture_reach);
    if (!textures_.empty()) textures_.back().reach = own_texture_reach;
    if (is_snapped || has_fractional_scale()) add_texture(view.to_canvas, snapping_reach);
  }

  [[nodiscard]] Linear on_canvas(const Triple& line) const {
    return line[0] * coordinates_[0] + line[1] * coordinates_[1] + line[2] * coordinates_[2];
  }

  [[nodiscard]] Edge edge(const Triple& line) const {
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

std::shared_ptr<const Contour> contour_of(const std::vector<Polyline>& polylines, const View& view) {
  const auto coordinates = coordinates_in(view.to_canvas);
  if (!coordinates) return nullptr;
  const Projection projection(view, *coordinates, false);
  Contour contour{*coordinates};
  for (const Polyline& polyline : polylines) {
    for (std::size_t index = 0; index < polyline.vertices.size(); ++index) {
      const Point from = polyline.vertices[index].point;
      const Point to = polyline.vertices[(index + 1) % polyline.vertices.size()].point;
      const double x = to.x - from.x;
      const double y = to.y - from.y;
      if (x == 0 && y == 0) continue;
      const bool is_curved = !polyline.vertices[index].is_corner ||
                             !polyline.vertices[(index + 1) % polyline.vertices.size()].is_corner;
      const auto through = [&](const Point& point, double a, double b) {
        Edge edge = projection.edge({a, b, -a * point.x - b * point.y});
        edge.band.c += is_curved ? flattening_reach : 0;
        return edge;
      };
      contour.sides.push_back(
          {from, to, {through(from, -y, x), through(from, y, -x), through(from, x, y), through(to, -x, -y)}});
    }
  }
  return contour.sides.empty() ? nullptr : std::make_shared<Contour>(std::move(contour));
}

Patch* PatchPainter::fill(int box, const View& view, const std::vector<Line>& outline, const Color& color,
                          bool is_snapped) {
  if (color.alpha <= 0) return nullptr;
  const auto coordinates = coordinates_in(view.to_canvas);
  if (!coordinates) {
    if (std::vector<Edge> sides = hairline_of(view.to_canvas); !sides.empty())
      picture_.patches.push_back(
          {.edges = std::move(sides), .color = color, .box = box, .group = group_, .is_optional = true});
    return nullptr;
  }
  const Projection projection(view, *coordinates, is_snapped);
  Patch& patch = picture_.patches.emplace_back(Patch{.color = color, .box = box, .group = group_});
  patch.edges.reserve(outline.size() + view.clips.size() + view.cuts.size() + view.horizons.size());
  for (const std::vector<Line>* lines : {&outline, &view.cuts, &view.horizons}) {
    for (const Line& line : *lines) patch.edges.push_back(projection.edge(approximate(line)));
  }
  for (const Clip& clip : view.clips) patch.edges.push_back(projection.edge(approximate(clip.line)));
  // Snapping moves each of two planes by up to half a device pixel along both axes.
  const double thickness =
      plane_thickness + (has_fractional_scale() ? std::numbers::sqrt2 / device_scale() : 0);
  for (const Intersection& intersection : view.intersections) {
    const Edge crossing = projection.edge(approximate(intersection.line));
    patch.strips.emplace_back(intersection.is_everywhere ? Linear{} : crossing.inside, crossing.band);
    patch.strips.emplace_back(projection.on_canvas(approximate(intersection.line)),
                              thickness * projection.on_canvas(approximate(intersection.weight)));
  }
  return &patch;
}

void PatchPainter::begin_group(const ComputedStyle& style) {
  picture_.groups.push_back({group_, static_cast<float>(style.opacity.approximate()), style.has_blend_mode});
  group_ = static_cast<int>(picture_.groups.size()) - 1;
}

void PatchPainter::end_group() { group_ = picture_.groups[group_].parent; }

}  // namespace plumbline
