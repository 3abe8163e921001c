#include "oracle/matrix/decompose_3d.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Vector3 bottom_row(const Matrix4& matrix) { return {matrix.at(3, 0), matrix.at(3, 1), matrix.at(3, 2)}; }

bool is_constant_zero(const Vector3& vector) {
  return std::all_of(vector.begin(), vector.end(), [](const Real& each) { return each.is_constant_zero(); });
}

double largest_of(const Vector3& vector) {
  return std::max({std::abs(vector[0].approximate()), std::abs(vector[1].approximate()),
                   std::abs(vector[2].approximate())});
}

/// Solves bottom row = perspective · affine part, by Cramer's rule.
Vector4 perspective_of(const Matrix4& matrix) {
  Vector3 row = bottom_row(matrix);
  if (is_constant_zero(row)) return {0, 0, 0, 1};
  applied("decompose.perspective");
  const Frame columns{matrix.column(0), matrix.column(1), matrix.column(2)};
  const Frame normals{cross(columns[1], columns[2]), cross(columns[2], columns[0]),
                      cross(columns[0], columns[1])};
  const auto solve = [&] {
    return (row[0] * normals[0] + row[1] * normals[1] + row[2] * normals[2]) / dot(columns[0], normals[0]);
  };
  Vector3 solution = solve();

  if (deriving_tolerances()) {
    // The text inverts a 4x4. Pivoting on its translation mixes the roundings of that equation, whose terms
    // are m44 and each shift times its unknown, into every other.
    double pivot = HUGE_VAL;
    double largest_term = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const Real& shift = matrix.at(axis, 3);
      if (!shift.is_constant_zero()) pivot = std::min(pivot, std::abs(shift.approximate()));
      largest_term = std::max(largest_term, std::abs(shift.approximate() * solution[axis].approximate()));
    }
    for (int column = 0; column < 3; ++column) {
      row[column] =
          allow_rounding(row[column], largest_term * std::min(1.0, largest_of(columns[column]) / pivot));
    }
    solution = solve();
  }

  // Elimination spreads the largest unknown's rounding over the others.
  const double largest = largest_of(solution);
  for (Real& unknown : solution) unknown = allow_rounding(unknown, largest);
  return {solution[0], solution[1], solution[2], matrix.m44() - dot(solution, matrix.column(3))};
}

}  // namespace

std::optional<int> sole_component(const Vector3& vector) {
  for (int index = 0; index < 3; ++index) {
    if (vector[(index + 1) % 3].is_constant_zero() && vector[(index + 2) % 3].is_constant_zero())
      return index;
  }
  return std::nullopt;
}

bool is_decomposable(const Product& product) {
  const Matrix4& matrix = product.matrix;
  // Without perspective, the determinant is m44 times that of the upper 3x3.
  const bool regular =
      !is_zero(matrix.m44(), about_singularity) &&
      !is_zero(is_constant_zero(bottom_row(matrix)) ? product.determinant() : cofactor(matrix, 3, 3),
               about_singularity);
  if (!regular) applied("decompose.singular");
  return regular;
}

Matrix4 normalised(const Matrix4& matrix) {
  if ((matrix.m44() - 1).is_constant_zero()) return matrix;
  applied("decompose.normalise");
  Matrix4 result{matrix.entries / matrix.m44()};
  result.at(3, 3) = 1;
  return result;
}

void undo_reflection(Frame& frame, Decomposed3d& parts) {
  parts.scale = Vector3{} - parts.scale;
  for (Vector3& axis : frame) axis = Vector3{} - axis;
}

Decomposed3d decompose_3d(const Matrix4& matrix) {
  applied("decompose.scale-skew");
  const Matrix4 unit = step<normalised>(matrix);
  Decomposed3d parts{.translate = unit.column(3), .perspective = perspective_of(unit)};

  // Gram-Schmidt on the columns. One with a sole component gives exact ones and zeros, which its error bounds
  // alone would never show.
  Frame frame{unit.column(0), unit.column(1), unit.column(2)};
  for (int axis = 0, first_skew = 0; axis < 3; first_skew += axis, ++axis) {
    for (int earlier = 0; earlier < axis; ++earlier) {
      Real& skew = parts.skew[first_skew + earlier];
      skew = dot(frame[earlier], frame[axis]);
      frame[axis] = frame[axis] - skew * frame[earlier];
      if (const auto along = sole_component(frame[earlier]))
        frame[axis][*along] = with_error_of(0, frame[axis][*along]);
    }
    // What is perpendicular to two axes in the plane lies along z.
    if (axis == 2 && frame[0][2].is_constant_zero() && frame[1][2].is_constant_zero())
      frame[2] = {with_error_of(0, frame[2][0]), with_error_of(0, frame[2][1]), frame[2][2]};
    parts.scale[axis] = length(frame[axis]);
    frame[axis] = frame[axis] / parts.scale[axis];
    if (const auto along = sole_component(frame[axis])) {
      frame[axis][*along] = with_error_of(sign(frame[axis][*along]), frame[axis][*along]);
    }
    for (int earlier = 0; earlier < axis; ++earlier) {
      Real& skew = parts.skew[first_skew + earlier];
      skew = skew / parts.scale[axis];
    }
  }

  if (sign(dot(frame[0], cross(frame[1], frame[2]))) < 0) {
    applied("decompose.reflection");
    step<undo_reflection>(frame, parts);
  }
  parts.quaternion = step<quaternion_of>(frame);
  return parts;
}

Matrix4 recompose(const Decomposed3d& parts) {
  const Frame frame = step<frame_of>(parts.quaternion);
  Matrix4 matrix = Matrix4::translation(parts.translate);
  matrix.set_column(0, parts.scale[0] * frame[0]);
  matrix.set_column(1, parts.scale[1] * (frame[1] + parts.skew[0] * frame[0]));
  matrix.set_column(2, parts.scale[2] * (frame[2] + parts.skew[1] * frame[0] + parts.skew[2] * frame[1]));
  const Vector3 tilt{parts.perspective[0], parts.perspective[1], parts.perspective[2]};
  for (int column = 0; column < 4; ++column) matrix.at(3, column) = dot(tilt, matrix.column(column));
  matrix.at(3, 3) += parts.perspective[3];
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
