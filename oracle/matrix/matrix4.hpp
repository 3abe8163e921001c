#pragma once

#include <array>
#include <span>
#include <string>

#include "oracle/number/vector.hpp"

namespace plumbline {

/// A matrix acts on column vectors.
struct Matrix4 {
  /// The entries come column by column, as in matrix3d().
  std::array<Real, 16> entries{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  [[nodiscard]] Real& at(int row, int column) { return entries[4 * column + row]; }
  [[nodiscard]] const Real& at(int row, int column) const { return entries[4 * column + row]; }
  /// Returns the first three entries of a column.
  [[nodiscard]] Vector3 column(int index) const { return {at(0, index), at(1, index), at(2, index)}; }
  [[nodiscard]] Frame upper_3x3() const { return {column(0), column(1), column(2)}; }
  /// Returns m14, m24 and m34, which make w depend on the point.
  [[nodiscard]] Vector3 bottom_row() const { return {at(3, 0), at(3, 1), at(3, 2)}; }
  /// Says whether the bottom row is zero by construction, as it is when no function has any perspective.
  [[nodiscard]] bool is_affine() const {
    return at(3, 0).is_constant_zero() && at(3, 1).is_constant_zero() && at(3, 2).is_constant_zero();
  }
  void set_column(int index, const Vector3& values);
  [[nodiscard]] const Real& m44() const { return entries[15]; }

  /// Takes the arguments of matrix3d().
  [[nodiscard]] static Matrix4 of(std::span<const Real> values);
  /// Takes the arguments of matrix().
  [[nodiscard]] static Matrix4 affine(const std::array<Real, 6>& values);
  [[nodiscard]] std::array<Real, 6> affine_entries() const;
  [[nodiscard]] static Matrix4 translation(const Vector3& offset);
  [[nodiscard]] static Matrix4 scaling(const Vector3& factors);
};

[[nodiscard]] Matrix4 operator*(const Matrix4& a, const Matrix4& b);
[[nodiscard]] Vector4 operator*(const Matrix4& matrix, const Vector4& point);
[[nodiscard]] Matrix4 transposed(const Matrix4& matrix);
[[nodiscard]] Real cofactor(const Matrix4& matrix, int row, int column);
[[nodiscard]] Real determinant(const Matrix4& matrix);
/// The matrix must be invertible.
[[nodiscard]] Matrix4 inverse(const Matrix4& matrix);
/// Returns the same transform about another origin.
[[nodiscard]] Matrix4 about(const Vector3& origin, const Matrix4& matrix);

/// Returns values that are all zero exactly when the matrix is 2D (CSS Transforms 1, §1.2).
[[nodiscard]] std::array<Real, 10> departures_from_2d(const Matrix4& matrix);
[[nodiscard]] bool is_2d(const Matrix4& matrix);

/// These write values to nine digits, for explanations.
[[nodiscard]] std::string describe(const Real& value);
[[nodiscard]] std::string describe(std::span<const Real> values);
[[nodiscard]] std::string describe(const Matrix4& matrix);

}  // namespace plumbline
