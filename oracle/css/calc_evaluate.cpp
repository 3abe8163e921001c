#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "oracle/css/calc.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Op = Calc::Op;
using Values = std::vector<Extended>;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

Extended beyond(double value) { return {0, value}; }

Real stepped_floor(const Real& value) {
  const Real nearest = floor(value + Real(1) / 2);
  return less(value, nearest, "which step a value is rounded to") ? nearest - 1 : nearest;
}

Real stepped_truncation(const Real& value) {
  return sign(value) < 0 ? -stepped_floor(-value) : stepped_floor(value);
}

/// Rule compute.calc-stepped: CSS Values 4, §10.3.
/// https://drafts.csswg.org/css-values-4/#round-func
Extended rounded(std::string_view strategy, const Real& value, const Real& step) {
  if (sign(step) == 0) return beyond(not_a_number);
  const Real steps = value / abs(step);
  const Real whole = strategy == "up"        ? -stepped_floor(-steps)
                     : strategy == "down"    ? stepped_floor(steps)
                     : strategy == "to-zero" ? stepped_truncation(steps)
                                             : stepped_floor(steps + Real(1) / 2);
  return {whole * abs(step)};
}

/// Rule compute.calc-line-width: CSS Values 4, §10.3.
/// https://drafts.csswg.org/css-values-4/#round-func
/// The result is a whole number of pixels, and is zero only if the value is.
Extended rounded_as_line_width(const Real& value, const Extended* step) {
  applied("compute.calc-line-width");
  Extended multiple = step != nullptr ? rounded("nearest", value, step->finite) : Extended{value};
  if (!multiple.is_finite() || is_zero(value)) return multiple;
  if (step != nullptr && sign(multiple.finite) == 0) multiple.finite = step->finite;
  return {sign(value) * max(stepped_floor(abs(multiple.finite)), 1)};
}

/// Returns the sign of a value, which for a zero is that of 0⁺ or 0⁻, or 0 if that is not known.
int sign_with_zero(const Extended& value) {
  if (!value.is_finite()) return value.beyond > 0 ? 1 : -1;
  return sign(value.finite) != 0 ? sign(value.finite) : value.zero_sign;
}

/// Call this where the sign of a zero decides the result.
int deciding_sign(const Extended& zero) {
  applied("compute.calc-signed-zero");
  if (sign_with_zero(zero) == 0)
    note_undefined("a math function depends on the sign of a zero, which is open");
  return sign_with_zero(zero) < 0 ? -1 : 1;
}

/// Rule compute.calc-signed-zero: CSS Values 4, §10.9.2.
/// https://drafts.csswg.org/css-values-4/#calc-ieee
/// Returns the sign of a result that is zero. Where the operands only cancel, an engine's could be either.
int sign_of_zero_result(Op op, const Values& values) {
  const auto is_zero_of_known_sign = [](const Extended& each) {
    return each.finite.is_constant_zero() && each.zero_sign != 0;
  };
  switch (op) {
    case Op::sum:
      return std::ranges::all_of(values, is_zero_of_known_sign)
                 ? std::ranges::max(values, {}, &Extended::zero_sign).zero_sign
                 : 0;
    case Op::product:
      return std::transform_reduce(values.begin(), values.end(), 1, std::multiplies(), sign_with_zero);
    case Op::negate: return -sign_with_zero(values.front());
    case Op::abs: return 1;
    case Op::invert:
    case Op::sin:
    case Op::tan:
    case Op::asin:
    case Op::atan:
    case Op::sqrt:
    case Op::sign: return values.front().finite.is_constant_zero() ? sign_with_zero(values.front()) : 0;
    default: return 0;
  }
}

/// Rule compute.calc-exponential: CSS Values 4, §10.5.
/// https://drafts.csswg.org/css-values-4/#exponent-funcs
Extended power(const Extended& base, const Real& exponent) {
  if (sign(exponent) == 0) return {1};
  const auto is_whole = [](const Real& number) { return sign(number - floor(number)) == 0; };
  if (sign(base.finite) == 0 && sign(exponent) > 0) return {0};
  if (sign(base.finite) == 0)
    return beyond(is_whole((exponent + 1) / 2) ? deciding_sign(base) * HUGE_VAL : HUGE_VAL);
  if (sign(base.finite) < 0 && !is_whole(exponent)) return beyond(not_a_number);
  return {pow(base.finite, exponent)};
}

/// Rule compute.calc-trigonometric: CSS Values 4, §10.4.
/// https://drafts.csswg.org/css-values-4/#trig-funcs
/// On the negative x axis and at the origin, the angle depends on the signs of the zeros.
Extended angle_of_point(const Extended& y, const Extended& x) {
  if (sign(x.finite) > 0 || sign(y.finite) != 0) return {atan2(y.finite, x.finite)};
  return {deciding_sign(x) > 0 ? 0 : 180 * deciding_sign(y)};
}

