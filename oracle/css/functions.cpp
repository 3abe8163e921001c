#include "oracle/css/functions.hpp"

#include <algorithm>
#include <array>

namespace plumbline {

std::span<const TransformFunction> transform_functions() {
  using enum Primitive;
  static constexpr auto functions = std::to_array<TransformFunction>({
      {"matrix", matrix, "nnnnnn", 6, 0, false, "matrix.matrix"},
      {"translate", translate, "tt", 1, 0, false, "matrix.translate"},
      {"translateX", translate, "t", 1, 0, false, "matrix.translate"},
      {"translateY", translate, "t", 1, 1, false, "matrix.translate"},
      {"scale", scale, "ss", 1, 0, false, "matrix.scale"},
      {"scaleX", scale, "s", 1, 0, false, "matrix.scale"},
      {"scaleY", scale, "s", 1, 1, false, "matrix.scale"},
      {"rotate", rotate, "a", 1, 2, false, "matrix.rotate"},
      {"skew", skew, "aa", 1, 0, false, "matrix.skew"},
      {"skewX", skew_x, "a", 1, 0, false, "matrix.skew-axis"},
      {"skewY", skew_y, "a", 1, 1, false, "matrix.skew-axis"},
      {"matrix3d", matrix_3d, "nnnnnnnnnnnnnnnn", 16, 0, true, "matrix.matrix3d"},
      {"translate3d", translate, "ttl", 3, 0, true, "matrix.translate3d"},
      {"translateZ", translate, "l", 1, 2, true, "matrix.translate3d"},
      {"scale3d", scale, "sss", 3, 0, true, "matrix.scale3d"},
      {"scaleZ", scale, "s", 1, 2, true, "matrix.scale3d"},
      {"rotate3d", rotate, "nnna", 4, 0, true, "matrix.rotate3d"},
      {"rotateX", rotate, "a", 1, 0, true, "matrix.rotate-axis"},
      {"rotateY", rotate, "a", 1, 1, true, "matrix.rotate-axis"},
      {"rotateZ", rotate, "a", 1, 2, true, "matrix.rotate-axis"},
      {"perspective", perspective, "d", 1, 0, true, "matrix.perspective"},
  });
  return functions;
}

const TransformFunction* transform_function_named(std::string_view name) {
  const auto same_letter = [](char known, char given) {
    return known == given || (known >= 'A' && known <= 'Z' && known + ('a' - 'A') == given);
  };
  for (const TransformFunction& function : transform_functions()) {
    if (std::equal(function.name.begin(), function.name.end(), name.begin(), name.end(), same_letter))
      return &function;
  }
  return nullptr;
}

}  // namespace plumbline
