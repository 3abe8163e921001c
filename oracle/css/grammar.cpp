#include <algorithm>
#include <string>

#include "oracle/css/position.hpp"
#include "oracle/css/specified.hpp"
#include "oracle/limits.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Kind = Token::Kind;
using Parsed = std::optional<Specified>;

constexpr std::array<std::string_view, 6> css_wide_keywords{"initial", "inherit",      "unset",
                                                            "revert",  "revert-layer", "revert-rule"};

/// A math function is clamped when it is computed, not refused (CSS Values 4, §10.12).
bool is_literal_below(const Calc& length, int least_sign) {
  return !length.wrapped && sign(length.value.finite) < least_sign;
}

/// Rule parse.argument-count: CSS Transforms 1, §7.
/// https://drafts.csswg.org/css-transforms-1/#transform-functions
std::optional<SpecifiedFunction> parse_function(Tokens& tokens) {
  const TransformFunction* function = transform_function_named(tokens.peek().text);
  if (!tokens.skip(Kind::function) || function == nullptr) return std::nullopt;
  if (function->is_3d && !use_3d()) return std::nullopt;

  SpecifiedFunction result{function};
  if (function->primitive == Primitive::perspective && !in_2012() && tokens.skip_keyword("none")) {
    return tokens.skip_close() ? std::optional(result) : std::nullopt;
  }
  result.arguments.reserve(function->arguments.size());
  do {
    if (result.arguments.size() == function->arguments.size()) return std::nullopt;
    auto argument = step<parse_argument>(tokens, function->arguments[result.arguments.size()]);
    if (!argument) return std::nullopt;
    result.arguments.push_back(std::move(*argument));
  } while (tokens.skip(Kind::comma));
  if (result.arguments.size() < function->least_arguments || !tokens.skip_close()) return std::nullopt;
  return result;
}

/// Rule parse.transform: CSS Transforms 1, §3.
/// https://drafts.csswg.org/css-transforms-1/#transform-property
Parsed parse_list(Tokens& tokens) {
  Specified result;
  result.functions.reserve(4);
  do {
    if (result.functions.size() == limits::functions) {
      throw QueryError("a list is past the limit of " + std::to_string(limits::functions) + " functions");
    }
    auto function = parse_function(tokens);
    if (!function) return std::nullopt;
    result.functions.push_back(std::move(*function));
  } while (step<skip_between_functions>(tokens));
  return result;
}

/// Reads one value for each production, for as long as there are tokens.
Parsed parse_components(Tokens& tokens, std::initializer_list<Numeric> productions) {
  Specified result;
  for (const Numeric production : productions) {
    auto component = parse_numeric(tokens, production);
    if (!component) return std::nullopt;
    result.components.push_back(std::move(*component));
    if (tokens.at_end()) break;
  }
  return result;
}

std::optional<std::vector<Calc>> parse_axis(Tokens& tokens) {
  std::vector<Calc> axis(3);
  int index = 0;
  for (const std::string_view name : {"x", "y", "z"}) {
    if (tokens.skip_keyword(name)) {
      axis[index].value = {1};
      return axis;
    }
    ++index;
  }
  auto numbers = parse_components(tokens, {Numeric::number, Numeric::number, Numeric::number});
  return numbers && numbers->components.size() == 3 ? std::optional(numbers->components) : std::nullopt;
}

/// Rule parse.rotate: CSS Transforms 2, §5.
/// https://drafts.csswg.org/css-transforms-2/#individual-transforms
/// The axis may stand on either side of the angle.
Parsed parse_rotate(Tokens& tokens) {
  const Tokens start = tokens;
  auto angle = parse_numeric(tokens, Numeric::angle);
  std::optional<std::vector<Calc>> axis;
  if (!angle) {
    tokens = start;
    axis = parse_axis(tokens);
    angle = parse_numeric(tokens, Numeric::angle);
  } else if (tokens.at_end()) {
    axis = {{}, {}, Calc::leaf(1, Dimension::number)};
  } else {
    axis = parse_axis(tokens);
  }
  if (!axis || !angle) return std::nullopt;
  axis->push_back(std::move(*angle));
  return Specified{.components = std::move(*axis)};
}

/// Rule parse.perspective: CSS Transforms 2, §8.
/// https://drafts.csswg.org/css-transforms-2/#perspective-property
Parsed parse_perspective(Tokens& tokens) {
  Parsed result = parse_components(tokens, {Numeric::length});
  return result && !in_2012() && is_literal_below(result->components.front(), 0) ? std::nullopt : result;
}

