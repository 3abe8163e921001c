#pragma once

#include <vector>

#include "oracle/element/rect.hpp"
#include "oracle/matrix/matrix4.hpp"

/// This is the geometry of convex regions of a plane, in certified numbers. A point is (x, y, 1), and a line
/// ℓ stands for the half plane ℓ · point ≥ 0.
namespace plumbline {

using Line = Vector3;

struct Polygon {
  struct Vertex {
    Vector3 point;
    /// If a line cut the edge that leaves this vertex, this is its index in the caller's numbering. It is -1
    /// for an original edge.
    int cut = -1;
  };
  std::vector<Vertex> vertices;

  /// The vertices go clockwise from the top left.
  [[nodiscard]] static Polygon of(const Rect& rect);
  [[nodiscard]] bool is_empty() const { return vertices.empty(); }
};

/// This says on which sides of a line a polygon has vertices.
struct Sides {
  bool positive = false;
  bool negative = false;
};

[[nodiscard]] Sides sides_of(const Polygon& polygon, const Line& line);
/// The line must cross the polygon. Returns its positive part and its negative one, whose new edges are
/// marked with `cuts`.
[[nodiscard]] std::array<Polygon, 2> halves_of(const Polygon& polygon, const Line& line,
                                               std::array<int, 2> cuts);
/// Returns the part where ℓ · point ≥ 0, or nothing if that has no area. The new edge is marked `cut`.
[[nodiscard]] Polygon clipped(const Polygon& polygon, const Line& line, int cut = -1);

[[nodiscard]] std::vector<Line> edges_of(const Rect& rect);

/// Takes a line of the plane that `matrix` flattens into, and returns it as a line of the plane z = 0 that it
/// starts from.
[[nodiscard]] Line pulled_back(const Line& line, const Matrix4& matrix);
/// Takes a plane of the space that `matrix` maps into, and returns the part of the plane z = 0 that lands on
/// its positive side.
[[nodiscard]] Line line_of_intersection(const Vector4& plane, const Matrix4& matrix);
/// Returns the part of the plane z = 0 that has w ≥ 0 after the matrix.
[[nodiscard]] Line in_front_of_viewer(const Matrix4& matrix);
[[nodiscard]] Vector4 mapped(const Matrix4& matrix, const Vector3& point);
/// Returns the matrix that does the same to the plane z = 0, but drops depth before and after.
[[nodiscard]] Matrix4 flattened(Matrix4 matrix);

}  // namespace plumbline
