#pragma once

#include <string>
#include <string_view>

namespace plumbline {

/// Returns a conditional rule's name and prelude, such that two which a minifier has spelt in different ways
/// are equal, and two that can hold at different times are not.
[[nodiscard]] std::string comparable_condition(std::string_view at_name, std::string_view prelude);

}  // namespace plumbline
