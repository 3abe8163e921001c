#pragma once

#include "oracle/element/other_properties.hpp"

/// The readers of the other properties share these.
namespace plumbline {

[[nodiscard]] std::span<const OtherProperty> layout_properties();
[[nodiscard]] std::span<const OtherProperty> decoration_properties();
[[nodiscard]] std::span<const OtherProperty> effect_properties();

/// Sets `flag` to false for an `off` keyword, and to true for an `on` keyword.
inline bool read_switch(Tokens& tokens, bool& flag, std::initializer_list<std::string_view> off,
                        std::initializer_list<std::string_view> on) {
  flag = tokens.skip_any(on);
  return flag || tokens.skip_any(off);
}

inline std::optional<Real> read_number(Tokens& tokens, Numeric production, const ComputedStyle& style) {
  const auto parsed = parse_numeric(tokens, production);
  return parsed ? std::optional(used_value(*parsed, style.environment)) : std::nullopt;
}

inline std::optional<Real> read_size(Tokens& tokens, const ComputedStyle& style) {
  const auto length = read_number(tokens, Numeric::length, style);
  return length && sign(*length) >= 0 ? length : std::nullopt;
}

inline std::optional<Calc> read_offset(Tokens& tokens, const ComputedStyle& /*style*/) {
  return parse_numeric(tokens, Numeric::length_or_percentage);
}

/// Reads one to four values, and spreads them over the sides as `padding` does.
template <typename Value, typename Read>
bool read_sides(Tokens& tokens, const ComputedStyle& style, std::array<Value, 4>& sides, Read read) {
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const bool is_left_out =
        side > 0 && (tokens.at_end() || tokens.at(Token::Kind::close) ||
                     tokens.at(Token::Kind::delimiter, "/") || tokens.at(Token::Kind::ident, "round"));
    const std::optional<Value> value = is_left_out ? sides[side == 3 ? 1 : 0] : read(tokens, style);
    if (!value) return false;
    sides[side] = *value;
  }
  return true;
}

/// Reads a value of border-radius. Returns null if it is invalid.
inline std::shared_ptr<const CornerRadii> read_radii(Tokens& tokens, const ComputedStyle& style) {
  CornerRadii radii;
  if (!read_sides(tokens, style, radii[0], read_offset)) return nullptr;
  radii[1] = radii[0];
  if (tokens.skip_delimiter("/") && !read_sides(tokens, style, radii[1], read_offset)) return nullptr;
  return std::make_shared<CornerRadii>(std::move(radii));
}

}  // namespace plumbline