Extended logarithm(const Real& value) {
  if (sign(value) <= 0) return beyond(sign(value) == 0 ? -HUGE_VAL : not_a_number);
  return {log(value)};
}

Extended inverse(const Extended& value) {
  if (!value.is_finite()) return std::isnan(value.beyond) ? value : Extended{0};
  return sign(value.finite) != 0 ? Extended{1 / value.finite} : beyond(deciding_sign(value) * HUGE_VAL);
}

/// Rule compute.calc-trigonometric: CSS Values 4, §10.4.
/// https://drafts.csswg.org/css-values-4/#trig-funcs
Extended inverse_sine_or_cosine(Op op, const Real& value) {
  const Real other_squared = 1 - square(value);
  if (is_negative(other_squared)) return beyond(not_a_number);
  const Real other = sqrt(other_squared);
  return {op == Op::asin ? atan2(value, other) : atan2(other, value)};
}

Extended of_finite(const Calc& calc, const Values& values) {
  const Real& a = values.front().finite;
  const Real& b = values.back().finite;
  const auto fold = [&](Real start, auto combine) {
    for (const Extended& value : values) start = combine(start, value.finite);
    return Extended{start};
  };
  const auto degrees = [&] { return calc.arguments.front().type == CalcType{} ? a * 180 / Real::pi() : a; };
  switch (calc.op) {
    case Op::sum: return fold(0, std::plus<>());
    case Op::product: return fold(1, std::multiplies<>());
    case Op::negate: return {-a};
    case Op::round:
      if (calc.arguments.front().keyword == "line-width")
        return rounded_as_line_width(a, values.size() == 1 ? nullptr : &values.back());
      return rounded(calc.arguments.front().keyword, a, values.size() == 1 ? 1 : b);
    case Op::mod: return sign(b) == 0 ? beyond(not_a_number) : Extended{a - b * stepped_floor(a / b)};
    case Op::rem: return sign(b) == 0 ? beyond(not_a_number) : Extended{a - b * stepped_truncation(a / b)};
    case Op::sin: return {sin_cos(degrees()).sine};
    case Op::cos: return {sin_cos(degrees()).cosine};
    case Op::tan: return {tan(degrees())};
    case Op::asin:
    case Op::acos: return inverse_sine_or_cosine(calc.op, a);
    case Op::atan: return {atan2(a, 1)};
    case Op::atan2: return angle_of_point(values.front(), values.back());
    case Op::pow: return power(values.front(), b);
    case Op::sqrt: return is_negative(a) ? beyond(not_a_number) : Extended{sqrt(a)};
    case Op::hypot:
      return {sqrt(fold(0, [](const Real& sum, const Real& each) { return sum + square(each); }).finite)};
    case Op::log: return logarithm(a);
    case Op::exp: return {exp(a)};
    case Op::abs: return {abs(a)};
    default: return {is_zero(a) ? 0 : is_negative(a) ? -1 : 1};
  }
}

/// Returns a double that behaves like the value beside an infinity, where only its sign and how it compares
/// with 1 matter.
double stand_in(const Extended& value) {
  if (!value.is_finite()) return value.beyond;
  return sign(value.finite) * std::ldexp(1.0, sign(abs(value.finite) - 1));
}

Extended stepped_by_infinity(const Calc& calc, const Extended& value, double step) {
  const double a = stand_in(value);
  if (calc.op != Op::round) {
    const bool keeps = value.is_finite() && (calc.op == Op::rem || a == 0 || (a > 0) == (step > 0));
    return keeps ? value : beyond(not_a_number);
  }
  if (!value.is_finite()) return std::isinf(step) || step == 0 ? beyond(not_a_number) : value;
  const std::string_view strategy = calc.arguments.front().keyword;
  return (strategy == "up" && a > 0) || (strategy == "down" && a < 0) ? beyond(a * HUGE_VAL) : Extended{0};
}

