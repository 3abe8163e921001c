#include <algorithm>

#include "oracle/element/readers.hpp"

// These are the properties that decide what a box paints of its own.
namespace plumbline {
namespace {

using Kind = Token::Kind;

/// Leaves the tokens as they were if no colour comes next.
std::optional<Color> read_color(Tokens& tokens, const ComputedStyle& style) {
  Tokens rest = tokens;
  const auto color = Color::take(rest, style.color);
  if (color) tokens = rest;
  return color;
}

template <Color ComputedStyle::*Member>
bool read_one_color(Tokens& tokens, ComputedStyle& style) {
  const auto color = read_color(tokens, style);
  if (color) style.*Member = *color;
  return color.has_value();
}

std::optional<Real> read_line_width(Tokens& tokens, const ComputedStyle& style) {
  for (const auto& [keyword, width] : {std::pair{"thin", 1}, {"medium", 3}, {"thick", 5}}) {
    if (tokens.skip_keyword(keyword)) return width;
  }
  return read_size(tokens, style);
}

std::optional<LineStyle> read_line_style(Tokens& tokens, const ComputedStyle& /*style*/) {
  if (tokens.skip_any({"none", "hidden"})) return LineStyle::none;
  if (tokens.skip_keyword("solid")) return LineStyle::solid;
  if (tokens.skip_any({"dotted", "dashed", "double", "groove", "ridge", "inset", "outset"}))
    return LineStyle::patterned;
  return std::nullopt;
}

/// The shorthand takes a width, a style and a colour in any order, and resets those that it leaves out.
bool read_border(Tokens& tokens, ComputedStyle& style) {
  style.border_width.fill(3);
  style.border_style.fill(LineStyle::none);
  style.border_color.fill(style.color);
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

bool read_border_radius(Tokens& tokens, ComputedStyle& style) {
  style.border_radii = read_radii(tokens, style);
  return style.border_radii != nullptr;
}

template <std::size_t Corner>
bool read_corner(Tokens& tokens, ComputedStyle& style) {
  const auto across = read_offset(tokens, style);
  const auto down = tokens.at_end() ? across : read_offset(tokens, style);
  if (!across || !down) return false;
  CornerRadii radii;
  if (style.border_radii) radii = *style.border_radii;
  radii[0][Corner] = *across;
  radii[1][Corner] = *down;
  style.border_radii = std::make_shared<CornerRadii>(std::move(radii));
  return true;
}

/// Only the colours of CSS Color 3 are interpolated in sRGB, which is what the oracle draws.
bool read_background_image(Tokens& tokens, ComputedStyle& style) {
  style.background_image.reset();
  if (!tokens.skip_function("linear-gradient")) return tokens.skip_keyword("none");
  BackgroundGradient gradient;
  if (tokens.skip_keyword("to")) {
    constexpr std::array<std::string_view, 4> sides{"top", "right", "bottom", "left"};
    gradient.to_side = static_cast<int>(std::ranges::find(sides, tokens.take().text) - sides.begin());
    if (gradient.to_side == 4 || !tokens.skip(Kind::comma)) return false;
  }
  for (Color& end : gradient.colors) {
    end = read_color(tokens, style).value_or(Color{});
    if (end.alpha < 1 || !end.is_legacy || (&end == gradient.colors.data() && !tokens.skip(Kind::comma)))
      return false;
  }
  style.background_image = gradient;
  return tokens.skip_close();
}

bool read_attachment(Tokens& tokens, ComputedStyle& style) {
  return read_switch(tokens, style.has_fixed_background, {"scroll"}, {"fixed"});
}

bool read_background(Tokens& tokens, ComputedStyle& style) {
  style.background_color = {};
  style.background_image.reset();
  style.has_fixed_background = false;
  while (!tokens.at_end()) {
    if (read_one_color<&ComputedStyle::background_color>(tokens, style)) continue;
    const bool is_image = tokens.at(Kind::function) || tokens.at(Kind::ident, "none");
    if (!(is_image ? read_background_image : read_attachment)(tokens, style)) return false;
  }
  return true;
}

bool read_nothing(Tokens& tokens, ComputedStyle& /*style*/) {
  return tokens.skip_keyword("none") || (tokens.at(Kind::number) && tokens.take().number.is_zero());
}

constexpr auto decoration_table = std::to_array<OtherProperty>({
    {.name = "border", .initial = "none", .read = read_border, .moves_elements = true},
    {.name = "border-width",
     .initial = "medium",
     .read =
         [](Tokens& tokens, ComputedStyle& style) {
           return read_sides(tokens, style, style.border_width, read_line_width);
         },
     .moves_elements = true},
    {.name = "border-style",
     .initial = "none",
     .read =
         [](Tokens& tokens, ComputedStyle& style) {
           return read_sides(tokens, style, style.border_style, read_line_style);
         },
     .moves_elements = true},
    {"border-color", "currentcolor",
     [](Tokens& tokens, ComputedStyle& style) {
       return read_sides(tokens, style, style.border_color, read_color);
     }},
    {"border-radius", "0", read_border_radius},
    {"border-top-left-radius", "0", read_corner<0>},
    {"border-top-right-radius", "0", read_corner<1>},
    {"border-bottom-right-radius", "0", read_corner<2>},
    {"border-bottom-left-radius", "0", read_corner<3>},
    {"background", "none", read_background},
    {"background-color", "transparent", read_one_color<&ComputedStyle::background_color>},
    {"background-image", "none", read_background_image},
    {"background-attachment", "scroll", read_attachment},
    {"box-shadow", "none", read_nothing},
    {"outline", "none", read_nothing},
    {.name = "color",
     .initial = "black",
     .read = read_one_color<&ComputedStyle::color>,
     .is_on_shapes = true,
     .is_inherited = true},
    {.name = "visibility",
     .initial = "visible",
     .read =
         [](Tokens& tokens, ComputedStyle& style) {
           return read_switch(tokens, style.is_visible, {"hidden", "collapse"}, {"visible"});
         },
     .is_on_shapes = true,
     .is_inherited = true},
    {.name = "pointer-events",
     .initial = "auto",
     .read =
         [](Tokens& tokens, ComputedStyle& style) {
           return read_switch(tokens, style.takes_pointer_events, {"none"}, {"auto", "all"});
         },
     .is_inherited = true},
    {.name = "vector-effect",
     .initial = "none",
     .read =
         [](Tokens& tokens, ComputedStyle& style) {
           return read_switch(tokens, style.has_non_scaling_stroke, {"none"}, {"non-scaling-stroke"});
         },
     .is_on_shapes = true},
});

}  // namespace

std::span<const OtherProperty> decoration_properties() { return decoration_table; }

}  // namespace plumbline
