#include <algorithm>

#include "oracle/css/position.hpp"
#include "oracle/element/readers.hpp"

// These are the properties that act on a box together with all that is inside it.
namespace plumbline {
namespace {

using Kind = Token::Kind;

bool read_opacity(Tokens& tokens, ComputedStyle& style) {
  const auto opacity = read_number(tokens, Numeric::number_or_percentage, style);
  if (opacity) style.opacity = min(max(*opacity, 0), 1);
  return opacity.has_value();
}

/// A filter is accepted only with the argument at which it changes nothing.
bool read_neutral_filter(Tokens& tokens, const ComputedStyle& style) {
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
    return amount && sign(*amount - neutral) == 0 && tokens.skip_close();
  }
  return false;
}

template <bool ComputedStyle::*HasFilter>
bool read_filters(Tokens& tokens, ComputedStyle& style) {
  style.*HasFilter = !tokens.skip_keyword("none");
  while (style.*HasFilter && !tokens.at_end()) {
    if (!read_neutral_filter(tokens, style)) return false;
  }
  return true;
}

bool read_clip(Tokens& tokens, ComputedStyle& style) {
  style.clip.reset();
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

bool read_inset_shape(Tokens& tokens, const ComputedStyle& style, BasicShape& shape) {
  std::array<Calc, 4> offsets;
  if (!read_sides(tokens, style, offsets, read_offset)) return false;
  shape.lengths.assign(offsets.begin(), offsets.end());
  if (!tokens.skip_keyword("round")) return true;
  shape.radii = read_radii(tokens, style);
  return shape.radii != nullptr;
}

bool read_round_shape(Tokens& tokens, const ComputedStyle& style, BasicShape& shape) {
  std::vector<Calc> radii;
  while (!tokens.at(Kind::close) && !tokens.at_end() && !tokens.skip_keyword("at")) {
    auto radius = read_offset(tokens, style);
    if (!radius) return false;
    radii.push_back(std::move(*radius));
  }
  std::string position;
  while (!tokens.at(Kind::close) && !tokens.at_end()) position.append(tokens.take_component()).append(" ");
  if (position.empty()) position = "center";
  Tokens parts(position);
  const auto centre = parse_origin(Property::perspective_origin, parts);
  if (!centre) return false;
  for (const Coordinate& coordinate : centre->position)
    shape.lengths.push_back(offset_from_start(coordinate));
  shape.lengths.insert(shape.lengths.end(), radii.begin(), radii.end());
  return radii.empty() || radii.size() == (shape.kind == BasicShape::Kind::circle ? 1 : 2);
}

bool read_polygon(Tokens& tokens, const ComputedStyle& style, BasicShape& shape) {
  do {
    for (int axis = 0; axis < 2; ++axis) {
      auto coordinate = read_offset(tokens, style);
      if (!coordinate) return false;
      shape.lengths.push_back(std::move(*coordinate));
    }
  } while (tokens.skip(Kind::comma));
  return true;
}

bool read_clip_path(Tokens& tokens, ComputedStyle& style) {
  style.clip_path.reset();
  using enum BasicShape::Kind;
  for (const auto& [name, kind, read] : {std::tuple{"inset", inset, &read_inset_shape},
                                         {"circle", circle, &read_round_shape},
                                         {"ellipse", ellipse, &read_round_shape},
                                         {"polygon", polygon, &read_polygon}}) {
    if (tokens.skip_function(name))
      return read(tokens, style, style.clip_path.emplace(BasicShape{kind})) && tokens.skip_close();
  }
  return tokens.skip_keyword("none");
}

/// A mask is accepted only if it is a gradient between opaque colours, which hides nothing inside the box.
template <bool ComputedStyle::*HasMask>
bool read_mask(Tokens& tokens, ComputedStyle& style) {
  style.*HasMask = tokens.skip_function("linear-gradient");
  if (!(style.*HasMask)) return tokens.skip_keyword("none");
  const auto is_opaque = [&] { return Color::take(tokens, style.color).value_or(Color{}).alpha == 1; };
  return is_opaque() && tokens.skip(Kind::comma) && is_opaque() && tokens.skip_close();
}

bool read_mask_border_slice(Tokens& tokens, ComputedStyle& style) {
  const bool is_zero = tokens.at(Kind::number) && tokens.take().number.is_zero();
  style.fills_mask_border = tokens.skip_keyword("fill");
  return is_zero;
}

/// Naming a property has the side effects that some value of it would have (CSS Will Change 1, §2).
bool read_will_change(Tokens& tokens, ComputedStyle& style) {
  ExpectedChange& change = style.will_change = {};
  if (tokens.skip_keyword("auto")) return true;
  do {
    if (!tokens.at(Kind::ident)) return false;
    const std::string name = canonical_name(tokens.take().text);
    const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::count(names, name) > 0;
    };
    if (is_one_of({"transform", "translate", "rotate", "scale", "perspective", "transform-style", "offset",
                   "offset-path", "filter", "backdrop-filter", "contain", "content-visibility"}))
      change.makes_stacking_context = change.contains_fixed = true;
    if (is_one_of({"opacity", "clip-path", "mask", "mask-image", "mask-border", "mask-border-source",
                   "isolation", "mix-blend-mode", "view-transition-name", "position"}))
      change.makes_stacking_context = true;
    change.may_group = change.may_group || is_one_of({"opacity", "filter", "backdrop-filter"});
    change.contains_absolute = change.contains_absolute || name == "position";
    change.may_hide_back = change.may_hide_back || name == "backface-visibility";
    change.may_have_z_index = change.may_have_z_index || name == "z-index";
  } while (tokens.skip(Kind::comma));
  return true;
}

bool read_view_transition_name(Tokens& tokens, ComputedStyle& style) {
  style.has_view_transition_name = !tokens.at(Kind::ident, "none");
  return tokens.skip(Kind::ident);
}

constexpr auto effect_table = std::to_array<OtherProperty>({
    {.name = "opacity", .initial = "1", .read = read_opacity, .is_on_shapes = true},
    {"filter", "none", read_filters<&ComputedStyle::has_filter>},
    {"backdrop-filter", "none", read_filters<&ComputedStyle::has_backdrop_filter>},
    {"clip", "auto", read_clip},
    {"clip-path", "none", read_clip_path},
    {"mask", "none", read_mask<&ComputedStyle::has_mask_image>},
    {"mask-image", "none", read_mask<&ComputedStyle::has_mask_image>},
    {"mask-border", "none", read_mask<&ComputedStyle::has_mask_border>},
    {"mask-border-source", "none", read_mask<&ComputedStyle::has_mask_border>},
    {"mask-border-slice", "0", read_mask_border_slice},
    {"isolation", "auto",
     [](Tokens& tokens, ComputedStyle& style) {
       return read_switch(tokens, style.is_isolated, {"auto"}, {"isolate"});
     }},
    {"mix-blend-mode", "normal",
     [](Tokens& tokens, ComputedStyle& style) {
       return read_switch(tokens, style.has_blend_mode, {"normal"}, {"multiply", "darken"});
     }},
    {"view-transition-name", "none", read_view_transition_name},
    {.name = "will-change", .initial = "auto", .read = read_will_change, .is_on_shapes = true},
});

}  // namespace

std::span<const OtherProperty> effect_properties() { return effect_table; }

}  // namespace plumbline
