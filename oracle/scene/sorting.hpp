#pragma once

#include <boost/container/small_vector.hpp>
#include <memory>

#include "oracle/scene/plane_geometry.hpp"

/// These rules intersect the planes of one 3D rendering context, and order them by depth.
namespace plumbline {

/// Up to this many planes are all held against each other. More are sorted by where they overlap.
inline constexpr std::size_t few_planes = 24;

/// A plane is a flat piece of the context. Planes are listed in painting order, which decides between
/// coplanar ones.
struct Plane {
  /// This matrix takes its own coordinates to the context's.
  Matrix4 matrix;
  /// The extent is in its own coordinates, and is already clipped at w = 0.
  Polygon extent;
  /// The equation is positive on the viewer's side.
  Vector4 equation;
};

/// Returns the plane that `matrix` takes z = 0 to, positive on the side that +z goes to. The matrix must be
/// invertible.
[[nodiscard]] Vector4 equation_of_plane(const Matrix4& matrix);

struct Fragment {
  std::size_t plane;
  /// These lines cut the fragment out of its plane. Many fragments share each.
  boost::container::small_vector<std::shared_ptr<const Line>, 4> cuts;
};

/// Returns the planes from back to front, split wherever that is needed to give an order. The result is that
/// of Newell's algorithm, but the method is a binary space partition, which needs no special case for cycles.
[[nodiscard]] std::vector<Fragment> split_and_sort(const std::vector<Plane>& planes);

}  // namespace plumbline
