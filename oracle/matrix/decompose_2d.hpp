#pragma once

#include "oracle/matrix/matrix4.hpp"

namespace plumbline {

using Vector2 = std::array<Real, 2>;

/// Translate · Residual · Rotate · Shear · Scale. A decomposition uses the residual or the shear, never both.
struct Decomposed2d {
  Vector2 translate;
  /// A 2x2, column by column.
  Vector4 residual{1, 0, 0, 1};
  /// In (-180°, 180°].
  Real angle;
  Real shear;
  Vector2 scale{1, 1};
};

/// The "unmatrix" of the 2012 draft, with a reflection kept as Transforms 1 keeps it. The matrix must be
/// regular.
[[nodiscard]] Decomposed2d decompose_with_shear(const Matrix4& matrix);
/// Transforms 1, §11.2.1
[[nodiscard]] Decomposed2d decompose_with_residual(const Matrix4& matrix);
/// Transforms 1, §11.2.3, but translating last, so that it undoes the decomposition.
[[nodiscard]] Matrix4 recompose(const Decomposed2d& parts);

/// The axis whose scale a reflection negates: 0 for x, 1 for y.
[[nodiscard]] int reflected_axis(const Matrix4& matrix);

[[nodiscard]] std::string describe(const Decomposed2d& parts);

}  // namespace plumbline
