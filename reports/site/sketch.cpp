#include "reports/site/sketch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

constexpr double pane_width = 200;

std::string coordinate(double value) { return fmt::format("{:.5g}", std::round(10 * value) / 10); }

}  // namespace

Facet cut_facet(const Facet& facet, const Homogeneous& plane) {
  const auto height_of = [&](const Homogeneous& point) {
    return std::inner_product(point.begin(), point.end(), plane.begin(), 0.0);
  };
  Facet kept;
  for (std::size_t index = 0; index < facet.size(); ++index) {
    const Homogeneous& from = facet[index];
    const Homogeneous& to = facet[(index + 1) % facet.size()];
    if (height_of(from) >= 0) kept.push_back(from);
    if ((height_of(from) >= 0) == (height_of(to) >= 0)) continue;
    const double share = height_of(from) / (height_of(from) - height_of(to));
    std::ranges::transform(from, to, kept.emplace_back().begin(),
                           [&](double a, double b) { return std::lerp(a, b, share); });
  }
  return kept;
}

std::vector<Point> Camera::see(const Facet& facet) const {
  std::vector<Point> points;
  for (auto [x, y, z, w] : cut_facet(facet, {0, 0, 0, 1})) {
    // The cut leaves points at infinity, which become points far away.
    w = std::max(w, 1e-6);
    const double towards = (z * std::cos(turn) + x * std::sin(turn)) / w;
    const Point point{(x * std::cos(turn) - z * std::sin(turn)) / w,
                      y / w * std::cos(rise) + towards * std::sin(rise)};
    if (!std::isfinite(point.x + point.y)) return {};
    points.push_back(point);
  }
  return points;
}

void Window::include(std::span<const Point> points) {
  for (const Point& point : points) {
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  }
}

Window Window::square(double side) const {
  const Point corner{(least.x + most.x - side) / 2, (least.y + most.y - side) / 2};
  return {corner, {corner.x + side, corner.y + side}};
}

Point Sketch::on_pane(Point point) const {
  const double scale = pane_width / window_.width();
  const Point placed{scale * (point.x - window_.least.x), scale * (point.y - window_.least.y)};
  // A browser draws nothing of a path with vast numbers, so a far point is drawn in along its direction.
  const double excess = std::max(1.0, std::hypot(placed.x, placed.y) / 30'000);
  return {placed.x / excess, placed.y / excess};
}

double Sketch::pane_height() const { return pane_width * window_.height() / window_.width(); }

void Sketch::add_picture(std::string_view style, const std::string& path, Point size) {
  const double scale = pane_width / window_.width();
  images_.push(Json::object({{"style", style},
                             {"picture", path},
                             {"x", coordinate(-scale * window_.least.x)},
                             {"y", coordinate(-scale * window_.least.y)},
                             {"across", coordinate(scale * size.x)},
                             {"down", coordinate(scale * size.y)}}));
}

void Sketch::add_polygon(std::string_view style, std::span<const Point> corners,
                         const std::optional<Color>& fill) {
  std::string path;
  for (const Point& corner : corners)
    path += fmt::format("{}{} {}", path.empty() ? 'M' : 'L', coordinate(on_pane(corner).x),
                        coordinate(on_pane(corner).y));
  const std::string color = fill ? fmt::format("rgb({:.0f} {:.0f} {:.0f} / {:.2g})", fill->rgb[0],
                                               fill->rgb[1], fill->rgb[2], fill->alpha)
                                 : "";
  if (!path.empty()) marks_.push(Json::object({{"style", style}, {"path", path + 'Z'}, {"color", color}}));
}

void Sketch::add_lines(std::string_view style, std::span<const Point> ends) {
  std::string path;
  for (std::size_t index = 0; index < ends.size(); ++index)
    path += fmt::format("{}{} {}", index % 2 == 0 ? 'M' : 'L', coordinate(on_pane(ends[index]).x),
                        coordinate(on_pane(ends[index]).y));
  if (!path.empty()) marks_.push(Json::object({{"style", style}, {"path", path}, {"color", ""}}));
}

void Sketch::add_ring(Point middle) {
  const Point place = on_pane(middle);
  rings_.push(Json::object({{"x", coordinate(place.x)}, {"y", coordinate(place.y)}}));
}

void Sketch::add_label(Point place, const std::string& text) {
  constexpr double line = 14;
  const std::string shown = abridged_text(text, 20);
  const double half = 3.6 * static_cast<double>(shown.size()) + 2;
  const double x = std::clamp(on_pane(place).x, half, pane_width - half);
  for (const int lines : {0, 1, -1, 2, -2, 3, -3}) {
    const double y =
        std::clamp(on_pane(place).y + lines * line, line / 2, std::max(line, pane_height()) - line / 2);
    const auto overlaps = [&](const Window& other) {
      return std::abs(other.least.y - y) < line - 1 && other.least.x < x + half && x - half < other.most.x;
    };
    if (std::ranges::any_of(taken_, overlaps)) continue;
    taken_.push_back({{x - half, y}, {x + half, y}});
    labels_.push(Json::object({{"x", coordinate(x)}, {"y", coordinate(y)}, {"text", shown}}));
    return;
  }
}

Json Sketch::pane(const std::string& caption, std::string_view tone) const {
  const Json frame = Json::object({{"isShown", true},
                                   {"images", images_},
                                   {"marks", marks_},
                                   {"rings", rings_},
                                   {"labels", labels_},
                                   {"value", ""},
                                   {"frame", ""}});
  return Json::object({{"caption", caption},
                       {"tone", tone},
                       {"height", coordinate(pane_height())},
                       {"frames", Json::array_of(std::array{frame})}});
}

}  // namespace plumbline
