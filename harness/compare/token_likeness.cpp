#include "harness/compare/token_likeness.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "cases/documents/spelling.hpp"
#include "cases/io/files.hpp"
#include "cases/io/json.hpp"
#include "cases/io/pattern.hpp"
#include "oracle/css/calc.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

/// Each unknown has a value from 1 to 3 that is unrelated to any other's.
double value_of_unknown(std::string_view name) {
  return 1 + 2 * std::ldexp(static_cast<double>(stable_hash(std::to_string(stable_hash(name))) >> 11U), -53);
}

/// This works out calc() in doubles. It leaves other functions uninterpreted: each is a blend of its
/// arguments, so two are equal only if they have the same name and arguments.
class QuantityReader {
 public:
  [[nodiscard]] std::optional<Quantity> component(std::string_view text) {
    const Token token = first_token_of(text);
    if (token.kind >= Token::Kind::number && token.kind <= Token::Kind::dimension) return literal(token);
    if ((token.kind != Token::Kind::function && token.kind != Token::Kind::open) ||
        depth_ > limits::calc_depth)
      return std::nullopt;
    ++depth_;
    const auto result = token.kind == Token::Kind::open || without_prefix(token.text) == "calc"
                            ? sum(inside_of(text))
                            : function(token.text, inside_of(text));
    --depth_;
    return result;
  }

 private:
  static Quantity literal(const Token& token) {
    const double number = Json(token.source.substr(0, number_length(token.source))).to_double();
    if (token.kind == Token::Kind::number) return {number, Dimension::number, std::abs(number)};
    const std::string name = token.kind == Token::Kind::percentage ? "%" : token.text;
    const Unit* unit = unit_named(name);
    const double scale = unit == nullptr || !unit->is_absolute() || name == "%" ? value_of_unknown(name)
                         : unit->basis == Unit::Basis::radian                   ? 180 / std::numbers::pi
                                                              : 1.0 * unit->numerator / unit->denominator;
    const double value = scale * number;
    return {value, unit == nullptr || name == "%" ? Dimension::length : unit->dimension, std::abs(value)};
  }

  std::optional<Quantity> function(const std::string& name, std::string_view inside) {
    const bool is_reference = name == "var" || name == "env";
    if (!is_reference && name != "min" && name != "max" && name != "clamp") return std::nullopt;
    const std::vector<std::string_view> arguments = split_at_commas(inside);
    const std::string key = name + (is_reference ? verbatim(arguments.front()) : "");
    Quantity result{value_of_unknown(key), {}, value_of_unknown(key)};
    for (std::size_t index = is_reference ? 1 : 0; index < arguments.size(); ++index) {
      const auto argument = sum(arguments[index]);
      if (!argument || (is_reference && index > 1) || !join(result, *argument)) return std::nullopt;
      const double weight = value_of_unknown(key + std::to_string(index));
      result.value += weight * (argument->value + (is_reference ? 1 : 0));
      result.size += weight * argument->size;
    }
    return result;
  }

  /// Gives a sum the dimension of its next term. Returns false if it has another.
  static bool join(Quantity& sum, const Quantity& term) {
    if (!sum.dimension) sum.dimension = term.dimension;
    return !term.dimension || sum.dimension == term.dimension;
  }

  std::optional<Quantity> sum(std::string_view text) {
    Tokens tokens(text, Tokens::Syntax::style_sheet);
    std::optional<Quantity> result = product(tokens);
    while (result && !tokens.at_end()) {
      const Token sign = tokens.take();
      const bool is_spaced = sign.after_space && tokens.peek().after_space;
      const auto term =
          is_spaced && (sign.source == "+" || sign.source == "-") ? product(tokens) : std::nullopt;
      if (!term || !join(*result, *term)) return std::nullopt;
      result->value += sign.source == "+" ? term->value : -term->value;
      result->size += term->size;
    }
    return result;
  }

  std::optional<Quantity> product(Tokens& tokens) {
    std::optional<Quantity> result = tokens.at_end() ? std::nullopt : component(tokens.take_component());
    while (result && (tokens.peek().source == "*" || tokens.peek().source == "/")) {
      const bool divides = tokens.take().source == "/";
      const auto factor = tokens.at_end() ? std::nullopt : component(tokens.take_component());
      const auto has_unit = [](const Quantity& each) {
        return each.dimension.value_or(Dimension::number) != Dimension::number;
      };
      if (!factor || (has_unit(*factor) && (divides || has_unit(*result)))) return std::nullopt;
      if (has_unit(*factor) || (!factor->dimension && !has_unit(*result)))
        result->dimension = factor->dimension;
      result->value = divides ? result->value / factor->value : result->value * factor->value;
      result->size = divides ? result->size / std::abs(factor->value) : result->size * factor->size;
    }
    return result;
  }

  int depth_ = 0;
};

