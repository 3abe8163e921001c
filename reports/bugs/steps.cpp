#include "reports/bugs/steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "cases/markup/templates.hpp"

namespace plumbline {
namespace {

std::string camel_case(std::string name) {
  for (std::size_t dash = name.find('-'); dash != std::string::npos; dash = name.find('-')) {
    name.replace(dash, 2, 1, static_cast<char>(name[dash + 1] - 'a' + 'A'));
  }
  return name;
}

std::string animation_script(const Query& query) {
  const std::string property = camel_case(std::string(name_of(query.property)));
  const Animation& animation = query.animation;
  std::string script = animation.underlying ? fmt::format("box.style.{} = {};\n", property,
                                                          script_literal(*animation.underlying))
                                            : "";
  script += "box.animate([\n";
  for (const Keyframe& keyframe : animation.written_keyframes()) {
    Json frame =
        Json::object({{"offset", Json::number(keyframe.offset.plain())}, {property, *keyframe.value}});
    if (keyframe.composite != Composite::replace)
      frame.set("composite", composite_names[static_cast<std::size_t>(keyframe.composite)]);
    script += "  " + script_literal(frame) + ",\n";
  }
  // A delay is how a person would hold it, and works in browsers and polyfills that have no linear().
  if (const double progress = animation.progress.to_double(); progress >= 0 && progress <= 1)
    return script + fmt::format("], {{duration: 1000, delay: {:.15g}, fill: \"both\"}}).pause();\n",
                                0 - 1000 * progress);
  return script + fmt::format("], {{duration: 1000, easing: \"linear({0}, {0})\"}}).pause();\n",
                              animation.progress.plain());
}

/// Whether the answer is another on a page with another viewport and root font size. Both a larger and a
/// smaller page are tried, since min() and max() can hide a change in one direction.
bool depends_on_page(const Query& query) {
  const auto answer_on = [&](const Query& page) { return to_json(answers(page, {}, {}).front()); };
  return std::ranges::any_of(std::array{-2, 3}, [&](int exponent) {
    Query other = query;
    other.viewport = {Decimal::of(311, exponent), Decimal::of(523, exponent)};
    other.root_font_size = Decimal::of(7, exponent);
    return answer_on(other) != answer_on(query);
  });
}

}  // namespace

CaseWording steps_in_words(Json json) {
  if (const Query query = read_query(json); !query.scene && depends_on_page(query)) {
    json.set("viewport", Json::array_of(std::array{Json::number(query.viewport[0].plain()),
                                                   Json::number(query.viewport[1].plain())}));
    json.set("rootFontSize", Json::number(query.root_font_size.plain()));
  }
  return CaseWording::of(json);
}

std::optional<std::string> short_script(const Json& json) {
  const Query query = read_query(json);
  const std::string property = camel_case(std::string(name_of(query.property)));
  const std::string assignment = fmt::format("box.style.{} = {};\n", property, script_literal(query.value));
  if (query.op == Op::parse) {
    return fmt::format(
        "const box = document.createElement(\"div\");\n{}const actual = box.style.{} || \"invalid\";\n",
        assignment, property);
  }
  const bool is_plain_animation =
      query.op == Op::interpolate && query.via == Via::any && query.animation.iteration == 0;
  if ((query.op != Op::compute && !is_plain_animation) || query.via >= Via::typed_om || !query.style.empty())
    return std::nullopt;
  const std::string frame =
      !depends_on_page(query)
          ? ""
          : fmt::format(
                "const frame = document.body.appendChild(document.createElement(\"iframe\"));\n"
                "frame.style.cssText = \"all: initial; position: fixed; visibility: hidden; width: {}px; "
                "height: {}px\";\n"
                "const page = frame.contentDocument;\n"
                "page.documentElement.style.cssText = \"overflow: hidden; font-size: {}px\";\n",
                query.viewport[0].plain(), query.viewport[1].plain(), query.root_font_size.plain());
  return fmt::format(
      "{0}const box = {1}.body.appendChild({1}.createElement(\"div\"));\n"
      "box.style.cssText = \"all: initial; position: fixed; pointer-events: none; width: {2}px; height: "
      "{3}px; font-size: {4}px\";\n"
      "{5}const actual = getComputedStyle(box).{6};\n",
      frame, frame.empty() ? "document" : "page", query.box[0].plain(), query.box[1].plain(),
      query.font_size.plain(), is_plain_animation ? animation_script(query) : assignment, property);
}

}  // namespace plumbline
