#include "oracle/scene/paths.hpp"

#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// A point of the plane is a complex number here, so that a product turns it.
using Planar = std::complex<double>;
using Curve = std::function<Planar(double)>;

Planar planar(const Vector2& point) { return {point[0].approximate(), point[1].approximate()}; }
Planar planar(const Point& point) { return {point.x, point.y}; }

void add_vertex(Polyline& polyline, const Planar& point, bool is_corner = true) {
  const bool repeats = !polyline.vertices.empty() &&
                       std::abs(planar(polyline.vertices.back().point) - point) <= 1e-12 * std::abs(point);
  if (!repeats) polyline.vertices.push_back({{point.real(), point.imag()}, is_corner});
}

/// This follows the conversion from endpoints to a centre in SVG 2, §B.2.4 and §B.2.5.
Curve arc_of(const Planar& start, const PathSegment& arc, Polyline::Arc& sizes) {
  const Planar axis = std::polar(1.0, arc.axis_rotation.approximate() * std::numbers::pi / 180);
  Planar radii = planar(arc.controls[0]);
  const Planar turned = (start - planar(arc.end)) / 2.0 / axis;
  // In these coordinates the ellipse is the unit circle, and the chord runs from `half` to its negation.
  Planar half{turned.real() / radii.real(), turned.imag() / radii.imag()};
  const double growth = std::max(std::abs(half), 1.0);
  radii *= growth;
  half /= growth;
  const double side = arc.is_large_arc == arc.sweeps_clockwise ? 1 : -1;
  const Planar centre = half * Planar(0, side * std::sqrt(std::max(1 / std::norm(half) - 1, 0.0)));
  sizes.radius = std::max(radii.real(), radii.imag());
  sizes.rise = std::abs(centre) * sizes.radius;
  double sweep = std::arg((-half - centre) / (half - centre));
  if (arc.sweeps_clockwise != (sweep > 0)) sweep += (arc.sweeps_clockwise ? 2 : -2) * std::numbers::pi;
  return [=, middle = (start + planar(arc.end)) / 2.0](double t) {
    const Planar unit = centre + (half - centre) * std::polar(1.0, t * sweep);
    return middle + axis * Planar(unit.real() * radii.real(), unit.imag() * radii.imag());
  };
}

Curve cubic_of(const Planar& start, const PathSegment& cubic) {
  return [start, first = planar(cubic.controls[0]), second = planar(cubic.controls[1]),
          end = planar(cubic.end)](double t) {
    const double s = 1 - t;
    return s * s * (s * start + 3 * t * first) + t * t * (3 * s * second + t * end);
  };
}

void add_curve(Polyline& polyline, const Curve& curve, double magnification) {
  double length = 0;
  for (int eighth = 0; eighth < 8; ++eighth)
    length += std::abs(curve((eighth + 1) / 8.0) - curve(eighth / 8.0));
  const int steps = static_cast<int>(std::clamp(5 * std::sqrt(length * magnification), 8.0, 400.0));
  // A short step at each end gives a cap or a join the curve's true direction.
  constexpr double short_step = 1e-4;
  for (int step = 0; step <= steps; ++step)
    add_vertex(polyline, curve(std::clamp(1.0 * step / steps, short_step, 1 - short_step)), false);
}

/// Adds the left edge of the stroke of a polyline. `half` is half its width.
void add_left_edge(Polyline& outline, const std::vector<Polyline::Vertex>& vertices, bool is_closed,
                   double half) {
  constexpr double miter_limit = 4;
  const std::size_t count = vertices.size();
  const auto normal_after = [&](std::size_t index) {
    const Planar direction =
        planar(vertices[(index + 1) % count].point) - planar(vertices[index % count].point);
    return direction * Planar(0, -half) / std::abs(direction);
  };
  for (std::size_t index = 0; index < count; ++index) {
    const Planar at = planar(vertices[index].point);
    const Planar before = normal_after(index > 0 || is_closed ? index + count - 1 : index);
    const Planar after = normal_after(index + 1 < count || is_closed ? index : index - 1);
    const double turn = std::arg(after / before);
    const double miter = 1 / std::cos(turn / 2);
    const bool is_slight = std::abs(turn) < 0.3;
    if (std::abs(miter - miter_limit) < 0.05) note_undefined("a join lies at the miter limit");
    if (!vertices[index].is_corner && !is_slight)
      note_undefined("a stroke follows a curve with a cusp, which SVG leaves open");
    if (is_slight || (turn > 0 && miter <= miter_limit)) {
      add_vertex(outline, at + before * std::polar(miter, turn / 2), vertices[index].is_corner);
      continue;
    }
    // On the inside of a corner the edge goes through the vertex, so that both lines keep their full width.
    add_vertex(outline, at + before);
    if (turn < 0) add_vertex(outline, at);
    add_vertex(outline, at + after);
  }
}

}  // namespace

std::vector<Polyline> polylines_of(const std::vector<PathSegment>& path, double magnification, Dots dots) {
  using enum PathSegment::Kind;
  std::vector<Polyline> polylines;
  Planar current;
  for (const PathSegment& segment : path) {
    if (segment.kind == move || polylines.back().is_closed) polylines.emplace_back();
    Polyline& polyline = polylines.back();
    if (segment.kind == move) {
      current = planar(segment.end);
      continue;
    }
    add_vertex(polyline, current);
    const Planar radii = planar(segment.controls[0]);
    if (segment.kind == cubic) add_curve(polyline, cubic_of(current, segment), magnification);
    if (segment.kind == arc && radii.real() * radii.imag() != 0 && current != planar(segment.end))
      add_curve(polyline, arc_of(current, segment, polyline.arcs.emplace_back()), magnification);
    add_vertex(polyline, current = planar(segment.end));
    polyline.is_closed = segment.kind == close;
    if (polyline.is_closed && polyline.vertices.size() > 1) polyline.vertices.pop_back();
  }
  std::erase_if(polylines,
                [&](const Polyline& each) { return each.vertices.size() < (dots == Dots::kept ? 1 : 2); });
  return polylines;
}

std::vector<Polyline> stroke_of(const std::vector<Polyline>& polylines, double width) {
  std::vector<Polyline> outlines;
  for (const Polyline& polyline : polylines) {
    add_left_edge(outlines.emplace_back(), polyline.vertices, polyline.is_closed, width / 2);
    add_left_edge(polyline.is_closed ? outlines.emplace_back() : outlines.back(),
                  {polyline.vertices.rbegin(), polyline.vertices.rend()}, polyline.is_closed, width / 2);
  }
  return outlines;
}

}  // namespace plumbline
