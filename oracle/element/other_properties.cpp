#include "oracle/element/other_properties.hpp"

#include <algorithm>

namespace plumbline {
namespace {

using Kind = Token::Kind;
using Keywords = std::initializer_list<std::string_view>;

bool skip_any(Tokens& tokens, Keywords keywords) {
  return std::ranges::any_of(keywords, [&](std::string_view each) { return tokens.skip_keyword(each); });
}

/// Sets `flag` to false for an `off` keyword, and to true for an `on` keyword.
bool read_switch(Tokens& tokens, bool& flag, Keywords off, Keywords on) {
  flag = skip_any(tokens, on);
  return flag || skip_any(tokens, off);
}

/// The keywords are listed in the order of the enumerators.
template <typename Enum>
bool read_keyword(Tokens& tokens, Enum& value, Keywords keywords) {
  const auto* found = std::ranges::find(keywords, tokens.peek().text);
  if (found == keywords.end() || !tokens.skip(Kind::ident)) return false;
  value = static_cast<Enum>(found - keywords.begin());
  return true;
}

std::optional<Real> read_number(Tokens& tokens, Numeric production, const ComputedStyle& style) {
  const auto parsed = parse_numeric(tokens, production);
  return parsed ? std::optional(used_value(*parsed, style.environment)) : std::nullopt;
}

std::optional<Real> read_size(Tokens& tokens, const ComputedStyle& style) {
  const auto length = read_number(tokens, Numeric::length, style);
  return length && sign(*length) >= 0 ? length : std::nullopt;
}

/// A border's width snaps down to whole pixels, but never to zero (CSS Values 4, §6).
std::optional<Real> read_line_width(Tokens& tokens, const ComputedStyle& style) {
  const auto width = read_size(tokens, style);
  return width && sign(*width) > 0 ? max(floor(*width), 1) : width;
}

std::optional<LineStyle> read_line_style(Tokens& tokens, const ComputedStyle& /*style*/) {
  if (skip_any(tokens, {"none", "hidden"})) return LineStyle::none;
  if (tokens.skip_keyword("solid")) return LineStyle::solid;
  if (skip_any(tokens, {"dotted", "dashed", "double", "groove", "ridge", "inset", "outset"}))
    return LineStyle::patterned;
  return std::nullopt;
}

std::optional<Color> read_color(Tokens& tokens, const ComputedStyle& /*style*/) {
  if (!tokens.at(Kind::ident) && !tokens.at(Kind::hash)) return std::nullopt;
  return Color::parse(tokens.take().text);
}

/// Reads one to four values, and spreads them over the sides as `padding` does.
template <typename Value, typename Read>
bool read_sides(Tokens& tokens, const ComputedStyle& style, std::array<Value, 4>& sides, Read read) {
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const bool is_left_out = side > 0 && (tokens.at_end() || tokens.at(Kind::close));
    const std::optional<Value> value = is_left_out ? sides[side == 3 ? 1 : 0] : read(tokens, style);
    if (!value) return false;
    sides[side] = *value;
  }
  return true;
}

/// The shorthand takes a width, a style and a colour in any order, and resets those that it leaves out.
bool read_border(Tokens& tokens, ComputedStyle& style) {
  const ComputedStyle initial;
  style.border_width = initial.border_width;
  style.border_style = initial.border_style;
  style.border_color = initial.border_color;
  while (!tokens.at_end()) {
    if (const auto line = read_line_style(tokens, style)) {
      style.border_style.fill(*line);
    } else if (const auto color = read_color(tokens, style)) {
      style.border_color.fill(*color);
    } else if (const auto width = read_line_width(tokens, style)) {
      style.border_width.fill(*width);
    } else {
      return false;
    }
  }
  return true;
}

bool read_background(Tokens& tokens, ComputedStyle& style) {
  const auto color = read_color(tokens, style);
  if (color) style.background_color = *color;
  return color.has_value();
}

/// Only two kinds of box are not transformable, so every other value counts as a block.
bool read_display(Tokens& tokens, ComputedStyle& style) {
  tokens.skip_keyword("flow");
  if (tokens.skip_keyword("inline") && (tokens.at_end() || tokens.skip_keyword("flow"))) {
    style.display = Display::inline_flow;
  } else if (skip_any(tokens, {"table-column", "table-column-group"})) {
    style.display = Display::table_column;
  }
  return tokens.skip_rest();
}

bool read_z_index(Tokens& tokens, ComputedStyle& style) {
  if (tokens.skip_keyword("auto")) return true;
  constexpr int most_digits = 9;
  const Token token = tokens.take();
  if (token.kind != Kind::number || token.number.exponent() < 0 || token.number.magnitude() >= most_digits)
    return false;
  style.z_index = static_cast<int>(token.number.to_double());
  return true;
}

bool read_opacity(Tokens& tokens, ComputedStyle& style) {
  const auto opacity = read_number(tokens, Numeric::number_or_percentage, style);
  if (opacity) style.opacity = min(max(*opacity, 0), 1);
  return opacity.has_value();
}

/// A filter is accepted only with the argument at which it changes nothing.
bool read_filter(Tokens& tokens, ComputedStyle& style) {
  if (tokens.skip_keyword("none")) return true;
  using enum Numeric;
  using Filter = std::tuple<std::string_view, Numeric, int>;
  for (const auto& [name, production, neutral] : {Filter{"blur", length, 0},
                                                  {"hue-rotate", angle_or_zero, 0},
                                                  {"invert", number_or_percentage, 0},
                                                  {"grayscale", number_or_percentage, 0},
                                                  {"sepia", number_or_percentage, 0},
                                                  {"opacity", number_or_percentage, 1},
                                                  {"saturate", number_or_percentage, 1},
                                                  {"brightness", number_or_percentage, 1},
                                                  {"contrast", number_or_percentage, 1}}) {
    if (!tokens.skip_function(name)) continue;
    const auto amount = read_number(tokens, production, style);
    style.has_filter = amount && sign(*amount - neutral) == 0 && tokens.skip_close();
    break;
  }
  return style.has_filter;
}

bool read_clip(Tokens& tokens, ComputedStyle& style) {
  if (!tokens.skip_function("rect")) return tokens.skip_keyword("auto");
  Edges edges;
  for (Real& edge : edges) {
    const auto length = read_number(tokens, Numeric::length, style);
    if (!length) return false;
    edge = *length;
    tokens.skip(Kind::comma);
  }
  const auto& [top, right, bottom, left] = edges;
  style.clip = {left, top, max(right - left, 0), max(bottom - top, 0)};
  return tokens.skip_close();
}

bool read_clip_path(Tokens& tokens, ComputedStyle& style) {
  if (!tokens.skip_function("inset")) return tokens.skip_keyword("none");
  const auto read_offset = [](Tokens& rest, const ComputedStyle& on) {
    return read_number(rest, Numeric::length, on);
  };
  style.clip_path = Edges{};
  return read_sides(tokens, style, *style.clip_path, read_offset) && tokens.skip_close();
}

/// A mask is accepted only if it is a gradient between opaque colours, which hides nothing inside the box.
bool read_mask(Tokens& tokens, const ComputedStyle& style, bool& has_mask) {
  if (!tokens.skip_function("linear-gradient")) return tokens.skip_keyword("none");
  const auto is_opaque = [&] { return read_color(tokens, style).value_or(Color{}).alpha == 1; };
  has_mask = is_opaque() && tokens.skip(Kind::comma) && is_opaque() && tokens.skip_close();
  return has_mask;
}

/// Paint containment has two sources, and neither can switch the other off.
bool read_containment(Tokens& tokens, ComputedStyle& style, Keywords off, Keywords on) {
  if (skip_any(tokens, off)) return true;
  style.has_paint_containment = true;
  return skip_any(tokens, on);
}

constexpr OtherProperty on_elements(std::string_view name, decltype(OtherProperty::read) read) {
  return {name, read, true, false};
}
constexpr OtherProperty in_scenes(std::string_view name, decltype(OtherProperty::read) read) {
  return {name, read, false, true};
}
constexpr OtherProperty everywhere(std::string_view name, decltype(OtherProperty::read) read) {
  return {name, read, true, true};
}

constexpr std::array other_properties{
    on_elements("display", read_display),
    on_elements("offset-path", [](auto& in, auto& to) { return to.offset.read_path(in); }),
    on_elements("offset-distance", [](auto& in, auto& to) { return to.offset.read_distance(in); }),
    on_elements("offset-rotate", [](auto& in, auto& to) { return to.offset.read_rotate(in); }),
    everywhere("padding", [](auto& in, auto& to) { return read_sides(in, to, to.padding, read_size); }),
    everywhere("border-width",
               [](auto& in, auto& to) { return read_sides(in, to, to.border_width, read_line_width); }),
    everywhere("border-style",
               [](auto& in, auto& to) { return read_sides(in, to, to.border_style, read_line_style); }),
    in_scenes("border-color",
              [](auto& in, auto& to) { return read_sides(in, to, to.border_color, read_color); }),
    in_scenes("border", read_border),
    in_scenes("background", read_background),
    in_scenes("background-color", read_background),
    in_scenes("position",
              [](auto& in, auto& to) {
                return read_keyword(in, to.position, {"absolute", "fixed"});
              }),
    in_scenes("z-index", read_z_index),
    in_scenes("overflow",
              [](auto& in, auto& to) {
                return read_keyword(in, to.overflow, {"visible", "hidden", "clip"});
              }),
    in_scenes("opacity", read_opacity),
    in_scenes("filter", read_filter),
    in_scenes("clip", read_clip),
    in_scenes("clip-path", read_clip_path),
    in_scenes("mask-image", [](auto& in, auto& to) { return read_mask(in, to, to.has_mask_image); }),
    in_scenes("mask-border-source", [](auto& in, auto& to) { return read_mask(in, to, to.has_mask_border); }),
    in_scenes("isolation",
              [](auto& in, auto& to) { return read_switch(in, to.is_isolated, {"auto"}, {"isolate"}); }),
    in_scenes("mix-blend-mode",
              [](auto& in, auto& to) {
                return read_switch(in, to.has_blend_mode, {"normal"}, {"multiply", "darken"});
              }),
    in_scenes("contain",
              [](auto& in, auto& to) {
                return read_containment(in, to, {"none"}, {"paint", "strict", "content"});
              }),
    in_scenes("content-visibility",
              [](auto& in, auto& to) { return read_containment(in, to, {"visible"}, {"auto"}); }),
    in_scenes("will-change",
              [](auto& in, auto& to) {
                return read_switch(in, to.will_change_transform, {"auto"}, {"transform"});
              }),
};

}  // namespace

const OtherProperty* other_property_named(std::string_view name) {
  const auto* found = std::ranges::find(other_properties, name, &OtherProperty::name);
  return found != other_properties.end() ? found : nullptr;
}

}  // namespace plumbline
