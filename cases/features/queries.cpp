#include <algorithm>

#include <fmt/format.h>
#include "cases/features/editor.hpp"
#include "cases/features/spellings.hpp"

// These are the features of a query's own members, and of animations.
namespace plumbline {

using Kind = Feature::Kind;

void Editor::edit_animation(Animation& animation, Property property) const {
  const std::string_view name = name_of(property);
  const auto edit_keyframe = [&](Keyframe& keyframe) {
    edit_value(keyframe.value, name);
    if (keyframe.composite != Composite::replace &&
        drops(Kind::route, composite_names[static_cast<std::size_t>(keyframe.composite)]))
      keyframe.composite = Composite::replace;
  };
  edit_numbers({&animation.progress, 1}, Role::fraction);
  const bool has_underlying = animation.underlying.has_value();
  edit_value(animation.underlying, name);
  if (has_underlying && drops(Kind::member, "underlying")) animation.underlying.reset();
  if (animation.iteration > 1 && drops(Kind::digits, "one")) animation.iteration = 1;
  const bool iterates_alone = animation.iteration > 0 && !has_underlying && animation.keyframes.empty();
  if (animation.iteration > 0 && drops(Kind::route, "iteration")) animation.iteration = 0;
  if (animation.interruption) {
    edit_value(animation.interruption->to, name);
    edit_numbers({&animation.interruption->progress, 1}, Role::fraction);
    if (drops(Kind::route, "interrupt")) animation.interruption.reset();
  }

  if (animation.keyframes.empty()) {
    for (Keyframe* end : {&animation.from, &animation.to}) {
      edit_keyframe(*end);
      if (!end->value && drops(Kind::route, "neutral-keyframe"))
        end->value = animation.underlying.value_or(std::string(info_of(property).initial));
    }
    if (iterates_alone && drops(Kind::spelling, "accumulate")) {
      animation.underlying = animation.to.value;
      animation.from.composite = animation.to.composite = Composite::accumulate;
      animation.iteration = 0;
    }
    return;
  }
  std::vector<Keyframe> kept;
  for (Keyframe& keyframe : animation.keyframes) {
    edit_keyframe(keyframe);
    if (!drops(Kind::part, "keyframe")) kept.push_back(keyframe);
  }
  if (!kept.empty()) animation.keyframes = kept;
  if (!drops(Kind::route, "offsets")) return;
  // The two keyframes around the progress become the ends, and a missing one is neutral.
  const auto& frames = animation.keyframes;
  const auto after = std::ranges::find_if(frames, [&](const Keyframe& each) {
    return each.offset.to_double() > animation.progress.to_double() || each.offset.to_double() == 1;
  });
  animation.from = after == frames.begin() ? Keyframe{} : *(after - 1);
  animation.to = after == frames.end() ? Keyframe{} : *after;
  animation.keyframes.clear();
}

void Editor::respell_property(Query& query) const {
  if (query.property == Property::transform) return;
  Animation& animation = query.animation;
  std::vector<std::string*> values;
  if (query.op == Op::compute) values.push_back(&query.value);
  for (auto* value : {&animation.from.value, &animation.to.value, &animation.underlying}) {
    if (*value) values.push_back(&**value);
  }
  if (animation.interruption) values.push_back(&animation.interruption->to);
  for (Keyframe& keyframe : animation.keyframes) {
    if (keyframe.value) values.push_back(&*keyframe.value);
  }
  if (values.empty()) return;
  if (has_matrix(query.property) && drops(Kind::spelling, "transform")) {
    for (std::string* value : values)
      *value = as_transform_list(name_of(query.property), *value).value_or(*value);
    query.property = Property::transform;
  }
  for (const auto& [property, plain] :
       {std::pair{Property::translate, "{}px"}, {Property::transform, "translateX({}px)"}}) {
    if (!drops(Kind::stand_in, name_of(property))) continue;
    query.property = property;
    int distance = 10;
    for (std::string* value : values) {
      if (*value != "none") *value = fmt::format(fmt::runtime(plain), distance *= 2);
    }
  }
}

void Editor::edit_calls(std::vector<Call>& calls) const {
  std::vector<Call> kept;
  for (Call& call : calls) {
    for (std::string& argument : call.arguments) edit_value(argument, call.method + "()");
    const std::string name = call.method + "()";
    if (constexpr std::string_view in_place = "Self";
        call.method.ends_with(in_place) && call.method != "invertSelf" && call.method != "preMultiplySelf" &&
        drops(Kind::spelling, "copy"))
      call.method.resize(call.method.size() - in_place.size());
    if (!drops(Kind::member, name)) kept.push_back(call);
  }
  calls = std::move(kept);
}

void Editor::edit_svg_list(Query& query) const {
  edit_value(query.value, "transform", "");
  if (query.element != SvgElement::rect &&
      drops(Kind::member, svg_element_names[static_cast<std::size_t>(query.element)]))
    query.element = SvgElement::rect;
  if (query.read != SvgList::applied &&
      drops(Kind::member, query.read == SvgList::base_val ? "baseVal" : "animVal"))
    query.read = SvgList::applied;
  if (query.css_animation) {
    edit_animation(*query.css_animation, Property::transform);
    if (drops(Kind::member, "animation")) query.css_animation.reset();
  }
  if (!query.svg_animation) return;
  SvgAnimation& animation = *query.svg_animation;
  for (auto* values : {&animation.from, &animation.to, &animation.by})
    edit_value(*values, std::string(animation.type->name) + "()");
  edit_numbers({&animation.progress, 1}, Role::fraction);
  if (animation.additive && drops(Kind::member, "additive")) animation.additive = false;
  if (animation.accumulate && drops(Kind::member, "accumulate")) animation.accumulate = false;
  if (animation.iteration > 0 && drops(Kind::member, "repeats")) animation.iteration = 0;
  if (drops(Kind::member, "animateTransform")) query.svg_animation.reset();
}

void Editor::edit(Query& query) const {
  const Query usual;
  const auto edit_size = [&](auto& size, const auto& usual_size, std::span<Decimal> numbers,
                             std::string_view name) {
    if (size == usual_size) return;
    edit_numbers(numbers, Role::size);
    if (drops(Kind::member, name)) size = usual_size;
  };
  edit_size(query.box, usual.box, query.box, "box");
  edit_size(query.viewport, usual.viewport, query.viewport, "viewport");
  edit_size(query.font_size, usual.font_size, {&query.font_size, 1}, "fontSize");
  edit_size(query.root_font_size, usual.root_font_size, {&query.root_font_size, 1}, "rootFontSize");

  note(Kind::route, name_of(query.op));
  if (query.op != Op::element && query.op != Op::scene) note(Kind::property, name_of(query.property));
  edit_style(query.style);
  edit_calls(query.calls);
  if (query.shape) {
    edit_shape(*query.shape);
    if (drops(Kind::member, "svg")) query.shape.reset();
  }
  if (query.scene) {
    auto scene = std::make_shared<Scene>(*query.scene);
    edit_scene(*scene);
    query.scene = std::move(scene);
  } else if (query.op == Op::svg_transform) {
    edit_svg_list(query);
  } else if (query.op == Op::interpolate) {
    edit_animation(query.animation, query.property);
  } else {
    edit_value(query.value, name_of(query.property));
  }
  respell_property(query);
  // The end that is an attribute has another syntax, and only a transition can be interrupted.
  const bool has_attribute_end =
      query.op == Op::interpolate && (query.via == Via::attribute || query.via == Via::to_attribute);
  if (query.via != Via::any && drops(Kind::route, via_names[static_cast<std::size_t>(query.via) - 1]) &&
      !has_attribute_end) {
    query.via = Via::any;
    query.animation.interruption.reset();
  }
}

}  // namespace plumbline
