#include "harness/compare/outlines.hpp"

#include <cmath>

namespace plumbline {
namespace {

double distance_to_segment(const Point& point, const Point& from, const Point& to) {
  const double x = to.x - from.x;
  const double y = to.y - from.y;
  const double along = ((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y);
  const double share = along > 0 ? std::min(along, 1.0) : 0;
  const double across = point.x - from.x - share * x;
  const double down = point.y - from.y - share * y;
  return std::sqrt(across * across + down * down);
}

/// This is the directed Hausdorff distance, from each vertex and the middle of each side. The search for the
/// nearest side starts where the last one ended, and stops at any that is nearer than the farthest so far. So
/// it takes linear time for outlines that are alike.
double farthest_from(const std::vector<Point>& points, const std::vector<Point>& other, double farthest) {
  const std::size_t sides = other.size() - 1;
  std::size_t last = 0;
  for (std::size_t half = 0; half + 1 < 2 * points.size(); ++half) {
    const Point& from = points[half / 2];
    const Point& to = points[(half + 1) / 2];
    const Point point{(from.x + to.x) / 2, (from.y + to.y) / 2};
    double nearest = HUGE_VAL;
    for (std::size_t step = 0, start = last; step < sides && nearest > farthest; ++step) {
      const std::size_t side = (step % 2 == 1 ? start + (step + 1) / 2 : start + sides - step / 2) % sides;
      const double distance = distance_to_segment(point, other[side], other[side + 1]);
      if (distance < nearest) std::tie(nearest, last) = std::pair(distance, side);
    }
    farthest = std::max(farthest, nearest);
  }
  return farthest;
}

}  // namespace

bool shows_nothing(const Outline& outline) {
  if (outline.role == Outline::Role::stroke && std::ranges::max(outline.pen) > 0)
    return !outline.has_caps && std::max(outline.bounds[2] - outline.bounds[0],
                                         outline.bounds[3] - outline.bounds[1]) <= outline.tolerance;
  const std::vector<Point>& points = outline.points;
  double area = 0;
  double length = 0;
  for (std::size_t index = 1; index < points.size(); ++index) {
    const Point from{points[index - 1].x - points[0].x, points[index - 1].y - points[0].y};
    const Point to{points[index].x - points[0].x, points[index].y - points[0].y};
    area += std::abs(from.x * to.y - from.y * to.x) / 2;
    length += std::hypot(to.x - from.x, to.y - from.y);
  }
  return outline.role != Outline::Role::stand_in && area <= outline.tolerance * length / 2;
}

bool run_alike(const Outline& a, const Outline& b) {
  if (!a.has_direction || !b.has_direction) return true;
  const auto signed_area = [](const std::vector<Point>& points) {
    double area = 0;
    for (std::size_t index = 2; index < points.size(); ++index)
      area += ((points[index - 1].x - points[0].x) * (points[index].y - points[0].y) -
               (points[index - 1].y - points[0].y) * (points[index].x - points[0].x)) /
              2;
    return area;
  };
  // Rounding can change the area by as much as a strip along the outline has.
  const double strip = 8 * a.tolerance * (a.bounds[2] - a.bounds[0] + a.bounds[3] - a.bounds[1]);
  const std::array areas{signed_area(a.points), signed_area(b.points)};
  return (areas[0] * areas[1] >= 0 || std::abs(areas[0]) <= strip) &&
         (a.role != Outline::Role::stroke ||
          std::hypot(a.points[0].x - b.points[0].x, a.points[0].y - b.points[0].y) <= a.tolerance);
}

double distance_between(const Outline& a, const Outline& b, double least) {
  for (std::size_t index = 0; index < a.pen.size(); ++index)
    least = std::max(least, std::abs(a.pen[index] - b.pen[index]));
  return farthest_from(b.points, a.points, farthest_from(a.points, b.points, least));
}

}  // namespace plumbline
