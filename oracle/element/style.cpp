#include "oracle/element/style.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/limits.hpp"
#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

bool is_drawn(Subject subject) { return subject == Subject::scene_box || subject == Subject::scene_shape; }

/// A case lists the rules that it ran, so a value that cannot affect the result is not even parsed.
bool can_affect(Property property, Subject subject) {
  if (subject == Subject::svg_list) return property == Property::transform;
  return is_drawn(subject) || !info_of(property).needs_3d;
}

ComputedStyle inherited_from(const ComputedStyle* parent, const Declarations& declarations,
                             const Environment& environment) {
  ComputedStyle style{environment};
  if (parent != nullptr) {
    style = {.environment = parent->environment,
             .custom_properties = parent->custom_properties,
             .color = parent->color,
             .is_visible = parent->is_visible,
             .takes_pointer_events = parent->takes_pointer_events};
  }
  if (std::ranges::any_of(declarations, [](const auto& each) { return is_custom_property(each.first); }))
    style.custom_properties = std::make_shared<CustomProperties>(declarations, style.custom_properties.get());
  style.environment.custom_properties = style.custom_properties.get();
  return style;
}

void read_other_property(const std::string& name, const std::string& written, Subject subject,
                         ComputedStyle& style) {
  const OtherProperty property = other_property_named(name);
  if (property.read == nullptr && is_inert(name)) return;
  if (!is_drawn(subject) &&
      (property.read != nullptr ? !property.moves_elements : affects_only_pictures(name)))
    return;
  if (property.read == nullptr || (subject == Subject::scene_shape && !property.is_on_shapes)) {
    throw QueryError(
        is_drawn(subject)
            ? fmt::format(
                  "the oracle cannot draw the property '{}'{}; docs/scenes.md lists those that it can", name,
                  subject == Subject::scene_shape ? " on an SVG element" : "")
            : "the oracle does not know what the property '" + name + "' does to an element");
  }
  const std::string value = substituted(written, style.environment).value_or("unset");
  Tokens tokens(value);
  if (property.is_inherited && tokens.skip_any({"inherit", "unset"})) return;
  if (tokens.skip_any({"initial", "unset"})) tokens = Tokens(property.initial);
  if (read_into(style, property, tokens) &&
      (!is_drawn(subject) || std::ranges::count(style.border_style, LineStyle::patterned) == 0))
    return;
  throw QueryError(
      fmt::format("the oracle cannot {} '{}: {:.60}'; docs/scenes.md lists the values that it can",
                  is_drawn(subject) ? "draw" : "apply", name, written));
}

/// A border's width snaps down to whole device pixels, but never to zero (CSS Values 4, §6).
Real snapped_as_border_width(const Real& width) {
  if (sign(width) <= 0) return width;
  const Real scale = Real(static_cast<int>(8 * device_scale())) / 8;
  return max(floor(width * scale), 1) / scale;
}

/// These values depend on one another, once all have been read.
void adjust(ComputedStyle& style, const ComputedStyle* parent) {
  // A box that is out of the flow, or is a flex or grid item, is blockified (CSS Display 3, §2.7).
  const bool is_item = parent != nullptr && parent->inside == Inside::items;
  if ((is_item || !style.is_in_flow()) && style.display < Display::contents) style.display = Display::block;
  if (style.display == Display::contents) style.inside = is_item ? Inside::items : Inside::flow;
  if (style.display >= Display::row) {
    style.padding = {};
    style.border_width = {};
  }
  if (style.position == Position::unpositioned && !is_item) {
    style.z_index.reset();
    style.will_change.may_have_z_index = false;
  }
  // If either axis scrolls, so does the other (CSS Overflow 3, §3.1).
  if (style.overflow[0] == Overflow::scrollable || style.overflow[1] == Overflow::scrollable)
    style.overflow.fill(Overflow::scrollable);
  style.has_paint_containment = style.has_paint_containment || style.may_skip_contents;
}

