#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "oracle/css/functions.hpp"
#include "oracle/number/real.hpp"

namespace plumbline {

/// One of the attribute's six functions. Lengths are px and angles degrees; rotate may have a centre.
struct SvgFunction {
  const TransformFunction* function;
  std::vector<Real> arguments;
};

/// Transforms 1, §6.2. Nothing for an invalid value; a blank one is an empty list.
[[nodiscard]] std::optional<std::vector<SvgFunction>> parse_svg_attribute(std::string_view source);

/// A function given by its name and the text between its brackets, as animateTransform has them.
[[nodiscard]] std::optional<SvgFunction> parse_svg_arguments(std::string_view name,
                                                             std::string_view arguments);

}  // namespace plumbline