/// Rule compute.calc-nan: CSS Values 4, §10.9.2.
/// https://drafts.csswg.org/css-values-4/#calc-ieee
/// The arithmetic of infinities is that of IEEE 754, and its finite results are whole numbers.
Extended of_infinite(const Calc& calc, const Values& values) {
  const double a = stand_in(values.front());
  const double b = stand_in(values.back());
  constexpr double degrees = 180 / std::numbers::pi;
  double result = calc.op == Op::product ? 1 : 0;
  switch (calc.op) {
    case Op::sum:
      for (const Extended& value : values) result += value.beyond;
      break;
    case Op::product:
      for (const Extended& value : values) result *= value.is_finite() ? sign(value.finite) : value.beyond;
      break;
    case Op::round:
    case Op::mod:
    case Op::rem: return stepped_by_infinity(calc, values.front(), values.size() == 1 ? 1 : b);
    case Op::negate: result = -a; break;
    case Op::atan: result = std::atan(a) * degrees; break;
    case Op::atan2:
      result = std::atan2(a == 0 && b < 0 ? deciding_sign(values.front()) * 0.0 : a, b) * degrees;
      break;
    case Op::pow:
      // CSS Values 4, §10.5.1 follows JavaScript here, although C would give 1.
      if (std::abs(a) == 1) return beyond(not_a_number);
      result = std::pow(a, values.back().is_finite() ? values.back().finite.approximate() : b);
      break;
    case Op::sqrt: result = std::sqrt(a); break;
    case Op::log: result = std::log(a); break;
    case Op::exp: result = std::exp(a); break;
    case Op::hypot:
    case Op::abs: result = HUGE_VAL; break;
    case Op::sign: result = a > 0 ? 1 : -1; break;
    default: result = not_a_number;
  }
  return std::isfinite(result) ? Extended{static_cast<int>(std::lround(result))} : beyond(result);
}

bool is_below(const Extended& a, const Extended& b) {
  return a.is_finite() && b.is_finite() ? sign(a.finite - b.finite) < 0 : a.beyond < b.beyond;
}

Extended operate(const Calc& calc, const Values& values) {
  if (std::any_of(values.begin(), values.end(),
                  [](const Extended& value) { return std::isnan(value.beyond); })) {
    return beyond(not_a_number);
  }
  if (calc.op == Op::invert) return inverse(values.front());
  if (calc.op == Op::min) return *std::min_element(values.begin(), values.end(), is_below);
  if (calc.op == Op::max) return *std::max_element(values.begin(), values.end(), is_below);
  if (calc.op == Op::clamp) return std::max(values[0], std::min(values[1], values[2], is_below), is_below);
  if (calc.op == Op::log && values.size() == 2) {
    if (stand_in(values[1]) == 1) return beyond(not_a_number);
    return operate({.op = Op::product}, {operate(calc, {values[0]}), inverse(operate(calc, {values[1]}))});
  }
  const bool finite =
      std::all_of(values.begin(), values.end(), [](const Extended& each) { return each.is_finite(); });
  return finite ? of_finite(calc, values) : of_infinite(calc, values);
}

template <typename Predicate>
bool any_leaf(const Calc& calc, Predicate predicate) {
  if (calc.is_leaf()) return predicate(calc);
  return std::any_of(calc.arguments.begin(), calc.arguments.end(),
                     [&](const Calc& argument) { return any_leaf(argument, predicate); });
}

}  // namespace

/// Rule compute.calc: CSS Values 4, §10.1.
/// https://drafts.csswg.org/css-values-4/#calc-func
Extended evaluate(const Calc& calc, const Environment& environment, const Real& basis) {
  if (calc.is_leaf()) {
    if (!calc.value.is_finite()) return calc.value;
    if (!calc.is_length_percentage()) {
      return {.finite = to_canonical(calc.value.finite, *calc.unit, environment),
              .zero_sign = calc.unit->is_absolute() ? calc.value.zero_sign : 0};
    }
    applied("compute.percentages");
    return {calc.value.finite * basis / 100};
  }
  Values values;
  for (const Calc& argument : calc.arguments) {
    if (argument.op != Op::keyword) {
      values.push_back(evaluate(argument, environment, basis));
    } else if (argument.keyword == "none") {
      values.push_back(beyond(values.empty() ? -HUGE_VAL : HUGE_VAL));
    }
  }
  Extended result = operate(calc, values);
  result.zero_sign =
      result.is_finite() && result.finite.is_constant_zero() ? sign_of_zero_result(calc.op, values) : 0;
  return result;
}

/// Rule compute.calc-nan: CSS Values 4, §10.9.2.
/// https://drafts.csswg.org/css-values-4/#calc-ieee
Real used_value(const Calc& calc, const Environment& environment, const Real& basis) {
  const Extended result = evaluate(calc, environment, basis);
  if (std::isnan(result.beyond)) {
    applied("compute.calc-nan");
    return 0;
  }
  if (!result.is_finite()) {
    note_undefined("an infinite value is clamped to the engine's own range");
    return Real(Decimal::of(result.beyond > 0 ? 1 : -1, std::numeric_limits<float>::max_exponent10));
  }
  if (calc.type == type_of(Dimension::percent)) {
    applied("compute.scale-percentages");
    return result.finite / 100;
  }
  return calc.type == type_of(Dimension::length) ? in_layout_range(result.finite) : result.finite;
}

bool has_length_percentage(const Calc& calc) {
  return any_leaf(calc, [](const Calc& leaf) { return leaf.is_length_percentage(); });
}

bool has_relative_unit(const Calc& calc) {
  return any_leaf(calc, [](const Calc& leaf) { return !leaf.unit->is_absolute(); });
}

}  // namespace plumbline
