#pragma once

#include <vector>

#include "oracle/matrix/element.hpp"

/// Convex regions of a plane, on certified numbers. A point is (x, y, 1), and a line ℓ stands for ℓ · point ≥
/// 0.
namespace plumbline {

using Line = Vector3;

struct Polygon {
  struct Vertex {
    Vector3 point;
    /// The index, in the caller's numbering, of the line that cut the edge leaving this vertex; -1 for an
    /// original edge.
    int cut = -1;
  };
  std::vector<Vertex> vertices;

  /// Top left, top right, bottom right, bottom left.
  [[nodiscard]] static Polygon of(const Rect& rect);
  [[nodiscard]] bool is_empty() const { return vertices.empty(); }
};

/// Which sides of a line a polygon has vertices on.
struct Sides {
  bool positive = false;
  bool negative = false;
};

[[nodiscard]] Sides sides_of(const Polygon& polygon, const Line& line);
/// The part where ℓ · point ≥ 0, or nothing if that has no area. The new edge is marked `cut`.
[[nodiscard]] Polygon clipped(const Polygon& polygon, const Line& line, int cut = -1);

[[nodiscard]] std::vector<Line> edges_of(const Rect& rect);

/// A line of the plane that `matrix` flattens into, as a line of the plane z = 0 that it starts from.
[[nodiscard]] Line pulled_back(const Line& line, const Matrix4& matrix);
/// Where, in the plane z = 0, a plane of the space that `matrix` maps into is positive.
[[nodiscard]] Line line_of_intersection(const Vector4& plane, const Matrix4& matrix);
/// Where w ≥ 0 (Transforms 2, §4.2).
[[nodiscard]] Line in_front_of_viewer(const Matrix4& matrix);
[[nodiscard]] Vector4 mapped(const Matrix4& matrix, const Vector3& point);
/// The same on the plane z = 0, with depth dropped before and after.
[[nodiscard]] Matrix4 flattened(Matrix4 matrix);

}  // namespace plumbline
