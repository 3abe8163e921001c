#include "oracle/element/other_properties.hpp"

#include <algorithm>

#include "oracle/element/readers.hpp"

namespace plumbline {
namespace {

/// The list is words between spaces. One that ends in a dash stands for every name that starts with it.
bool is_listed(std::string_view name, std::string_view list) {
  while (!list.empty()) {
    const std::string_view word = list.substr(0, list.find(' '));
    if (word.ends_with('-') ? name.starts_with(word) : name == word) return true;
    list.remove_prefix(std::min(word.size() + 1, list.size()));
  }
  return false;
}

OtherProperty whole_property_named(std::string_view name) {
  for (const auto table : {layout_properties(), decoration_properties(), effect_properties()}) {
    if (const auto found = std::ranges::find(table, name, &OtherProperty::name); found != table.end())
      return *found;
  }
  return {};
}

}  // namespace

std::string canonical_name(std::string_view written) {
  std::string name(written);
  if (is_custom_property(name)) return name;
  std::ranges::transform(name, name.begin(), lower_case);
  constexpr std::string_view prefix = "-webkit-";
  const bool is_alias =
      name.starts_with(prefix) &&
      is_listed(std::string_view(name).substr(prefix.size()),
                "transform transform-origin transform-style perspective perspective-origin "
                "backface-visibility border-radius clip-path filter backdrop-filter mask mask-image");
  return is_alias ? name.substr(prefix.size()) : name;
}

OtherProperty other_property_named(std::string_view name) {
  OtherProperty property = whole_property_named(name);
  if (property.read != nullptr || !is_listed(name, "border- padding-")) return property;
  constexpr std::array<std::string_view, 4> sides{"-top", "-right", "-bottom", "-left"};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const std::size_t at = name.find(sides[side]);
    if (at == std::string_view::npos || name.ends_with("radius")) continue;
    property = whole_property_named(std::string(name).erase(at, sides[side].size()));
    property.side = side;
  }
  return property;
}

// A scene's rectangles say where each box is, so the properties that arrange boxes have nothing left to
// decide.
bool is_inert(std::string_view name) {
  return is_listed(
      name,
      "accent-color align- appearance box-sizing caret- column-gap content counter- cursor flex flex- "
      "font-family font-feature-settings font-kerning font-stretch font-style font-variant font-variant- "
      "font-weight gap grid grid- hyphens image-rendering justify- letter-spacing line-height list-style "
      "list-style- object- overflow-wrap overscroll-behavior place- quotes row-gap scroll-behavior "
      "scrollbar- "
      "tab-size table-layout text- touch-action transition transition- user-select vertical-align "
      "white-space word- -moz- -ms- -o- -webkit-appearance -webkit-font-smoothing -webkit-overflow-scrolling "
      "-webkit-tap-highlight-color -webkit-text- -webkit-touch-callout -webkit-transition "
      "-webkit-transition- -webkit-user-");
}

bool affects_only_pictures(std::string_view name) {
  return is_listed(
      name,
      "background- border-image border-image- clip-rule fill fill- margin margin- mask- order outline- "
      "stroke-dasharray stroke-opacity -webkit-box-shadow -webkit-mask-");
}

bool read_into(ComputedStyle& style, const OtherProperty& property, Tokens& tokens) {
  if (!property.side) return property.read(tokens, style) && tokens.at_end();
  Tokens rest = tokens;
  rest.take_component();
  ComputedStyle all = style;
  if (!property.read(tokens, all) || !tokens.at_end() || (property.name != "border" && !rest.at_end()))
    return false;
  const std::size_t side = *property.side;
  style.padding[side] = all.padding[side];
  style.border_width[side] = all.border_width[side];
  style.border_style[side] = all.border_style[side];
  style.border_color[side] = all.border_color[side];
  return true;
}

}  // namespace plumbline
