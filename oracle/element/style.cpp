#include "oracle/element/style.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

void read_other_property(const std::string& name, const std::string& value, Subject subject,
                         ComputedStyle& style) {
  const bool is_drawn = subject == Subject::scene_box;
  const OtherProperty* property = other_property_named(name);
  if (property == nullptr || !(is_drawn ? property->is_in_scenes : property->is_on_elements)) {
    throw QueryError(is_drawn
                         ? "the oracle cannot draw the property '" + name +
                               "'; docs/scenes.md lists those that it can"
                         : "the oracle does not know what the property '" + name + "' does to an element");
  }
  Tokens tokens(value);
  if (property->read(tokens, style) && tokens.at_end() &&
      (!is_drawn || std::ranges::count(style.border_style, LineStyle::patterned) == 0))
    return;
  throw QueryError(fmt::format("the oracle cannot {} '{}: {:.60}'; docs/{}.md lists the values that it can",
                               is_drawn ? "draw" : "apply", name, value, is_drawn ? "scenes" : "formats"));
}

/// A case lists the rules that it ran, so a value that cannot affect the result is not even parsed.
bool can_affect(Property property, Subject subject) {
  if (subject == Subject::svg_list) return property == Property::transform;
  return subject == Subject::scene_box || !info_of(property).needs_3d;
}

}  // namespace

ComputedStyle ComputedStyle::parse(const Declarations& declarations, Subject subject,
                                   const Environment& environment) {
  ComputedStyle style{environment};
  if (subject == Subject::box) {
    style.border_width = {};
    style.border_style.fill(LineStyle::solid);
  }
  for (const auto& [name, value] : declarations) {
    if (subject != Subject::svg_list && !property_named(name))
      read_other_property(name, value, subject, style);
  }
  if (subject == Subject::box && !style.is_transformable()) return style;
  for (const auto& [name, value] : declarations) {
    const auto property = property_named(name);
    if (!property || !can_affect(*property, subject)) continue;
    if (auto specified = parse_value(*property, value))
      style.declared[static_cast<std::size_t>(*property)] = std::move(specified);
  }
  return style;
}

Computed ComputedStyle::value(Property property, const std::array<Real, 2>& box) const {
  const Context context{environment, box};
  if (animation == nullptr || property != animated_property)
    return compute_or_initial(property, specified(property), context);
  const Computed beneath = compute_or_initial(property, specified(property), context);
  if (auto animated =
          animated_value(property, *animation, context, animation->underlying ? nullptr : &beneath))
    return *animated;
  throw QueryError("a value of the animation is invalid");
}

Edges ComputedStyle::border() const {
  Edges used;
  for (std::size_t side = 0; side < used.size(); ++side)
    used[side] = border_style[side] == LineStyle::none ? 0 : border_width[side];
  return used;
}

/// Rule element.transformable: CSS Transforms 1, §1.2.
/// https://drafts.csswg.org/css-transforms-1/#transformable-element
bool ComputedStyle::is_transformable() const {
  return display != Display::inline_flow && display != Display::table_column;
}

}  // namespace plumbline
