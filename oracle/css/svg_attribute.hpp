#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "oracle/css/functions.hpp"
#include "oracle/number/real.hpp"

namespace plumbline {

/// This is one of the attribute's six functions. Lengths are in px and angles in degrees, and rotate may have
/// a centre.
struct SvgFunction {
  const TransformFunction* function;
  std::vector<Real> arguments;
};

/// Returns nothing for an invalid value, and an empty list for a blank one.
[[nodiscard]] std::optional<std::vector<SvgFunction>> parse_svg_attribute(std::string_view source);

/// Reads a function from its name and the text between its brackets, which is how animateTransform gives
/// them.
[[nodiscard]] std::optional<SvgFunction> parse_svg_arguments(std::string_view name,
                                                             std::string_view arguments);

}  // namespace plumbline
