#pragma once

#include <span>
#include <string_view>

namespace plumbline {

/// Functions of one family interpolate pair by pair (Transforms 1, §7.2; Transforms 2, §12.3).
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
  /// Not written by anyone: what accumulating or interpolating two matrices leaves in a list.
  product,
};

struct TransformFunction {
  std::string_view name;
  Primitive primitive;
  /// A letter for each argument: n <number>, s <number> or <percentage>, l <length>, t <length-percentage>,
  /// a <angle> or <zero>, d <length> or none.
  std::string_view arguments;
  std::size_t least_arguments;
  /// Which of the family's parameters the first argument sets. For rotations, the axis.
  int first_parameter;
  bool is_3d;
  std::string_view rule;
};

/// All 21.
[[nodiscard]] std::span<const TransformFunction> transform_functions();
/// As the specification spells it, or in lower case. Null for an unknown name.
[[nodiscard]] const TransformFunction* transform_function_named(std::string_view name);

}  // namespace plumbline
