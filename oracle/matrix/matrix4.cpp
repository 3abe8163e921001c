#include "oracle/matrix/matrix4.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/number/branch.hpp"

namespace plumbline {

void Matrix4::set_column(int index, const Vector3& values) {
  for (int row = 0; row < 3; ++row) at(row, index) = values[row];
}

Matrix4 Matrix4::of(std::span<const Real> values) {
  Matrix4 matrix;
  std::copy_n(values.begin(), matrix.entries.size(), matrix.entries.begin());
  return matrix;
}

Matrix4 Matrix4::affine(const std::array<Real, 6>& values) {
  const auto& [a, b, c, d, e, f] = values;
  return {{a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1}};
}

std::array<Real, 6> Matrix4::affine_entries() const {
  return {at(0, 0), at(1, 0), at(0, 1), at(1, 1), at(0, 3), at(1, 3)};
}

Matrix4 Matrix4::translation(const Vector3& offset) {
  Matrix4 matrix;
  matrix.set_column(3, offset);
  return matrix;
}

Matrix4 Matrix4::scaling(const Vector3& factors) {
  Matrix4 matrix;
  for (int axis = 0; axis < 3; ++axis) matrix.at(axis, axis) = factors[axis];
  return matrix;
}

Matrix4 operator*(const Matrix4& a, const Matrix4& b) {
  Matrix4 product{{}};
  for (int column = 0; column < 4; ++column) {
    for (int inner = 0; inner < 4; ++inner) {
      const Real& factor = b.at(inner, column);
      if (factor.is_constant_zero()) continue;
      for (int row = 0; row < 4; ++row) {
        if (!a.at(row, inner).is_constant_zero()) product.at(row, column) += a.at(row, inner) * factor;
      }
    }
  }
  return product;
}

Vector4 operator*(const Matrix4& matrix, const Vector4& point) {
  Vector4 result;
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 4; ++row) result[row] += matrix.at(row, column) * point[column];
  }
  return result;
}

Matrix4 transposed(const Matrix4& matrix) {
  Matrix4 result;
  for (int row = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column) result.at(row, column) = matrix.at(column, row);
  }
  return result;
}

Real cofactor(const Matrix4& matrix, int row, int column) {
  const auto at = [&](int minor_row, int minor_column) -> const Real& {
    return matrix.at(minor_row + (minor_row >= row ? 1 : 0), minor_column + (minor_column >= column ? 1 : 0));
  };
  Real minor;
  for (int i = 0; i < 3; ++i) {
    if (at(i, 2).is_constant_zero()) continue;
    minor += at(i, 2) * (at((i + 1) % 3, 0) * at((i + 2) % 3, 1) - at((i + 2) % 3, 0) * at((i + 1) % 3, 1));
  }
  return (row + column) % 2 == 0 ? minor : -minor;
}

Real determinant(const Matrix4& matrix) {
  Real sum;
  for (int column = 0; column < 4; ++column) {
    if (!matrix.at(3, column).is_constant_zero()) sum += matrix.at(3, column) * cofactor(matrix, 3, column);
  }
  return sum;
}

Matrix4 inverse(const Matrix4& matrix) {
  const Real scale = determinant(matrix);
  Matrix4 result;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) result.at(i, j) = cofactor(matrix, j, i) / scale;
  }
  return result;
}

Matrix4 about(const Vector3& origin, const Matrix4& matrix) {
  return Matrix4::translation(origin) * matrix * Matrix4::translation(Vector3{} - origin);
}

std::array<Real, 10> departures_from_2d(const Matrix4& matrix) {
  const auto& m = matrix.entries;
  return {m[2], m[3], m[6], m[7], m[8], m[9], m[10] - 1, m[11], m[14], m[15] - 1};
}

bool is_2d(const Matrix4& matrix) { return all_zero(departures_from_2d(matrix)); }

std::string describe(const Real& value) { return round(value, Rounding::significant(9)).compact(); }

std::string describe(std::span<const Real> values) {
  std::string text;
  for (const Real& value : values) text += (text.empty() ? "" : ", ") + describe(value);
  return "(" + text + ")";
}

std::string describe(const Matrix4& matrix) {
  std::string text;
  for (int row = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column) {
      text += fmt::format("{}{:>16}", column == 0 ? "\n" : "", describe(matrix.at(row, column)));
    }
  }
  return text;
}

}  // namespace plumbline
