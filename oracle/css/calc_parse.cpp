#include <algorithm>
#include <cmath>
#include <string>

#include "oracle/css/calc.hpp"
#include "oracle/limits.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Kind = Token::Kind;
using Op = Calc::Op;
using ParsedCalc = std::optional<Calc>;

constexpr std::size_t any_number = SIZE_MAX;
constexpr CalcType number_type{};

/// Rule compute.calc-types: CSS Values 4, §10.9.
/// https://drafts.csswg.org/css-values-4/#calc-type-checking
/// Returns the type of a function's result, given the type on which all its arguments agree.
std::optional<CalcType> result_type(Op op, const CalcType& argument) {
  const CalcType angle = type_of(Dimension::angle);
  const auto only_if = [](bool valid, const CalcType& type) {
    return valid ? std::optional(type) : std::nullopt;
  };
  switch (op) {
    case Op::sin:
    case Op::cos:
    case Op::tan: return only_if(argument == number_type || argument == angle, number_type);
    case Op::asin:
    case Op::acos:
    case Op::atan: return only_if(argument == number_type, angle);
    case Op::atan2: return angle;
    case Op::pow:
    case Op::sqrt:
    case Op::log:
    case Op::exp: return only_if(argument == number_type, number_type);
    case Op::sign: return number_type;
    default: return argument;
  }
}

class CalcParser {
 public:
  /// `percentages` is what a percentage stands for here, if one is allowed.
  CalcParser(Tokens& tokens, std::optional<Dimension> percentages)
      : tokens_(tokens), percentages_(percentages) {}

  ParsedCalc literal() {
    const Token& token = tokens_.peek();
    const Unit* unit = nullptr;
    if (token.kind == Kind::number) unit = &canonical_unit(Dimension::number);
    if (token.kind == Kind::percentage && percentages_) unit = &canonical_unit(Dimension::percent);
    if (token.kind == Kind::dimension) unit = unit_named(token.text);
    if (unit == nullptr) return std::nullopt;
    // The text makes a written -0 positive, but web-platform-tests expects it to be negative.
    Calc leaf{.value = {.finite = written(token.number), .zero_sign = token.source.starts_with('-') ? 0 : 1},
              .unit = unit,
              .type = type_of(token.kind == Kind::percentage ? *percentages_ : unit->dimension)};
    tokens_.skip(token.kind);
    return leaf;
  }

  ParsedCalc nested() {
    if (++depth_ > limits::calc_depth) {
      throw QueryError("math functions nest past the limit of " + std::to_string(limits::calc_depth) +
                       " levels");
    }
    const Token opening = tokens_.take();
    ParsedCalc result = opening.kind == Kind::open || opening.text == "calc" ? sum() : function(opening.text);
    --depth_;
    return result && tokens_.skip_close() ? std::move(result) : std::nullopt;
  }

 private:
  ParsedCalc function(std::string_view name) {
    const auto known = math_functions();
    const auto info =
        std::find_if(known.begin(), known.end(), [&](const auto& each) { return each.name == name; });
    if (info == known.end()) return std::nullopt;
    applied(info->rule);

    std::vector<Calc> arguments;
    if (info->op == Op::round) {
      if (ParsedCalc strategy = keyword({"nearest", "up", "down", "to-zero", "line-width"})) {
        // An engine may lack the newest strategy, which CSS Transforms does not require.
        if (!tokens_.skip(Kind::comma) || (strategy->keyword == "line-width" && either_way()))
          return std::nullopt;
        if (strategy->keyword != "nearest") arguments.push_back(std::move(*strategy));
      }
    }
    std::optional<CalcType> shared;
    std::size_t count = 0;
    do {
      ParsedCalc argument = info->op == Op::clamp && count != 1 ? keyword({"none"}) : std::nullopt;
      if (!argument) {
        argument = sum();
        if (!argument || shared.value_or(argument->type) != argument->type) return std::nullopt;
        shared = argument->type;
      }
      arguments.push_back(std::move(*argument));
      ++count;
    } while (tokens_.skip(Kind::comma));

    if (count < info->least_arguments || count > info->most_arguments) return std::nullopt;
    const bool is_line_width = arguments.front().keyword == "line-width";
    if (is_line_width && shared != type_of(Dimension::length)) return std::nullopt;
    if (info->op == Op::round && !is_line_width && count == 1 && shared != number_type) return std::nullopt;
    const auto type = result_type(info->op, *shared);
    return type ? ParsedCalc(Calc::node(info->op, std::move(arguments), *type)) : std::nullopt;
  }

  ParsedCalc keyword(std::initializer_list<std::string_view> choices) {
    for (const std::string_view choice : choices) {
      if (tokens_.skip_keyword(choice)) return Calc{.op = Op::keyword, .keyword = choice};
    }
    return std::nullopt;
  }

  ParsedCalc sum() {
    ParsedCalc first = product();
    if (!first) return std::nullopt;
    const CalcType type = first->type;
    std::vector<Calc> terms;
    terms.push_back(std::move(*first));
    while (tokens_.at(Kind::delimiter, "+") || tokens_.at(Kind::delimiter, "-")) {
      const Token sign = tokens_.take();
      ParsedCalc term = sign.after_space && tokens_.peek().after_space ? product() : std::nullopt;
      if (!term || term->type != type) return std::nullopt;
      terms.push_back(sign.text == "+" ? std::move(*term) : unary(Op::negate, std::move(*term), type));
    }
    return terms.size() == 1 ? std::move(terms.front()) : Calc::node(Op::sum, std::move(terms), type);
  }

