#pragma once

#include "oracle/matrix/matrix4.hpp"

namespace plumbline {

/// These are the factors in: matrix = Translate · Residual · Rotate · Shear · Scale. A decomposition uses the
/// residual or the shear, and leaves the other at the identity.
struct Decomposed2d {
  Vector2 translate;
  /// The residual is the text's m11, m12, m21 and m22.
  Vector4 residual{1, 0, 0, 1};
  /// The angle lies in (-180°, 180°].
  Real angle;
  Real shear;
  Vector2 scale{1, 1};
};

[[nodiscard]] Decomposed2d decompose_with_residual(const Matrix4& matrix);
/// The matrix must be invertible.
[[nodiscard]] Decomposed2d decompose_with_shear(const Matrix4& matrix);
/// This is the "unmatrix" of the 2012 draft as it is printed, in which no scale is negative.
[[nodiscard]] Decomposed2d decompose_without_flip(const Matrix4& matrix);
[[nodiscard]] Matrix4 recompose(const Decomposed2d& parts);

/// Returns the axis whose scale a reflection negates: 0 for x, or 1 for y. A deviation replaces this step.
[[nodiscard]] int flipped_axis(const Matrix4& matrix);

[[nodiscard]] std::string describe(const Decomposed2d& parts);

}  // namespace plumbline
