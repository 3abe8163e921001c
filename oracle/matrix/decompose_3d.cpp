#include "oracle/matrix/decompose_3d.hpp"

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/linear.hpp"
#include "oracle/trace/trace.hpp"

// The text calls the columns of the upper 3x3 `row[0]` to `row[2]`. Here they are x, y and z.
namespace plumbline {
namespace {

/// Rule decompose.perspective: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
/// The bottom row is the perspective times the affine part, which the text calls perspectiveMatrix.
Vector4 isolate_perspective(const Matrix4& matrix) {
  if (matrix.is_affine()) return {0, 0, 0, 1};
  applied("decompose.perspective");
  const Vector3 translation = matrix.column(3);
  const Vector3 solved = solve(matrix.upper_3x3(), matrix.bottom_row(), translation);
  return {solved[0], solved[1], solved[2], matrix.m44() - dot(solved, translation)};
}

/// Rule decompose.scale-skew: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
/// This is Gram-Schmidt, and leaves the columns orthonormal.
void take_scale_and_skew(Frame& columns, Decomposed3d& parts) {
  auto& [x, y, z] = columns;
  const Real scale_x = normalise(x);

  const Real xy = remove_component(y, x);
  const Real scale_y = normalise(y);

  const auto [xz, yz] = remove_components(z, x, y);
  const Real scale_z = normalise(z);

  parts.scale = {scale_x, scale_y, scale_z};
  parts.skew = {xy / scale_y, xz / scale_z, yz / scale_z};
}

}  // namespace

/// Rule decompose.singular: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
/// These are the two places where the text returns false: m44 is zero, or the upper 3x3 is singular.
bool is_decomposable(const Product& product) {
  const Matrix4& matrix = product.matrix;
  // An affine matrix is singular exactly when its upper 3x3 is, and a product knows that from its factors.
  const bool is_regular =
      !is_zero(matrix.m44(), about_singularity) &&
      !is_zero(matrix.is_affine() ? product.determinant() : cofactor(matrix, 3, 3), about_singularity);
  if (!is_regular) applied("decompose.singular");
  return is_regular;
}

/// Rule decompose.normalise: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
Matrix4 normalised(const Matrix4& matrix) {
  if ((matrix.m44() - 1).is_constant_zero()) return matrix;
  applied("decompose.normalise");
  Matrix4 result{matrix.entries / matrix.m44()};
  result.at(3, 3) = 1;
  return result;
}

/// Rule decompose.reflection: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
void undo_flip(Frame& columns, Decomposed3d& parts) {
  parts.scale = Vector3{} - parts.scale;
  for (Vector3& column : columns) column = Vector3{} - column;
}

/// Rules decompose.scale-skew, decompose.reflection: CSS Transforms 2, §13.1.1.
/// https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix
Decomposed3d decompose_3d(const Matrix4& matrix) {
  applied("decompose.scale-skew");
  Decomposed3d parts;
  const Matrix4 normal = step<normalised>(matrix);
  parts.perspective = isolate_perspective(normal);
  parts.translate = normal.column(3);

  Frame columns = normal.upper_3x3();
  take_scale_and_skew(columns, parts);

  const auto& [x, y, z] = columns;
  if (sign(dot(x, cross(y, z))) < 0) {
    applied("decompose.reflection");
    step<undo_flip>(columns, parts);
  }
  parts.quaternion = step<quaternion_of>(columns);
  return parts;
}

/// Rule interpolate.matrix-3d: CSS Transforms 2, §13.1.3.
/// https://drafts.csswg.org/css-transforms-2/#recomposing-to-a-3d-matrix
/// The product is the text's. It is written out by columns, so the perspective comes last.
Matrix4 recompose(const Decomposed3d& parts) {
  const auto& [translate, scale, skew, perspective, quaternion] = parts;
  Matrix4 matrix = Matrix4::translation(translate);
  const auto [x, y, z] = frame_of(quaternion);
  matrix.set_column(0, scale[0] * x);
  matrix.set_column(1, scale[1] * (y + skew[0] * x));
  matrix.set_column(2, scale[2] * (z + skew[1] * x + skew[2] * y));

  const Vector3 bottom_row{perspective[0], perspective[1], perspective[2]};
  for (int column = 0; column < 4; ++column) matrix.at(3, column) = dot(bottom_row, matrix.column(column));
  matrix.at(3, 3) += perspective[3];
  return matrix;
}

std::string describe(const Decomposed3d& parts) {
  using Values = std::span<const Real>;
  return "\n  translate   " + describe(Values(parts.translate)) + "\n  scale       " +
         describe(Values(parts.scale)) + "\n  skew        " + describe(Values(parts.skew)) +
         "\n  perspective " + describe(Values(parts.perspective)) + "\n  quaternion  " +
         describe(Values(parts.quaternion));
}

}  // namespace plumbline
