#include "oracle/scene/plane_geometry.hpp"

namespace plumbline {

Polygon Polygon::of(const Rect& rect) {
  const Real right = rect.x + rect.width;
  const Real bottom = rect.y + rect.height;
  return {{{{rect.x, rect.y, 1}}, {{right, rect.y, 1}}, {{right, bottom, 1}}, {{rect.x, bottom, 1}}}};
}

Sides sides_of(const Polygon& polygon, const Line& line) {
  Sides sides;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    const int side = sign_of_dot(line, vertex.point);
    sides.positive = sides.positive || side > 0;
    sides.negative = sides.negative || side < 0;
    if (sides.positive && sides.negative) break;
  }
  return sides;
}

std::array<Polygon, 2> halves_of(const Polygon& polygon, const Line& line, std::array<int, 2> cuts) {
  std::array<Polygon, 2> halves;
  for (Polygon& half : halves) half.vertices.reserve(polygon.vertices.size() + 1);
  int side = sign_of_dot(line, polygon.vertices.front().point);
  for (std::size_t index = 0; index < polygon.vertices.size(); ++index) {
    const Polygon::Vertex& vertex = polygon.vertices[index];
    const Vector3& next = polygon.vertices[(index + 1) % polygon.vertices.size()].point;
    const int next_side = sign_of_dot(line, next);
    if (side >= 0)
      halves[0].vertices.push_back({vertex.point, side == 0 && next_side < 0 ? cuts[0] : vertex.cut});
    if (side <= 0)
      halves[1].vertices.push_back({vertex.point, side == 0 && next_side > 0 ? cuts[1] : vertex.cut});
    if (side * next_side < 0) {
      const Real height = dot(line, vertex.point);
      const Vector3 crossing = lerp(vertex.point, next, height / (height - dot(line, next)));
      halves[0].vertices.push_back({crossing, side > 0 ? cuts[0] : vertex.cut});
      halves[1].vertices.push_back({crossing, side < 0 ? cuts[1] : vertex.cut});
    }
    side = next_side;
  }
  return halves;
}

Polygon clipped(const Polygon& polygon, const Line& line, int cut) {
  const Sides sides = sides_of(polygon, line);
  if (!sides.negative) return polygon;
  return sides.positive ? std::move(halves_of(polygon, line, {cut, cut})[0]) : Polygon{};
}

std::vector<Line> edges_of(const Rect& rect) {
  return {{0, 1, -rect.y}, {-1, 0, rect.x + rect.width}, {0, -1, rect.y + rect.height}, {1, 0, -rect.x}};
}

Line line_of_intersection(const Vector4& plane, const Matrix4& matrix) {
  Line line;
  for (int row = 0; row < 4; ++row)
    line = line + plane[row] * Vector3{matrix.at(row, 0), matrix.at(row, 1), matrix.at(row, 3)};
  return line;
}

Line pulled_back(const Line& line, const Matrix4& matrix) {
  return line_of_intersection({line[0], line[1], 0, line[2]}, matrix);
}

/// Rule clip.partly-behind: CSS Transforms 2, §4.2.
/// https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes
Line in_front_of_viewer(const Matrix4& matrix) { return {matrix.at(3, 0), matrix.at(3, 1), matrix.at(3, 3)}; }

Vector4 mapped(const Matrix4& matrix, const Vector3& point) {
  return matrix * Vector4{point[0], point[1], 0, 1};
}

/// Rule context.flatten: CSS Transforms 2, §4.1.
/// https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering
Matrix4 flattened(Matrix4 matrix) {
  for (int index = 0; index < 4; ++index) matrix.at(2, index) = matrix.at(index, 2) = index == 2 ? 1 : 0;
  return matrix;
}

}  // namespace plumbline
