#pragma once

#include <string>
#include <string_view>
#include <vector>

/// These take the differences of spelling out of CSS text, so that two texts that say the same are equal.
namespace plumbline {

/// Returns a value without comments, with its names in the specification's case and its white space in one
/// form. It is valid exactly if the value was, and its numbers stay as they were written.
[[nodiscard]] std::string tidied(std::string_view value);

/// Returns text to compare by, in which each number is also in one form. It need not be CSS.
[[nodiscard]] std::string comparable(std::string_view value);

/// The same for the prelude of a conditional rule, whose ranges a minifier may write in another way.
[[nodiscard]] std::string comparable_condition(std::string_view at_name, std::string_view prelude);

/// Splits at each comma that stands outside any bracket.
[[nodiscard]] std::vector<std::string_view> split_at_commas(std::string_view text);

/// Returns the names that var() refers to, in order.
[[nodiscard]] std::vector<std::string> variables_in(std::string_view value);

/// Returns the name without a vendor's prefix, such as -moz-.
[[nodiscard]] std::string_view without_prefix(std::string_view name);

}  // namespace plumbline
