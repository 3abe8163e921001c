#pragma once

#include <boost/container/small_vector.hpp>
#include <string>
#include <vector>

#include "oracle/css/functions.hpp"
#include "oracle/matrix/matrix4.hpp"

namespace plumbline {

/// Only a matrix has so many that they need the heap.
using Parameters = boost::container::small_vector<Real, 4>;

/// A transform function in px and degrees, converted to the primitive of its family.
struct ComputedFunction {
  Primitive primitive;
  /// translate and scale: x, y, z. rotate: x, y, z, angle. The skews: two angles. perspective: 1/d.
  /// The matrices: 16 entries.
  Parameters parameters;
  /// As written, if it was.
  const TransformFunction* function = nullptr;
  /// How much of a translation along x and y came from percentages.
  std::array<Real, 2> from_percentages{};
  /// It is one of Level 1's functions, or was combined from those alone.
  bool is_2d_as_written = false;
  /// Its axis was worked out from a quaternion, so an engine has it only to within rounding.
  bool has_derived_axis = false;

  /// The identity transform function that matches this one (Transforms 1, §9).
  [[nodiscard]] ComputedFunction identity() const;
  [[nodiscard]] static ComputedFunction of(const Matrix4& matrix);
  /// `arguments` are in px and degrees; perspective(none) has none.
  [[nodiscard]] static ComputedFunction of(const TransformFunction& function,
                                           std::span<const Real> arguments);

  [[nodiscard]] Vector3 vector() const { return {parameters[0], parameters[1], parameters[2]}; }
  [[nodiscard]] const Real& angle() const { return parameters[3]; }
};

using TransformList = std::vector<ComputedFunction>;

[[nodiscard]] bool are_2d_as_written(std::span<const ComputedFunction> list);

/// Transforms 1, §12; Transforms 2, §16.
[[nodiscard]] Matrix4 to_matrix(const ComputedFunction& computed);
/// Transforms 1, §8: the product from left to right.
[[nodiscard]] Matrix4 to_matrix(std::span<const ComputedFunction> list);

/// A list multiplied out.
struct Product {
  Matrix4 matrix;
  /// One of its functions is singular. That shows exactly in the function, but not in the rounded product.
  bool has_singular_factor = false;
  /// All its functions are 2D as written, so it is 2D whatever an engine's rounding does to m33.
  bool is_2d_as_written = false;

  [[nodiscard]] Real determinant() const;
};

[[nodiscard]] Product multiply_out(std::span<const ComputedFunction> list);

/// Steps that deviations stand in for.
[[nodiscard]] Matrix4 rotation_matrix(const Vector3& axis, const Real& angle);
[[nodiscard]] Matrix4 skew_matrix(const Real& x_angle, const Real& y_angle);
[[nodiscard]] Real inverse_depth(const Real& depth);
[[nodiscard]] Matrix4 append(const Matrix4& so_far, const Matrix4& next);

[[nodiscard]] std::string describe(const ComputedFunction& computed);
[[nodiscard]] std::string describe(const TransformList& list);

}  // namespace plumbline
