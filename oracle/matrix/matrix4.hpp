#pragma once

#include <array>
#include <span>
#include <string>

#include "oracle/number/real.hpp"

namespace plumbline {

using Vector3 = std::array<Real, 3>;
using Vector4 = std::array<Real, 4>;

template <std::size_t Size>
[[nodiscard]] Real dot(const std::array<Real, Size>& a, const std::array<Real, Size>& b) {
  Real sum;
  for (std::size_t i = 0; i < Size; ++i) sum += a[i] * b[i];
  return sum;
}

template <std::size_t Size>
[[nodiscard]] std::array<Real, Size> operator*(const Real& factor, std::array<Real, Size> vector) {
  for (Real& component : vector) component *= factor;
  return vector;
}

template <std::size_t Size>
[[nodiscard]] std::array<Real, Size> operator/(std::array<Real, Size> vector, const Real& divisor) {
  for (Real& component : vector) component = component / divisor;
  return vector;
}

template <std::size_t Size>
[[nodiscard]] std::array<Real, Size> operator+(std::array<Real, Size> a, const std::array<Real, Size>& b) {
  for (std::size_t i = 0; i < Size; ++i) a[i] += b[i];
  return a;
}

template <std::size_t Size>
[[nodiscard]] std::array<Real, Size> operator-(std::array<Real, Size> a, const std::array<Real, Size>& b) {
  for (std::size_t i = 0; i < Size; ++i) a[i] = a[i] - b[i];
  return a;
}

template <std::size_t Size>
[[nodiscard]] std::array<Real, Size> lerp(std::array<Real, Size> from, const std::array<Real, Size>& to,
                                          const Real& progress) {
  for (std::size_t i = 0; i < Size; ++i) from[i] = lerp(from[i], to[i], progress);
  return from;
}

template <std::size_t Size>
[[nodiscard]] Real length(const std::array<Real, Size>& vector) {
  return sqrt(dot(vector, vector));
}

[[nodiscard]] Vector3 cross(const Vector3& a, const Vector3& b);

/// Acts on column vectors.
struct Matrix4 {
  /// In the order of matrix3d(): column by column.
  std::array<Real, 16> entries{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  [[nodiscard]] Real& at(int row, int column) { return entries[4 * column + row]; }
  [[nodiscard]] const Real& at(int row, int column) const { return entries[4 * column + row]; }
  /// Its first three entries.
  [[nodiscard]] Vector3 column(int index) const { return {at(0, index), at(1, index), at(2, index)}; }
  void set_column(int index, const Vector3& values);
  [[nodiscard]] const Real& m44() const { return entries[15]; }

  /// From the arguments of matrix3d().
  [[nodiscard]] static Matrix4 of(std::span<const Real> values);
  /// From the arguments of matrix().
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
/// The matrix must be regular.
[[nodiscard]] Matrix4 inverse(const Matrix4& matrix);
/// The same transform about another origin.
[[nodiscard]] Matrix4 about(const Vector3& origin, const Matrix4& matrix);

/// The entries that are all zero exactly when the matrix is 2D (Transforms 1, §1.2).
[[nodiscard]] std::array<Real, 10> departures_from_2d(const Matrix4& matrix);
[[nodiscard]] bool is_2d(const Matrix4& matrix);

/// For explanations, to nine digits.
[[nodiscard]] std::string describe(const Real& value);
[[nodiscard]] std::string describe(std::span<const Real> values);
[[nodiscard]] std::string describe(const Matrix4& matrix);

}  // namespace plumbline
