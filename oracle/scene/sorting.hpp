#pragma once

#include "oracle/scene/plane_geometry.hpp"

/// Intersection and depth order in one 3D rendering context: Transforms 2, §4.1.2.
namespace plumbline {

/// A flat piece of the context. They come in painting order, which decides between coplanar ones.
struct Plane {
  /// From its own coordinates to the context's.
  Matrix4 matrix;
  /// In its own coordinates, and already clipped at w = 0.
  Polygon extent;
  /// Positive on the viewer's side.
  Vector4 equation;
};

/// The plane that `matrix` takes z = 0 to, positive on the side that +z goes to. The matrix must be regular.
[[nodiscard]] Vector4 equation_of_plane(const Matrix4& matrix);

struct Fragment {
  std::size_t plane;
  /// What cuts it out of its plane.
  std::vector<Line> cuts;
};

/// Back to front, split wherever that is needed to give an order. The result is Newell's; the method is a
/// binary space partition, which needs no special case for cycles.
[[nodiscard]] std::vector<Fragment> split_and_sort(const std::vector<Plane>& planes);

}  // namespace plumbline
