#pragma once

#include <span>
#include <string_view>

namespace plumbline {

/// Functions that derive from the same primitive interpolate pair by pair (CSS Transforms 1, §7.2; CSS
/// Transforms 2, §12.3).
enum class Primitive {
  translate,
  scale,
  rotate,
  skew,
  skew_x,
  skew_y,
  perspective,
  matrix,
  matrix_3d,
  /// No author writes this one. Accumulating or interpolating two matrices leaves it in a list.
  product,
};

struct TransformFunction {
  std::string_view name;
  Primitive primitive;
  /// Each argument has a letter: n is <number>, s is <number> or <percentage>, l is <length>, t is
  /// <length-percentage>, a is <angle> or <zero>, and d is <length> or none.
  std::string_view arguments;
  std::size_t least_arguments;
  /// The first argument sets this parameter of the primitive. For a rotation, this is the axis.
  int first_parameter;
  bool is_3d;
  std::string_view rule;
};

/// Returns all 21 functions.
[[nodiscard]] std::span<const TransformFunction> transform_functions();
/// The name is spelt as in the specification, or in lower case. Returns null for an unknown one.
[[nodiscard]] const TransformFunction* transform_function_named(std::string_view name);

}  // namespace plumbline
