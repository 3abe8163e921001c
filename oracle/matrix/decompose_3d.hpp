#pragma once

#include "oracle/matrix/quaternion.hpp"

namespace plumbline {

/// These are the factors in: matrix / m44 = Perspective · Translate · Rotate · Skew · Scale.
struct Decomposed3d {
  Vector3 translate;
  Vector3 scale{1, 1, 1};
  /// The shear factors are XY, XZ and YZ.
  Vector3 skew;
  Vector4 perspective{0, 0, 0, 1};
  Quaternion quaternion{0, 0, 0, 1};
};

[[nodiscard]] bool is_decomposable(const Product& product);
/// The matrix must be decomposable.
[[nodiscard]] Decomposed3d decompose_3d(const Matrix4& matrix);
[[nodiscard]] Matrix4 recompose(const Decomposed3d& parts);

// Deviations replace these steps.
[[nodiscard]] Matrix4 normalised(const Matrix4& matrix);
void undo_flip(Frame& columns, Decomposed3d& parts);

[[nodiscard]] std::string describe(const Decomposed3d& parts);

}  // namespace plumbline
