#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "oracle/css/calc.hpp"
#include "oracle/css/functions.hpp"

namespace plumbline {

enum class Property {
  transform,
  transform_origin,
  transform_box,
  transform_style,
  translate,
  rotate,
  scale,
  perspective,
  perspective_origin,
  backface_visibility,
};

struct PropertyInfo {
  Property property;
  std::string_view name;
  std::string_view initial;
  /// The values that are a single keyword.
  std::vector<std::string_view> keywords;
  bool needs_3d;
  bool in_2012;
  std::string_view parse_rule;
};

[[nodiscard]] std::span<const PropertyInfo> properties();
[[nodiscard]] const PropertyInfo& info_of(Property property);
[[nodiscard]] std::optional<Property> property_named(std::string_view name);

struct SpecifiedFunction {
  const TransformFunction* function;
  /// Empty for perspective(none).
  std::vector<Calc> arguments;
};

/// One coordinate of a position: a keyword, an offset, or an offset from the keyword's edge.
struct Coordinate {
  std::string_view keyword;
  std::optional<Calc> offset;
};

struct Specified {
  /// Set when the whole value is one keyword.
  std::string_view keyword;
  std::vector<SpecifiedFunction> functions;
  /// Horizontal, then vertical.
  std::vector<Coordinate> position;
  /// The values of translate, scale and perspective; the axis and angle of rotate; an origin's z.
  std::vector<Calc> components;

  [[nodiscard]] bool is_css_wide() const;
};

/// Nothing for an invalid value. Throws QueryError past a limit.
[[nodiscard]] std::optional<Specified> parse_value(Property property, std::string_view source);
[[nodiscard]] Text serialize(Property property, const Specified& value);

/// The shortest forms of Transforms 2, §5.1, for specified and computed values alike. The parts are
/// simplified.
[[nodiscard]] Text serialize_translate(std::vector<Calc> lengths);
[[nodiscard]] Text serialize_scale(std::vector<Calc> factors);
[[nodiscard]] Text serialize_rotate(const std::vector<Calc>& axis_and_angle);

/// Steps that deviations stand in for.
[[nodiscard]] std::optional<Calc> parse_argument(Tokens& tokens, char kind);
[[nodiscard]] bool skip_between_functions(Tokens& tokens);

}  // namespace plumbline
