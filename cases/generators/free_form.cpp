#include "cases/generators/generators.hpp"

#include <utility>

#include "cases/generators/chooser.hpp"

namespace plumbline {
namespace {

void vary_sizes(Chooser& chooser, Query& query) {
  if (chooser.chance(70)) query.box = {chooser.number("<free-side>"), chooser.number("<free-side>")};
  if (chooser.chance(10)) query.font_size = chooser.whole(8, 40);
  if (chooser.chance(2)) query.root_font_size = Decimal::of(20);
  if (chooser.chance(2)) query.viewport = {Decimal::of(400), Decimal::of(900)};
}

/// The style of a box in the flow, whose reference box the padding and the border may decide.
Declarations box_style(Chooser& chooser) {
  Declarations style;
  for (const char* property : {"transform-box", "padding", "border-width", "display", "font-size"})
    chooser.declare(style, 25, "free", property);
  return style;
}

/// Moves the value into a custom property, or into the fallback of one that is not there.
void go_through_variable(Chooser& chooser, std::string& value, Declarations& style) {
  if (chooser.chance(60))
    style.emplace_back("--v", std::exchange(value, "var(--v)"));
  else
    value = "var(--absent, " + value + ")";
}

Query of_element(Chooser& chooser) {
  Query query{.op = Op::element, .style = box_style(chooser)};
  chooser.declare(query.style, 80, "free", "transform");
  for (const char* property : {"translate", "rotate", "scale", "transform-origin"})
    chooser.declare(query.style, 45, "free", property);
  if (chooser.chance(12)) {
    query.style.emplace_back("offset-path", chooser.text("<straight-path>"));
    for (const char* property : {"offset-distance", "offset-rotate"})
      chooser.declare(query.style, 70, "seen", property);
  }
  if (!query.style.empty() && chooser.chance(10)) {
    std::string value = query.style.back().second;
    const std::size_t last = query.style.size() - 1;
    go_through_variable(chooser, value, query.style);
    query.style[last].second = value;
  }
  return query;
}

Query of_matrix_calls(Chooser& chooser) {
  Query query{.op = Op::matrix_api, .value = chooser.text("<free-absolute>")};
  const auto add_call = [&](const std::string& words) {
    Call& call = query.calls.emplace_back();
    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
      end = words.find(';', start);
      (start == 0 ? call.method : call.arguments.emplace_back()) = words.substr(start, end - start);
    }
  };
  for (int count = chooser.between(1, 3); count > 0; --count) add_call(chooser.text("<free-call>"));
  if (chooser.chance(25)) add_call(chooser.text("<free-last-call>"));
  return query;
}

/// Puts an error of a kind that people make into a value. It may still be valid, and the oracle says which.
std::string mistyped(Chooser& chooser, std::string value) {
  const std::size_t at = value.find_first_of(",() ", chooser.between(0, static_cast<int>(value.size())));
  if (at == std::string::npos) return value + chooser.text(" <?0|1px|none|,>");
  const int replaced = chooser.between(0, 1);
  return value.replace(at, replaced, chooser.text("<?,| |, 0|/**/|px|)>"));
}

std::vector<Keyframe> several_keyframes(Chooser& chooser, std::string_view range, Property property) {
  std::vector<Keyframe> keyframes;
  for (int hundredths = chooser.chance(75) ? 0 : chooser.between(5, 40); hundredths < 100;
       hundredths += chooser.between(20, 70))
    keyframes.push_back(
        {chooser.value(range, name_of(property)), Composite::replace, Decimal::of(hundredths, -2)});
  if (chooser.chance(75))
    keyframes.push_back({chooser.value(range, name_of(property)), Composite::replace, Decimal::of(1)});
  return keyframes;
}

}  // namespace

