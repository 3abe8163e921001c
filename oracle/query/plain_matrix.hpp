#pragma once

#include <array>
#include <span>

/// A plain matrix is 16 doubles in the order of matrix3d(). No expected value is worked out with one.
namespace plumbline {

/// This is x, y, z and w.
using Homogeneous = std::array<double, 4>;

[[nodiscard]] inline Homogeneous times(std::span<const double> matrix, const Homogeneous& point) {
  Homogeneous result{};
  for (std::size_t index = 0; index < matrix.size(); ++index)
    result[index % 4] += matrix[index] * point[index / 4];
  return result;
}

}  // namespace plumbline