void read_own_property(Property property, const std::string& value, bool is_alias,
                       const ComputedStyle* parent, ComputedStyle& style) {
  auto specified = parse_declared(property, value, style.environment);
  if (!specified && is_alias && property == Property::perspective)
    note_undefined("only some engines take -webkit-perspective with no unit");
  if (!specified) return;
  if (specified->keyword == "inherit" && parent != nullptr) {
    if (sign(parent->environment.font_size - style.environment.font_size) != 0 || !parent->animations.empty())
      note_undefined(
          "the oracle does not inherit a transform across a change of font size, or from an animation");
    if (parent->specified(property)) specified = parent->specified(property);
  }
  style.declared[static_cast<std::size_t>(property)] = std::move(specified);
}

}  // namespace

ComputedStyle ComputedStyle::parse(const Declarations& declarations, Subject subject,
                                   const Environment& environment, const ComputedStyle* parent) {
  ComputedStyle style = inherited_from(parent, declarations, environment);
  if (subject == Subject::scene_box) style.position = Position::absolute;
  if (subject == Subject::box) {
    style.border_width = {};
    style.border_style.fill(LineStyle::solid);
  }
  std::vector<std::string> names;
  for (const auto& declaration : declarations) names.push_back(canonical_name(declaration.first));

  // Other values refer to these two, through em and currentcolor.
  for (const bool is_referred_to : {true, false}) {
    for (std::size_t index = 0; index < names.size() && subject != Subject::svg_list; ++index) {
      const std::string& name = names[index];
      if ((name == "font-size" || name == "color") == is_referred_to && !property_named(name) &&
          !is_custom_property(name))
        read_other_property(name, declarations[index].second, subject, style);
    }
    if (is_referred_to) style.border_color.fill(style.color);
  }
  adjust(style, parent);
  if (subject == Subject::box && !style.is_transformable()) return style;

  for (std::size_t index = 0; index < names.size(); ++index) {
    const auto& [written_name, value] = declarations[index];
    if (const auto property = property_named(names[index]); property && can_affect(*property, subject))
      read_own_property(*property, value, written_name.starts_with('-'), parent, style);
  }
  return style;
}

/// Rule paint.several-animations: Web Animations 1, §5.4.2.
/// https://www.w3.org/TR/web-animations-1/#the-effect-stack
/// The result of each animation is the underlying value of the next.
Computed ComputedStyle::value(Property property, const std::array<Real, 2>& box) const {
  const Context context{environment, box};
  std::optional<Computed> result = compute_or_initial(property, specified(property), context);
  for (const PropertyAnimation& each : animations) {
    if (each.property == property) result = animated_value(property, each.animation, context, &*result);
    if (!result) throw QueryError("a value of the animation is invalid");
  }
  return *result;
}

bool ComputedStyle::has(Property property) const {
  const std::optional<Specified>& value = specified(property);
  return (value && !value->is_css_wide() && value->keyword != info_of(property).initial) ||
         std::ranges::count(animations, property, &PropertyAnimation::property) > 0;
}

Edges ComputedStyle::border() const {
  Edges used;
  for (std::size_t side = 0; side < used.size(); ++side)
    used[side] = border_style[side] == LineStyle::none ? 0 : snapped_as_border_width(border_width[side]);
  return used;
}

/// Rule element.transformable: CSS Transforms 1, §1.2.
/// https://drafts.csswg.org/css-transforms-1/#transformable-element
bool ComputedStyle::is_transformable() const {
  if (display == Display::ruby_part)
    note_undefined("the texts do not say whether the parts of a ruby are transformable");
  return display != Display::inline_box && display < Display::column;
}

bool ComputedStyle::is_transformed() const {
  using enum Property;
  return is_transformable() &&
         (has(transform) || has(translate) || has(rotate) || has(scale) || (offset.is_set() && !in_2012()));
}

}  // namespace plumbline