Query free_form_value(Chooser& chooser) {
  const int kind = chooser.between(0, 19);
  if (kind < 3) return of_matrix_calls(chooser);
  Query query = kind < 9 ? of_element(chooser)
                         : Query{kind < 11   ? Op::decompose
                                 : kind < 15 ? Op::parse
                                             : Op::compute};
  if (query.op == Op::parse || query.op == Op::compute) query.property = chooser.property();
  if (query.op != Op::element) query.value = chooser.value("free", name_of(query.property));
  if (query.op == Op::parse) {
    if (chooser.chance(20)) query.value = mistyped(chooser, query.value);
    return query;
  }
  vary_sizes(chooser, query);
  if (query.op != Op::compute) return query;
  if (chooser.chance(20)) query.style = box_style(chooser);
  std::erase_if(query.style, [&](const auto& each) { return each.first == name_of(query.property); });
  if (chooser.chance(10)) go_through_variable(chooser, query.value, query.style);
  if (query.property == Property::transform && chooser.chance(20)) query.via = Via::typed_om;
  return query;
}

Animation free_form_animation(Chooser& chooser, std::string_view range, Property property,
                              bool is_transition) {
  const std::string_view name = name_of(property);
  Animation animation{{chooser.value(range, name)},
                      {chooser.value(range, name)},
                      chooser.number("<" + std::string(range) + "-progress>")};
  if (property == Property::transform && chooser.chance(45)) {
    // Lists drawn apart seldom match, so these start with pairs that do, and that pass through special
    // values.
    std::string from;
    std::string to;
    for (int count = chooser.between(1, 2); count > 0; --count) {
      const std::string pair = chooser.value(range, "pair");
      from += " " + pair.substr(0, pair.find(';'));
      to += " " + pair.substr(pair.find(';') + 1);
    }
    for (const auto& [start, end] : {std::pair{&from, &animation.from}, {&to, &animation.to}})
      end->value = start->substr(1) + (end->value != "none" && chooser.chance(30) ? " " + *end->value : "");
  }
  if (is_transition) return animation;
  if (chooser.chance(20)) {
    animation.from = animation.to = {};
    animation.keyframes = several_keyframes(chooser, range, property);
  } else if (chooser.chance(15)) {
    (chooser.chance(50) ? animation.from : animation.to).value.reset();
  }
  if (chooser.chance(35)) animation.underlying = chooser.value(range, name);
  if (!chooser.chance(30)) return animation;
  std::vector<Keyframe*> frames{&animation.from, &animation.to};
  for (Keyframe& keyframe : animation.keyframes) frames.push_back(&keyframe);
  for (Keyframe* frame : frames) {
    if (frame->value) frame->composite = static_cast<Composite>(chooser.between(0, 2));
  }
  return animation;
}

Query free_form_interpolation(Chooser& chooser) {
  Query query{.op = Op::interpolate, .property = chooser.property()};
  query.via = chooser.one_of({Via::any, Via::any, Via::animate, Via::transition, Via::transition,
                              Via::keyframes, Via::keyframes, Via::typed_om});
  if (query.via == Via::typed_om && query.property != Property::transform) query.via = Via::any;
  Animation& animation = query.animation =
      free_form_animation(chooser, "free", query.property, query.via == Via::transition);
  if (query.via == Via::transition && chooser.chance(35))
    animation.interruption = {chooser.value("free", name_of(query.property)),
                              chooser.number("<free-progress>")};
  if (query.via <= Via::animate && chooser.chance(8)) animation.iteration = chooser.between(1, 3);
  // A style sheet has no way to go beyond the ends of several keyframes.
  const double progress = animation.progress.to_double();
  if (query.via == Via::keyframes && !animation.keyframes.empty() && (progress < 0 || progress > 1))
    query.via = Via::animate;
  vary_sizes(chooser, query);
  return query;
}

Query free_form_query(std::string_view rule, Random& random) {
  Chooser chooser(random);
  if (rule == "mixed.value") return free_form_value(chooser);
  if (rule == "mixed.animation") return free_form_interpolation(chooser);
  if (rule == "mixed.change") return free_form_change(chooser);
  return rule == "mixed.scene" ? free_form_scene(chooser) : free_form_svg(chooser);
}

}  // namespace plumbline
