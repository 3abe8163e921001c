#pragma once

#include <optional>

#include "cases/io/json.hpp"
#include "oracle/trace/grounds.hpp"

/// Queries and answers, as a person would want to read them.
namespace plumbline {

/// Cuts a long text short, between two characters.
[[nodiscard]] std::string abridged_text(std::string text, std::size_t longest = 3000);

/// One "name: value" on each line.
[[nodiscard]] std::string query_in_words(const Json& query);
[[nodiscard]] std::string answer_in_words(const Json& answer);

/// Rounded down, so that only a perfect score reads 100%.
[[nodiscard]] std::string percentage(std::optional<double> share);
/// "12,345"
[[nodiscard]] std::string grouped(long number);
/// "1 case", "12,345 cases"
[[nodiscard]] std::string counted(long number, std::string_view noun);
/// "a, b and c"
[[nodiscard]] std::string listed(const std::vector<std::string>& phrases);
/// "25% of the way"
[[nodiscard]] std::string progress_in_words(double progress);

/// A sentence that says on which drawing paths a picture is wrong; empty if `paths` is.
[[nodiscard]] std::string_view paths_in_words(const Json& paths);

/// A sentence that says what a finding rests on.
[[nodiscard]] std::string_view grounds_in_words(Grounds grounds);

}  // namespace plumbline
