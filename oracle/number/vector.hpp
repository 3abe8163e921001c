#pragma once

#include <array>
#include <optional>

#include "oracle/number/real.hpp"

namespace plumbline {

using Vector2 = std::array<Real, 2>;
using Vector3 = std::array<Real, 3>;
using Vector4 = std::array<Real, 4>;
/// A frame is the three columns of a 3x3 matrix.
using Frame = std::array<Vector3, 3>;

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

[[nodiscard]] inline Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// Returns the coordinate axis that a vector lies on, if its other two components are zero by construction.
[[nodiscard]] inline std::optional<int> coordinate_axis_of(const Vector3& vector) {
  for (int axis = 0; axis < 3; ++axis) {
    if (vector[(axis + 1) % 3].is_constant_zero() && vector[(axis + 2) % 3].is_constant_zero()) return axis;
  }
  return std::nullopt;
}

}  // namespace plumbline
