#include "oracle/matrix/decompose_2d.hpp"

#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// What both decompositions start from.
struct Axes {
  Vector2 x;
  Vector2 y;
  Real determinant;
  /// -1 for the axis that is reflected.
  Vector2 signs{1, 1};

  explicit Axes(const Matrix4& matrix)
      : x{matrix.at(0, 0), matrix.at(1, 0)},
        y{matrix.at(0, 1), matrix.at(1, 1)},
        determinant(x[0] * y[1] - x[1] * y[0]) {
    if (sign(determinant) >= 0) return;
    applied("interpolate.reflection-2d");
    signs[step<reflected_axis>(matrix)] = -1;
  }
};

Real angle_of(const Vector2& direction) {
  Real angle = atan2(direction[1], direction[0]);
  // Along the negative x axis, an engine's error can carry the angle to the far end of its range.
  if (direction[0].approximate() < 0 && strays_across_zero(direction[1], "whether an angle is 180° or -180°"))
    return angle - 360 * sign(angle);
  return angle;
}

}  // namespace

int reflected_axis(const Matrix4& matrix) {
  return less(matrix.at(0, 0), matrix.at(1, 1), "which axis is reflected") ? 0 : 1;
}

Decomposed2d decompose_with_shear(const Matrix4& matrix) {
  const Axes axes(matrix);
  const Real x_scale = axes.signs[0] * length(axes.x);
  return {.translate = {matrix.at(0, 3), matrix.at(1, 3)},
          .angle = angle_of(axes.signs[0] * axes.x),
          .shear = dot(axes.x, axes.y) / axes.determinant,
          .scale = {x_scale, axes.determinant / x_scale}};
}

Decomposed2d decompose_with_residual(const Matrix4& matrix) {
  const Axes axes(matrix);
  const Vector2 scale{axes.signs[0] * length(axes.x), axes.signs[1] * length(axes.y)};
  const Vector2 x = sign(scale[0]) != 0 ? axes.x / scale[0] : axes.x;
  const Vector2 y = sign(scale[1]) != 0 ? axes.y / scale[1] : axes.y;
  const Vector2 turn = sign(scale[0]) != 0 ? x : Vector2{1, 0};
  const Vector2 first = turn[0] * x - turn[1] * y;
  const Vector2 second = turn[1] * x + turn[0] * y;
  return {.translate = {matrix.at(0, 3), matrix.at(1, 3)},
          .residual = {first[0], first[1], second[0], second[1]},
          .angle = angle_of(axes.signs[0] * axes.x),
          .scale = scale};
}

Matrix4 recompose(const Decomposed2d& parts) {
  const auto [sine, cosine] = sin_cos(parts.angle);
  const Vector2 first{parts.residual[0], parts.residual[1]};
  const Vector2 second{parts.residual[2], parts.residual[3]};
  const Vector2 x = cosine * first + sine * second;
  const Vector2 y = cosine * second - sine * first + parts.shear * x;
  return Matrix4::affine({parts.scale[0] * x[0], parts.scale[0] * x[1], parts.scale[1] * y[0],
                          parts.scale[1] * y[1], parts.translate[0], parts.translate[1]});
}

std::string describe(const Decomposed2d& parts) {
  using Values = std::span<const Real>;
  return "\n  translate " + describe(Values(parts.translate)) + "\n  residual  " +
         describe(Values(parts.residual)) + "\n  angle     " + describe(parts.angle) + "\n  shear     " +
         describe(parts.shear) + "\n  scale     " + describe(Values(parts.scale));
}

}  // namespace plumbline
