#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/css/tokens.hpp"

/// These take the differences of spelling out of CSS text, so that two texts that say the same are equal.
namespace plumbline {

/// Returns a value without comments, with its names in the specification's case and its white space in one
/// form. It is valid exactly if the value was, and its numbers stay as they were written.
[[nodiscard]] std::string tidied(std::string_view value);

/// Returns text to compare by, in which each number is also in one form. It need not be CSS.
/// A number keeps that many significant digits, and a half is rounded up.
[[nodiscard]] std::string comparable(std::string_view value, int digits = 12);

/// Returns the tokens as they were written, with one space wherever white space could matter.
[[nodiscard]] std::string verbatim(std::string_view text);

/// Splits into tokens, and functions and brackets with all that they hold.
[[nodiscard]] std::vector<std::string_view> components_of(std::string_view text);
/// Returns the token that such a component begins with.
[[nodiscard]] Token first_token_of(std::string_view component);
/// Returns what stands between the brackets of such a component.
[[nodiscard]] std::string_view inside_of(std::string_view component);

/// Splits at each comma that stands outside any bracket.
[[nodiscard]] std::vector<std::string_view> split_at_commas(std::string_view text);

/// Returns the names that var() refers to, in order.
[[nodiscard]] std::vector<std::string> variables_in(std::string_view value);

/// Returns the name without a vendor's prefix, such as -moz-.
[[nodiscard]] std::string_view without_prefix(std::string_view name);

}  // namespace plumbline