/// CSS Easing 1, §2.2 and §2.3.
std::string_view with_easing_spelt_out(std::string_view component) {
  static const std::map<std::string, std::string_view, std::less<>> functions{
      {"linear", "cubic-bezier(0,0,1,1)"},
      {"ease", "cubic-bezier(.25,.1,.25,1)"},
      {"ease-in", "cubic-bezier(.42,0,1,1)"},
      {"ease-out", "cubic-bezier(0,0,.58,1)"},
      {"ease-in-out", "cubic-bezier(.42,0,.58,1)"},
      {"step-start", "steps(1,start)"},
      {"step-end", "steps(1)"},
      {"jump-start", "start"},
      {"jump-end", "end"}};
  const Token token = first_token_of(component);
  const auto found = token.kind == Token::Kind::ident ? functions.find(token.text) : functions.end();
  return found != functions.end() ? found->second : component;
}

class TokenLikeness {
 public:
  explicit TokenLikeness(int digits) : unit_(std::pow(10.0, -digits)) {}

  [[nodiscard]] bool of_lists(std::vector<std::string_view> before, std::vector<std::string_view> after,
                              BareZero zero, int depth) const {
    return std::ranges::equal(before, after, [&](std::string_view a, std::string_view b) {
      return a == b || (depth < limits::calc_depth &&
                        of_components(with_easing_spelt_out(a), with_easing_spelt_out(b), zero, depth));
    });
  }

 private:
  static std::vector<std::string_view> arguments_of(const Token& function, std::string_view text) {
    std::vector<std::string_view> arguments = components_of(inside_of(text));
    if (function.text == "steps" && arguments.size() == 3 &&
        tidied(with_easing_spelt_out(arguments[2])) == "end")
      arguments.resize(1);
    return arguments;
  }

  [[nodiscard]] bool of_quantities(const Quantity& a, const Quantity& b, BareZero zero) const {
    const auto is_plain_zero = [](const Quantity& each) {
      return each.size == 0 && (each.dimension == Dimension::length || each.dimension == Dimension::number);
    };
    if (zero == BareZero::is_any_length && is_plain_zero(a) && is_plain_zero(b)) return true;
    // Only a zero is rounded to zero, since that can make a matrix singular or an animation instant.
    return (!a.dimension || !b.dimension || a.dimension == b.dimension) && (a.size == 0) == (b.size == 0) &&
           std::abs(a.value - b.value) <= unit_ * (5 * a.size + 1.5);
  }

  [[nodiscard]] bool of_components(std::string_view before, std::string_view after, BareZero zero,
                                   int depth) const {
    const Token a = first_token_of(before);
    const Token b = first_token_of(after);
    const auto first = Quantity::of(before);
    const auto second = Quantity::of(after);
    // Outside a math function a number may be invalid for its sign, where inside one it is clamped.
    const bool keeps_validity =
        first && second && (a.kind == Token::Kind::function) == (b.kind == Token::Kind::function);
    if (first && second && (keeps_validity || (first->value > 0 && second->value > 0)) &&
        of_quantities(*first, *second, zero))
      return true;
    if (is_any_color(before) && is_any_color(after)) return true;
    const auto is_address = [](const Token& each) {
      return each.kind == Token::Kind::url || (each.kind == Token::Kind::function && each.text == "url");
    };
    if (is_address(a) && is_address(b)) {
      const auto address = [](const Token& each, std::string_view text) {
        return each.kind == Token::Kind::url ? each.text : first_token_of(inside_of(text)).text;
      };
      return address(a, before) == address(b, after);
    }
    if (a.kind != b.kind || a.text != b.text) return false;
    // A custom property may hold the name of an animation, whose case matters.
    const bool keeps_case = a.text.starts_with("--") || (zero == BareZero::is_a_number && depth == 0);
    if (a.kind == Token::Kind::ident) return !keeps_case || a.exact_name() == b.exact_name();
    if (a.kind == Token::Kind::string || a.kind == Token::Kind::at_keyword) return true;
    if ((a.kind != Token::Kind::function && a.kind != Token::Kind::open) ||
        first.has_value() != second.has_value())
      return false;
    const bool takes_lengths = zero == BareZero::is_any_length && a.kind != Token::Kind::open &&
                               !is_math_function(without_prefix(a.text)) && without_prefix(a.text) != "calc";
    return of_lists(arguments_of(a, before), arguments_of(b, after),
                    takes_lengths ? zero : BareZero::is_a_number, depth + 1);
  }

  double unit_;
};

}  // namespace

std::optional<Quantity> Quantity::of(std::string_view component) {
  return component.starts_with('(') ? std::nullopt : QuantityReader().component(component);
}

bool have_like_tokens(std::string_view before, std::string_view after, int digits, BareZero zero) {
  return before == after ||
         TokenLikeness(digits).of_lists(components_of(before), components_of(after), zero, 0);
}

bool is_math_function(std::string_view name) {
  return std::ranges::count(math_functions(), name, &MathFunction::name) > 0;
}

bool is_any_color(std::string_view component) {
  static const Pattern function(R"(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|light-dark)");
  const Token token = first_token_of(component);
  if (token.kind == Token::Kind::function) return function.matches_whole(token.text);
  return (token.kind == Token::Kind::ident || token.kind == Token::Kind::hash) && component.size() < 100 &&
         is_color(component);
}

}  // namespace plumbline
