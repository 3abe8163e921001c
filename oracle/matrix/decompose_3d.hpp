#pragma once

#include <optional>

#include <optional>

#include "oracle/matrix/quaternion.hpp"

namespace plumbline {

/// matrix / m44 = Perspective · Translate · Rotate · Skew · Scale
struct Decomposed3d {
  Vector3 translate;
  Vector3 scale{1, 1, 1};
  /// XY, XZ, YZ.
  Vector3 skew;
  Vector4 perspective{0, 0, 0, 1};
  Quaternion quaternion{0, 0, 0, 1};
};

/// Transforms 2, §13.1.1: m44 is not zero, and the upper 3x3 is regular.
[[nodiscard]] bool is_decomposable(const Product& product);
/// The matrix must be decomposable.
[[nodiscard]] Decomposed3d decompose_3d(const Matrix4& matrix);
/// Transforms 2, §13.1.3
[[nodiscard]] Matrix4 recompose(const Decomposed3d& parts);

/// Steps that deviations stand in for.
[[nodiscard]] Matrix4 normalised(const Matrix4& matrix);
void undo_reflection(Frame& frame, Decomposed3d& parts);

[[nodiscard]] std::string describe(const Decomposed3d& parts);

/// The index of the only component that is not zero by construction.
[[nodiscard]] std::optional<int> sole_component(const Vector3& vector);

}  // namespace plumbline
