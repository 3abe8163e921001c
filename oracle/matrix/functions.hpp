#pragma once

#include <boost/container/small_vector.hpp>
#include <string>
#include <vector>

#include "oracle/css/functions.hpp"
#include "oracle/matrix/matrix4.hpp"

namespace plumbline {

/// Only a matrix has so many parameters that they need the heap.
using Parameters = boost::container::small_vector<Real, 4>;

/// This is a transform function that has been converted to its primitive, in px and degrees.
struct ComputedFunction {
  Primitive primitive;
  /// A translation or a scale has x, y and z, and a rotation has those and its angle. A skew has two angles,
  /// a perspective has 1/d, and a matrix has 16 entries.
  Parameters parameters;
  /// This is the function that the author wrote. It is null if the rules made this one.
  const TransformFunction* function = nullptr;
  /// This much of a translation along x and y came from percentages.
  std::array<Real, 2> from_percentages{};
  /// An argument has a percentage, if only 0%, so the function has no matrix until the box is known.
  bool has_percentage = false;
  /// The function is one of Level 1's, or was combined from those alone.
  bool is_2d_as_written = false;
  /// The axis was worked out from a quaternion, so an engine has it only to within rounding.
  bool has_derived_axis = false;
  /// This is the matrix that two rotations about unlike axes have combined into.
  bool is_combined_rotation = false;
  /// This is part of the end that two lists fell back to, when their matrices could not be combined.
  bool is_discrete_end = false;

  /// Returns the identity transform function that matches this one.
  [[nodiscard]] ComputedFunction identity() const;
  [[nodiscard]] static ComputedFunction of(const Matrix4& matrix);
  /// The arguments are in px and degrees, and perspective(none) has none.
  [[nodiscard]] static ComputedFunction of(const TransformFunction& function,
                                           std::span<const Real> arguments);

  [[nodiscard]] Vector3 vector() const { return {parameters[0], parameters[1], parameters[2]}; }
  [[nodiscard]] const Real& angle() const { return parameters[3]; }
};

/// An empty list stands for `none`.
using TransformList = std::vector<ComputedFunction>;

[[nodiscard]] bool are_2d_as_written(std::span<const ComputedFunction> list);

[[nodiscard]] Matrix4 to_matrix(const ComputedFunction& computed);
[[nodiscard]] Matrix4 to_matrix(std::span<const ComputedFunction> list);

/// A product is a list's matrix, with what its functions say exactly about it.
struct Product {
  Matrix4 matrix;
  /// One of the functions is singular. That shows exactly in the function, but not in a rounded product.
  bool has_singular_factor = false;
  /// All the functions are 2D as written, so the matrix is 2D whatever an engine's rounding does to m33.
  bool is_2d_as_written = false;

  [[nodiscard]] Real determinant() const;
};

[[nodiscard]] Product multiply_out(std::span<const ComputedFunction> list);

// Deviations replace these steps.
[[nodiscard]] Matrix4 rotation_matrix(const Vector3& axis, const Real& angle);
[[nodiscard]] Matrix4 skew_matrix(const Real& alpha, const Real& beta);
[[nodiscard]] Real inverse_depth(const Real& depth);
[[nodiscard]] Matrix4 post_multiply(const Matrix4& so_far, const Matrix4& next);

[[nodiscard]] std::string describe(const ComputedFunction& computed);
[[nodiscard]] std::string describe(const TransformList& list);

}  // namespace plumbline