Parsed parse_tokens(Property property, Tokens& tokens) {
  // This keyword is new in CSS Cascade 5, and CSS Transforms does not require an engine to have it.
  if (tokens.at(Kind::ident, "revert-rule") && either_way()) return std::nullopt;
  for (const auto keywords :
       {std::span<const std::string_view>(info_of(property).keywords), {css_wide_keywords}}) {
    for (const std::string_view keyword : keywords) {
      if (tokens.skip_keyword(keyword)) return Specified{keyword};
    }
  }
  using enum Numeric;
  switch (property) {
    case Property::transform: return parse_list(tokens);
    case Property::transform_origin:
    case Property::perspective_origin: return parse_origin(property, tokens);
    case Property::translate:
      return parse_components(tokens, {length_or_percentage, length_or_percentage, length});
    case Property::scale:
      return parse_components(tokens, {number_or_percentage, number_or_percentage, number_or_percentage});
    case Property::rotate: return parse_rotate(tokens);
    case Property::perspective: return parse_perspective(tokens);
    default: return std::nullopt;
  }
}

bool has_depth(Property property, const Specified& value) {
  const std::vector<Calc>& parts = value.components;
  if (property != Property::rotate || parts.empty())
    return parts.size() == 3 || (!value.position.empty() && !parts.empty());
  return !parts[0].is_leaf() || !parts[1].is_leaf() || sign(parts[0].value.finite) != 0 ||
         sign(parts[1].value.finite) != 0;
}

/// These functions make any value valid until they are substituted, and that takes a cascade which a query
/// does not have.
void refuse_substitutions(std::string_view source) {
  for (Tokens tokens(source); !tokens.at_end(); tokens.take()) {
    for (const std::string_view name :
         {"var", "env", "attr", "if", "sibling-index", "sibling-count", "progress", "random"}) {
      if (tokens.at(Kind::function, name)) {
        throw QueryError(std::string(name) + "() is not supported; write its value in its place");
      }
    }
  }
}

/// A name that starts with a dash is a custom function (CSS Mixins 1) or a vendor's. The others are from CSS
/// Values 5, which also gives a position logical keywords.
void refuse_newer_css(Property property, std::string_view source) {
  constexpr auto functions = std::to_array<std::string_view>(
      {"calc-interpolate", "calc-mix", "container-progress", "cycle", "first-valid", "ident", "inherit",
       "interpolate", "media-progress", "mix", "random-item", "toggle", "transform-interpolate",
       "transform-mix"});
  constexpr auto keywords =
      std::to_array<std::string_view>({"x-start", "x-end", "y-start", "y-end", "block-start", "block-end",
                                       "inline-start", "inline-end", "start", "end"});
  for (Tokens tokens(source); !tokens.at_end(); tokens.take()) {
    const std::string& name = tokens.peek().text;
    if (tokens.at(Kind::function) && (name.starts_with('-') || std::ranges::count(functions, name) > 0))
      throw NewerCss(name.substr(0, 60) + "()");
    if (property == Property::perspective_origin && tokens.at(Kind::ident) &&
        std::ranges::count(keywords, name) > 0)
      throw NewerCss("the keyword " + name);
  }
}

}  // namespace

bool Specified::is_css_wide() const {
  return std::find(css_wide_keywords.begin(), css_wide_keywords.end(), keyword) != css_wide_keywords.end();
}

/// Rule parse.argument-type: CSS Transforms 2, §12.
/// https://drafts.csswg.org/css-transforms-2/#transform-functions
std::optional<Calc> parse_argument(Tokens& tokens, char kind) {
  switch (kind) {
    case 'n': return parse_numeric(tokens, Numeric::number);
    case 's': return parse_numeric(tokens, Numeric::number_or_percentage);
    case 't': return parse_numeric(tokens, Numeric::length_or_percentage);
    case 'a': return parse_numeric(tokens, Numeric::angle_or_zero);
    default: break;
  }
  auto length = parse_numeric(tokens, Numeric::length);
  if (length && kind == 'd' && is_literal_below(*length, in_2012() ? 1 : 0)) return std::nullopt;
  return length;
}

bool skip_between_functions(Tokens& tokens) { return !tokens.at_end(); }

/// Rule parse.subset-2d: CSS Transforms 2, §3.
/// https://drafts.csswg.org/css-transforms-2/#two-dimensional-subset
std::optional<Specified> parse_value(Property property, std::string_view source, Tokens::Syntax syntax) {
  const PropertyInfo& info = info_of(property);
  applied(info.parse_rule);
  if ((in_2012() && !info.in_2012) || (info.needs_3d && !use_3d())) return std::nullopt;
  Tokens tokens(source, syntax);
  Parsed result = parse_tokens(property, tokens);
  // The 2D subset (CSS Transforms 2, §3) excludes only functions and properties, so a z in these values is
  // noted but not refused.
  if (result && has_depth(property, *result)) use_3d();
  if (result && tokens.at_end()) return result;
  refuse_substitutions(source);
  refuse_newer_css(property, source);
  return std::nullopt;
}

}  // namespace plumbline
