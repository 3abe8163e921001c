#include "oracle/matrix/decompose_2d.hpp"

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/rotations.hpp"
#include "oracle/trace/trace.hpp"

// The text calls the images of the two axes `row0` and `row1`. Here they are x and y.
namespace plumbline {
namespace {

std::array<Vector2, 2> axes_of(const Matrix4& matrix) {
  return {{{matrix.at(0, 0), matrix.at(1, 0)}, {matrix.at(0, 1), matrix.at(1, 1)}}};
}

/// Rule interpolate.reflection-2d: CSS Transforms 1, §11.2.1.
/// https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix
/// A negative determinant means that one axis was flipped, and its scale gets the sign -1.
Vector2 signs_of_scale(const Matrix4& matrix, const Real& determinant) {
  if (sign(determinant) >= 0) return {1, 1};
  applied("interpolate.reflection-2d");
  return step<flipped_axis>(matrix) == 0 ? Vector2{-1, 1} : Vector2{1, -1};
}

}  // namespace

/// Rule interpolate.reflection-2d: CSS Transforms 1, §11.2.1.
/// https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix
int flipped_axis(const Matrix4& matrix) {
  return less(matrix.at(0, 0), matrix.at(1, 1), "which axis is reflected") ? 0 : 1;
}

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.1.
/// https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix
/// This is the reading matrix-2d=residual, which follows the pseudo-code.
Decomposed2d decompose_with_residual(const Matrix4& matrix) {
  const auto [x, y] = axes_of(matrix);
  Decomposed2d parts{.translate = {matrix.at(0, 3), matrix.at(1, 3)}};

  const Vector2 signs = signs_of_scale(matrix, x[0] * y[1] - x[1] * y[0]);
  parts.scale = {signs[0] * length(x), signs[1] * length(y)};

  const Vector2 unit_x = sign(parts.scale[0]) != 0 ? x / parts.scale[0] : x;
  const Vector2 unit_y = sign(parts.scale[1]) != 0 ? y / parts.scale[1] : y;

  parts.angle = polar_angle(signs[0] * x);
  const auto [cosine, sine] = sign(parts.scale[0]) != 0 ? unit_x : Vector2{1, 0};
  const auto [m11, m12] = cosine * unit_x - sine * unit_y;
  const auto [m21, m22] = sine * unit_x + cosine * unit_y;
  parts.residual = {m11, m12, m21, m22};
  return parts;
}

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.1.
/// https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix
/// This is the reading matrix-2d=shear: the "unmatrix" of the 2012 draft, with an axis flipped as in Level 1.
Decomposed2d decompose_with_shear(const Matrix4& matrix) {
  const auto [x, y] = axes_of(matrix);
  const Real determinant = x[0] * y[1] - x[1] * y[0];
  const Real sign_x = signs_of_scale(matrix, determinant)[0];
  const Real scale_x = sign_x * length(x);
  return {.translate = {matrix.at(0, 3), matrix.at(1, 3)},
          .angle = polar_angle(sign_x * x),
          .shear = dot(x, y) / determinant,
          .scale = {scale_x, determinant / scale_x}};
}

Decomposed2d decompose_without_flip(const Matrix4& matrix) {
  const auto [x, y] = axes_of(matrix);
  const Real area = abs(x[0] * y[1] - x[1] * y[0]);
  return {.translate = {matrix.at(0, 3), matrix.at(1, 3)},
          .angle = polar_angle(x),
          .shear = dot(x, y) / area,
          .scale = {length(x), area / length(x)}};
}

/// Rule interpolate.matrix-2d: CSS Transforms 1, §11.2.3.
/// https://drafts.csswg.org/css-transforms-1/#recomposing-to-a-2d-matrix
/// This undoes the decomposition, so it keeps the translation as it is.
Matrix4 recompose(const Decomposed2d& parts) {
  const auto& [m11, m12, m21, m22] = parts.residual;
  const auto [sine, cosine] = sin_cos(parts.angle);
  const Vector2 x = cosine * Vector2{m11, m12} + sine * Vector2{m21, m22};
  const Vector2 y = cosine * Vector2{m21, m22} - sine * Vector2{m11, m12} + parts.shear * x;
  const auto [a, b] = parts.scale[0] * x;
  const auto [c, d] = parts.scale[1] * y;
  return Matrix4::affine({a, b, c, d, parts.translate[0], parts.translate[1]});
}

std::string describe(const Decomposed2d& parts) {
  using Values = std::span<const Real>;
  return "\n  translate " + describe(Values(parts.translate)) + "\n  residual  " +
         describe(Values(parts.residual)) + "\n  angle     " + describe(parts.angle) + "\n  shear     " +
         describe(parts.shear) + "\n  scale     " + describe(Values(parts.scale));
}

}  // namespace plumbline
