#include "oracle/scene/cell.hpp"
#include "oracle/scene/compositing.hpp"

namespace plumbline {
namespace {

/// Doubles put a shared edge in slightly different places. A sliver this thin, in pixels, changes no 8-bit
/// value.
constexpr double hairline = 1e-7;
/// What shows through layers that let less than this pass changes no 8-bit value either.
constexpr float least_transmission = 1e-4F;

Point mean_of(const Cell& cell) {
  Point sum;
  for (const Point& each : cell) sum = {sum.x + each.x, sum.y + each.y};
  return {sum.x / static_cast<double>(cell.size()), sum.y / static_cast<double>(cell.size())};
}

class Rasterizer {
 public:
  explicit Rasterizer(const Picture& picture) : picture_(picture), image_(picture.width, picture.height) {}

  Image run() && {
    for (const Patch& patch : picture_.patches)
      reaches_.push_back(
          patch.is_optional ? Reach{} : Reach::of(patch, Square::covering(picture_), Reach::Bands::without));
    draw(Square::covering(picture_), all_patches(picture_));
    return std::move(image_);
  }

 private:
  void draw(const Square& square, const Stack& candidates) {
    if (square.x >= image_.width || square.y >= image_.height) return;
    Stack stack;
    bool is_uniform = true;
    for (const int index : candidates) {
      if (reaches_[index].misses(square)) continue;
      // A patch that cannot cover the square is left for a smaller one to look at.
      if (reaches_[index].is_smaller_than(square)) {
        stack.push_back(index);
        is_uniform = false;
        continue;
      }
      const Patch& patch = picture_.patches[index];
      bool covers = true;
      const auto excludes = [&](const Edge& edge) {
        const auto [least, most] = square.range(edge.inside, 0);
        covers = covers && least >= -hairline;
        return most <= hairline;
      };
      if (std::any_of(patch.edges.begin(), patch.edges.end(), excludes)) continue;
      if (patch.contour) {
        const auto crosses = [&](const Contour::Side& side) {
          return std::ranges::all_of(side.surroundings, [&](const Edge& edge) {
            return square.range(edge.inside, 0).second > hairline;
          });
        };
        if (std::ranges::any_of(patch.contour->sides, crosses)) {
          covers = false;
        } else if (!patch.contour->contains(square.x + square.side / 2.0, square.y + square.side / 2.0)) {
          continue;
        }
      }
      stack.push_back(index);
      is_uniform = is_uniform && covers && !patch.shading;
      if (covers && patch.is_opaque()) break;
    }
    if (is_uniform) return square.fill(image_, to_pixel(color_of(stack, {})));
    if (square.side > 1) {
      for (const Square& quarter : square.quarters()) draw(quarter, stack);
      return;
    }
    const double x = square.x;
    const double y = square.y;
    Rgb sum{};
    integrate({{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}, stack, 1, sum);
    image_.at(square.x, square.y) = to_pixel(sum);
  }

  [[nodiscard]] Rgb color_of(std::span<const int> stack, Point at) const {
    Rgb color = white;
    const auto paint = [&](const Patch& patch, Rgb& under) {
      const Color over = patch.color_at(at.x, at.y);
      under = mix(under, over.rgb, over.alpha);
    };
    const auto fade = [](const Group& group, const Rgb& beneath, Rgb& result) {
      result = mix(beneath, result, group.opacity);
    };
    composite(picture_, stack, -1, color, paint, fade);
    return color;
  }

  /// Splits the cell along edges until the same patches cover all of each part, and adds up the parts.
  void integrate(Cell cell, std::span<const int> rest, float transmission, Rgb& sum) {
    const std::size_t depth = covering_.size();
    for (; !rest.empty() && transmission > least_transmission; rest = rest.subspan(1)) {
      const Patch& patch = picture_.patches[rest.front()];
      const auto reaches = [&](const Linear& line) {
        return std::any_of(cell.begin(), cell.end(),
                           [&](const Point& each) { return line(each.x, each.y) > hairline; });
      };
      const auto misses = [&](const Edge& edge) { return !reaches(edge.inside); };
      if (std::any_of(patch.edges.begin(), patch.edges.end(), misses)) continue;
      if (patch.contour) {
        const auto crosses = [&](const Contour::Side& side) {
          return std::ranges::none_of(side.surroundings, misses);
        };
        if (const auto side = std::ranges::find_if(patch.contour->sides, crosses);
            side != patch.contour->sides.end()) {
          for (const Edge& half : std::span(side->surroundings).first(2))
            integrate(part_inside(cell, half.inside), rest, transmission, sum);
          return covering_.resize(depth);
        }
        const Point middle = mean_of(cell);
        if (!patch.contour->contains(middle.x, middle.y)) continue;
      }
      const auto cuts_away = [&](const Edge& edge) {
        if (misses(edge)) return true;
        if (!reaches(-1 * edge.inside)) return false;
        integrate(part_inside(cell, -1 * edge.inside), rest.subspan(1), transmission, sum);
        cell = part_inside(cell, edge.inside);
        return false;
      };
      if (std::any_of(patch.edges.begin(), patch.edges.end(), cuts_away)) continue;
      covering_.push_back(rest.front());
      if (patch.group < 0)
        transmission *= 1 - std::min(patch.color.alpha, patch.shading ? patch.shading->end.alpha : 1);
    }
    add(cell, sum);
    covering_.resize(depth);
  }

  void add(const Cell& cell, Rgb& sum) const {
    // The cell is summed as a fan of triangles. A linear gradient's mean over each is its value at the
    // centroid.
    double area = 0;
    Point centroid{};
    for (std::size_t index = 2; index < cell.size(); ++index) {
      const Point& a = cell[0];
      const Point& b = cell[index - 1];
      const Point& c = cell[index];
      const double share = ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
      area += share;
      centroid = {centroid.x + share * (a.x + b.x + c.x) / 3, centroid.y + share * (a.y + b.y + c.y) / 3};
    }
    if (area <= 0) return;
    const Rgb color = color_of(covering_, {centroid.x / area, centroid.y / area});
    for (std::size_t channel = 0; channel < 3; ++channel)
      sum[channel] += static_cast<float>(area) * color[channel];
  }

  const Picture& picture_;
  Image image_;
  std::vector<Reach> reaches_;
  Stack covering_;
};

}  // namespace

bool Contour::contains(double x, double y) const {
  const Point at{coordinates[0](x, y) / coordinates[2](x, y), coordinates[1](x, y) / coordinates[2](x, y)};
  int winding = 0;
  for (const auto& [from, to, surroundings] : sides) {
    if ((from.y <= at.y) != (to.y <= at.y) &&
        from.x + (to.x - from.x) * (at.y - from.y) / (to.y - from.y) > at.x)
      winding += from.y < to.y ? 1 : -1;
  }
  return winding != 0;
}

Color Patch::color_at(double x, double y) const {
  if (!shading) return color;
  const auto& [across, down, weight] = shading->coordinates;
  const double distance =
      (shading->is_radial ? std::sqrt(across(x, y) * across(x, y) + down(x, y) * down(x, y)) : across(x, y)) /
      weight(x, y);
  const auto share = static_cast<float>(distance > 0 ? std::min(distance, 1.0) : 0);
  return {mix(color.rgb, shading->end.rgb, share), color.alpha + (shading->end.alpha - color.alpha) * share};
}

Image rasterize(const Picture& picture) { return Rasterizer(picture).run(); }

}  // namespace plumbline
