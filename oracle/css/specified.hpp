#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "oracle/css/calc.hpp"
#include "oracle/css/functions.hpp"
#include "oracle/css/properties.hpp"

namespace plumbline {

struct SpecifiedFunction {
  const TransformFunction* function;
  /// perspective(none) has no arguments.
  std::vector<Calc> arguments;
};

/// One coordinate of a position is a keyword, an offset, or an offset from the keyword's edge.
struct Coordinate {
  std::string_view keyword;
  std::optional<Calc> offset;
};

struct Specified {
  /// The keyword is empty unless it is the whole value.
  std::string_view keyword;
  std::vector<SpecifiedFunction> functions;
  /// The horizontal coordinate comes before the vertical one.
  std::vector<Coordinate> position;
  /// These are the values of translate, scale and perspective, the axis and angle of rotate, or the z of an
  /// origin.
  std::vector<Calc> components;

  [[nodiscard]] bool is_css_wide() const;
};

/// Returns nothing for an invalid value. Throws QueryError past a limit.
[[nodiscard]] std::optional<Specified> parse_value(Property property, std::string_view source,
                                                   Tokens::Syntax syntax = Tokens::Syntax::css);
[[nodiscard]] Text serialize(Property property, const Specified& value);

/// These give the shortest forms, for specified and computed values alike. The parts must be simplified.
[[nodiscard]] Text serialize_translate(std::vector<Calc> lengths);
[[nodiscard]] Text serialize_scale(std::vector<Calc> factors);
[[nodiscard]] Text serialize_rotate(const std::vector<Calc>& axis_and_angle);

/// Deviations replace these steps.
[[nodiscard]] std::optional<Calc> parse_argument(Tokens& tokens, char kind);
[[nodiscard]] bool skip_between_functions(Tokens& tokens);

}  // namespace plumbline
