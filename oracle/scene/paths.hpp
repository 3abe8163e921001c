#pragma once

#include "oracle/css/path_data.hpp"
#include "oracle/scene/picture.hpp"

/// These turn SVG paths and their strokes into straight lines. Only pictures need that, so they work in
/// doubles.
namespace plumbline {

struct Polyline {
  struct Vertex {
    Point point;
    /// A command ends here. Any other vertex is one of the many along a curve.
    bool is_corner = true;
  };

  /// An elliptical arc has this larger radius, and its centre lies up to `rise` from its chord.
  struct Arc {
    double radius;
    double rise;
  };

  std::vector<Vertex> vertices;
  bool is_closed = false;
  std::vector<Arc> arcs;
};

/// A dot is a subpath with no length, which only round or square caps show. It has one vertex.
enum class Dots { dropped, kept };

/// Returns a polyline for each subpath. It stays within a twentieth of a pixel of the path, if one unit spans
/// `magnification` pixels.
[[nodiscard]] std::vector<Polyline> polylines_of(const std::vector<PathSegment>& path, double magnification,
                                                 Dots dots = Dots::dropped);

/// Returns the outline of the stroke, with SVG's initial butt caps and miter joins.
[[nodiscard]] std::vector<Polyline> stroke_of(const std::vector<Polyline>& polylines, double width);

}  // namespace plumbline
