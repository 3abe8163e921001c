#pragma once

#include <array>
#include <optional>
#include <vector>

#include "oracle/css/text.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/css/units.hpp"

/// These are the numeric values and math functions of CSS Values 4, §10. Section numbers below refer to that
/// text.
namespace plumbline {

/// This is a real number, or one of the values that exist only inside a math function (§10.9.2).
struct Extended {
  Real finite;
  /// This is ±infinity or NaN, or 0 if the value is finite.
  double beyond = 0;
  /// For a zero, this is 1 if it is 0⁺ and -1 if it is 0⁻. It is 0 if an engine could have either.
  int zero_sign = 0;

  [[nodiscard]] bool is_finite() const { return beyond == 0; }
};

/// A type gives the power of each dimension but `number`.
using CalcType = std::array<int, 6>;
[[nodiscard]] constexpr CalcType type_of(Dimension dimension) {
  CalcType type{};
  if (dimension != Dimension::number) type[static_cast<std::size_t>(dimension)] = 1;
  return type;
}

/// This is a calculation tree. A plain `10px` is a tree of one leaf.
struct Calc {
  enum class Op {
    leaf,
    sum,
    product,
    negate,
    invert,
    min,
    max,
    clamp,
    round,
    mod,
    rem,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    atan2,
    pow,
    sqrt,
    hypot,
    log,
    exp,
    abs,
    sign,
    /// This node is a bound of clamp() that is `none`, or the strategy of round().
    keyword,
  };

  Op op = Op::leaf;
  Extended value;
  const Unit* unit = &canonical_unit(Dimension::number);
  std::string_view keyword;
  std::vector<Calc> arguments;
  CalcType type{};
  /// The value was written inside a math function.
  bool wrapped = false;

  [[nodiscard]] static Calc leaf(const Real& value, Dimension dimension);
  [[nodiscard]] static Calc node(Op op, std::vector<Calc> arguments, CalcType type);
  [[nodiscard]] bool is_leaf() const { return op == Op::leaf; }
  /// Says whether this is a percentage that stands for a length, and so has no value until the box is known.
  [[nodiscard]] bool is_length_percentage() const {
    return is_leaf() && unit->dimension == Dimension::percent && type == type_of(Dimension::length);
  }
};

struct MathFunction {
  std::string_view name;
  Calc::Op op;
  std::size_t least_arguments;
  std::size_t most_arguments;
  std::string_view rule;
};

[[nodiscard]] std::span<const MathFunction> math_functions();

/// These are the numeric productions of the properties' grammars.
enum class Numeric { number, number_or_percentage, length, length_or_percentage, angle, angle_or_zero };

/// Returns nothing if the next value is not of that production. The tokens are then in no useful state.
[[nodiscard]] std::optional<Calc> parse_numeric(Tokens& tokens, Numeric production);

/// Given an environment, this also turns relative lengths into px, as in a computed value.
[[nodiscard]] Calc simplify(const Calc& calc, const Environment* environment);

/// The result is in canonical units. A percentage that stands for a length is a percentage of `basis`.
[[nodiscard]] Extended evaluate(const Calc& calc, const Environment& environment, const Real& basis);

/// Returns the used value of a whole tree, in which NaN is 0 and a percentage that stands for a number is
/// divided by 100.
[[nodiscard]] Real used_value(const Calc& calc, const Environment& environment, const Real& basis = 0);

[[nodiscard]] bool has_length_percentage(const Calc& calc);
[[nodiscard]] bool has_relative_unit(const Calc& calc);

/// The tree must be simplified.
Text& operator<<(Text& text, const Calc& calc);
inline Text operator<<(Text&& text, const Calc& calc) { return std::move(text << calc); }

}  // namespace plumbline
