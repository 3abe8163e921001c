#include "cases/documents/conditions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <set>

#include "cases/documents/spelling.hpp"
#include "cases/io/pattern.hpp"

namespace plumbline {
namespace {

/// Writes `(min-width: 5px)` as `(width >= 5px)`, and each other form of a range as such comparisons too.
std::string with_ranges_in_one_form(std::string text) {
  using Rewriting = std::pair<Pattern, const char*>;
  static const auto rewritings = std::to_array<Rewriting>({
      {Pattern(R"( 0(px|r?em) )"), " 0 "},
      {Pattern(R"((\d)x )"), "$1dppx "},
      {Pattern(R"(\( (-webkit-)?min-([-a-z]+) : )"), "( $1$2 >= "},
      {Pattern(R"(\( (-webkit-)?max-([-a-z]+) : )"), "( $1$2 <= "},
      {Pattern(R"(\( (\S+) <(=?) ([-a-z]+) <(=?) (\S+) \))"), "( $3 >$2 $1 ) and ( $3 <$4 $5 )"},
      {Pattern(R"(\( (\d\S*) <(=?) ([-a-z]+) \))"), "( $3 >$2 $1 )"},
      {Pattern(R"(\( (\d\S*) >(=?) ([-a-z]+) \))"), "( $3 <$2 $1 )"},
      {Pattern(R"(^only (all|screen|print)\b)"), "$1"},
      {Pattern(R"(^(not )?all and \()"), "$1("},
      {Pattern(R"(^not \( (\S+) >= (\S+) \)$)"), "( $1 < $2 )"},
      {Pattern(R"(^not \( (\S+) <= (\S+) \)$)"), "( $1 > $2 )"},
  });
  for (const auto& [pattern, replacement] : rewritings) text = pattern.replaced_in(text, replacement);
  return text;
}

/// Returns a condition of @supports with brackets round each operand that has an operator of its own, unless
/// that is the same one, and round each declaration, and nowhere else.
std::string with_plain_brackets(std::string_view condition, std::string_view outer_operator) {
  const std::vector<std::string_view> parts = components_of(condition);
  if (parts.size() == 1 && parts.front().starts_with('('))
    return with_plain_brackets(inside_of(parts.front()), outer_operator.empty() ? "(" : outer_operator);
  const bool is_negation = parts.size() == 2 && comparable(parts[0]) == "not";
  const std::string joint = is_negation ? "not" : parts.size() > 2 ? comparable(parts[1]) : "";
  if (!is_negation && joint != "and" && joint != "or") {
    const bool is_in_brackets = !outer_operator.empty() && parts.size() > 1;
    return fmt::format(fmt::runtime(is_in_brackets ? "( {} )" : "{}"), comparable(condition));
  }
  std::vector<std::string> words;
  words.reserve(parts.size());
  for (const std::string_view part : parts)
    words.push_back(part.starts_with('(') ? with_plain_brackets(part, joint) : comparable(part));
  const bool is_bare = outer_operator.size() <= 1 || (outer_operator == joint && !is_negation);
  return fmt::format(fmt::runtime(is_bare ? "{}" : "( {} )"), fmt::join(words, " "));
}

}  // namespace

std::string comparable_condition(std::string_view at_name, std::string_view prelude) {
  // No real condition is longer, and these need a level of the stack for each character.
  constexpr std::size_t longest_rewritten = 2000;
  const bool is_short = prelude.size() <= longest_rewritten;
  if (is_short && at_name == "supports") return "@supports " + with_plain_brackets(prelude, "");
  if (!is_short || (at_name != "media" && at_name != "container"))
    return fmt::format("@{} {}", at_name, verbatim(prelude));
  // A list holds when any of its queries does, so their order says nothing.
  constexpr int digits_of_a_float = 6;
  std::set<std::string> queries;
  for (const std::string_view each : split_at_commas(prelude))
    queries.insert(with_ranges_in_one_form(comparable(each, digits_of_a_float)));
  // The name of a container keeps the case of its letters.
  const std::vector<std::string_view> parts = components_of(prelude);
  const bool has_capitals = at_name == "container" && !parts.empty() && !parts.front().ends_with(')') &&
                            parts.front() != comparable(parts.front());
  return fmt::format("@{} {}{}", at_name, fmt::join(queries, ", "),
                     has_capitals ? fmt::format(" as {}", parts.front()) : "");
}

}  // namespace plumbline