  ParsedCalc product() {
    std::vector<Calc> factors;
    CalcType type{};
    bool divides = false;
    while (true) {
      ParsedCalc factor = operand();
      if (!factor) return std::nullopt;
      if (divides) {
        CalcType inverse = factor->type;
        for (int& power : inverse) power = -power;
        factor = unary(Op::invert, std::move(*factor), inverse);
      }
      for (std::size_t i = 0; i < type.size(); ++i) type[i] += factor->type[i];
      factors.push_back(std::move(*factor));
      if (!tokens_.at(Kind::delimiter, "*") && !tokens_.at(Kind::delimiter, "/")) break;
      divides = tokens_.take().text == "/";
    }
    return factors.size() == 1 ? std::move(factors.front())
                               : Calc::node(Op::product, std::move(factors), type);
  }

  ParsedCalc operand() {
    if (tokens_.at(Kind::function) || tokens_.at(Kind::open)) return nested();
    if (tokens_.skip_keyword("pi")) return Calc::leaf(Real::pi(), Dimension::number);
    if (tokens_.skip_keyword("e")) return Calc::leaf(exp(Real(1)), Dimension::number);
    if (tokens_.skip_keyword("infinity")) return not_finite(HUGE_VAL);
    if (tokens_.skip_keyword("-infinity")) return not_finite(-HUGE_VAL);
    if (tokens_.skip_keyword("nan")) return not_finite(std::nan(""));
    return literal();
  }

  static Calc not_finite(double beyond) {
    Calc result;
    result.value.beyond = beyond;
    return result;
  }

  static Calc unary(Op op, Calc operand, const CalcType& type) {
    Calc result = Calc::node(op, {}, type);
    result.arguments.push_back(std::move(operand));
    return result;
  }

  Tokens& tokens_;
  std::optional<Dimension> percentages_;
  int depth_ = 0;
};

Dimension dimension_of(Numeric production) {
  if (production == Numeric::length || production == Numeric::length_or_percentage) return Dimension::length;
  return production == Numeric::angle || production == Numeric::angle_or_zero ? Dimension::angle
                                                                              : Dimension::number;
}

}  // namespace

std::span<const MathFunction> math_functions() {
  static constexpr auto functions = std::to_array<MathFunction>({
      {"min", Op::min, 1, any_number, "compute.calc-comparison"},
      {"max", Op::max, 1, any_number, "compute.calc-comparison"},
      {"clamp", Op::clamp, 3, 3, "compute.calc-comparison"},
      {"round", Op::round, 1, 2, "compute.calc-stepped"},
      {"mod", Op::mod, 2, 2, "compute.calc-stepped"},
      {"rem", Op::rem, 2, 2, "compute.calc-stepped"},
      {"sin", Op::sin, 1, 1, "compute.calc-trigonometric"},
      {"cos", Op::cos, 1, 1, "compute.calc-trigonometric"},
      {"tan", Op::tan, 1, 1, "compute.calc-trigonometric"},
      {"asin", Op::asin, 1, 1, "compute.calc-trigonometric"},
      {"acos", Op::acos, 1, 1, "compute.calc-trigonometric"},
      {"atan", Op::atan, 1, 1, "compute.calc-trigonometric"},
      {"atan2", Op::atan2, 2, 2, "compute.calc-trigonometric"},
      {"pow", Op::pow, 2, 2, "compute.calc-exponential"},
      {"sqrt", Op::sqrt, 1, 1, "compute.calc-exponential"},
      {"hypot", Op::hypot, 1, any_number, "compute.calc-exponential"},
      {"log", Op::log, 1, 2, "compute.calc-exponential"},
      {"exp", Op::exp, 1, 1, "compute.calc-exponential"},
      {"abs", Op::abs, 1, 1, "compute.calc-sign"},
      {"sign", Op::sign, 1, 1, "compute.calc-sign"},
  });
  return functions;
}

Calc Calc::leaf(const Real& value, Dimension dimension) {
  return {.value = {value}, .unit = &canonical_unit(dimension), .type = type_of(dimension)};
}

Calc Calc::node(Op op, std::vector<Calc> arguments, CalcType type) {
  return {.op = op, .arguments = std::move(arguments), .type = type};
}

/// Rule compute.calc-types: CSS Values 4, §10.9.
/// https://drafts.csswg.org/css-values-4/#calc-type-checking
std::optional<Calc> parse_numeric(Tokens& tokens, Numeric production) {
  const Dimension dimension = dimension_of(production);
  const bool takes_bare_zero = dimension == Dimension::length || production == Numeric::angle_or_zero;
  if (takes_bare_zero && tokens.at(Kind::number) && tokens.peek().number.is_zero()) {
    applied("parse.unitless-zero");
    tokens.skip(Kind::number);
    return Calc::leaf(0, dimension);
  }

  std::optional<Dimension> percentages;
  if (production == Numeric::length_or_percentage) percentages = Dimension::length;
  if (production == Numeric::number_or_percentage && !in_2012()) percentages = Dimension::percent;
  CalcParser parser(tokens, percentages);
  const bool wrapped = tokens.at(Kind::function);
  if (wrapped) applied("compute.calc");
  ParsedCalc result = wrapped ? parser.nested() : parser.literal();
  if (!result) return std::nullopt;
  result->wrapped = wrapped;
  const bool matches =
      result->type == type_of(dimension) || (percentages && result->type == type_of(*percentages));
  return matches ? std::move(result) : std::nullopt;
}

}  // namespace plumbline
