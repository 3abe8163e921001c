#include "oracle/css/svg_attribute.hpp"

#include <algorithm>
#include <string>

#include "oracle/limits.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

void skip_space(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n\r"), rest.size()));
}

bool skip(std::string_view& rest, char character) {
  skip_space(rest);
  if (!rest.starts_with(character)) return false;
  rest.remove_prefix(1);
  skip_space(rest);
  return true;
}

/// Rule svg.separators: CSS Transforms 1, §6.2.
/// https://drafts.csswg.org/css-transforms-1/#svg-syntax
/// Passes the separator that may follow a number or a function, and says whether more follows. SVG 1.1 always
/// needs a separator, and takes several commas between functions and a number that ends in its point.
bool skip_separator(std::string_view& rest, bool is_after_function) {
  const std::size_t before = rest.size();
  const bool has_comma = skip(rest, ',');
  if (!rest.empty() && (rest.size() == before || (is_after_function && rest.starts_with(','))))
    applied("svg.separators");
  return has_comma || !rest.empty();
}

bool takes(std::string_view name, std::size_t count) {
  if (name == "matrix") return count == 6;
  if (name == "translate" || name == "scale") return count == 1 || count == 2;
  if (name == "rotate") return count == 1 || count == 3;
  return (name == "skewX" || name == "skewY") && count == 1;
}

}  // namespace

std::optional<SvgFunction> parse_svg_arguments(std::string_view name, std::string_view arguments) {
  constexpr std::size_t most_arguments = 6;
  SvgFunction result{transform_function_named(name)};
  skip_space(arguments);
  do {
    const std::size_t length = number_length(arguments);
    if (length == 0 || result.arguments.size() == most_arguments) return std::nullopt;
    result.arguments.push_back(written(*Decimal::parse(arguments.substr(0, length))));
    arguments.remove_prefix(length);
  } while (skip_separator(arguments, false));
  return takes(name, result.arguments.size()) ? std::optional(std::move(result)) : std::nullopt;
}

/// Rules svg.syntax, svg.errors: CSS Transforms 1, §6.2.
/// https://drafts.csswg.org/css-transforms-1/#svg-syntax
std::optional<std::vector<SvgFunction>> parse_svg_attribute(std::string_view source) {
  applied("svg.syntax");
  std::vector<SvgFunction> list;
  skip_space(source);
  if (source.empty()) return list;
  do {
    if (list.size() == limits::functions) {
      throw QueryError("a list is past the limit of " + std::to_string(limits::functions) + " functions");
    }
    const std::string_view name = source.substr(0, source.find_first_of("( \t\n\r"));
    source.remove_prefix(name.size());
    if (!skip(source, '(')) return std::nullopt;
    const std::size_t close = source.find(')');
    auto function =
        close == std::string_view::npos ? std::nullopt : parse_svg_arguments(name, source.substr(0, close));
    if (!function) return std::nullopt;
    list.push_back(std::move(*function));
    source.remove_prefix(close + 1);
  } while (skip_separator(source, true));
  return list;
}

}  // namespace plumbline
