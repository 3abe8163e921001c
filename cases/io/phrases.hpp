#pragma once

#include <string>
#include <string_view>
#include <vector>

/// These put numbers, lists and other people's text into a message.
namespace plumbline {

/// Cuts a long text short, between two characters.
[[nodiscard]] std::string abridged_text(std::string text, std::size_t longest = 3000);

/// "12,345"
[[nodiscard]] std::string grouped(long number);
/// "1 case", "12,345 cases"
[[nodiscard]] std::string counted(long number, std::string_view noun);
/// "a, b and c"
[[nodiscard]] std::string listed(const std::vector<std::string>& phrases);
/// Gives the first word a capital, unless it is a name from code, such as is2D.
[[nodiscard]] std::string as_sentence(std::string phrase);
/// With control characters replaced, so that an engine's text cannot drive the terminal.
[[nodiscard]] std::string printable(std::string_view text, std::size_t longest = 300);

}  // namespace plumbline
