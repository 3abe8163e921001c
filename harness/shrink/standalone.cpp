#include "harness/shrink/standalone.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/markup.hpp"
#include "harness/engines/probe.hpp"
#include "harness/system/base64.hpp"
#include "oracle/deviations/deviations.hpp"
#include "reports/results.hpp"
#include "reports/templates.hpp"
#include "reports/wording.hpp"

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

/// A few lines that leave the browser's answer in `actual`, for the queries that are that simple.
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

/// With the viewport and root font size written out, if they matter: the reader's own are not the defaults.
std::string steps_in_words(Json json) {
  if (const Query query = read_query(json); !query.scene && depends_on_page(query)) {
    json.set("viewport", Json::array_of(std::array{Json::number(query.viewport[0].plain()),
                                                   Json::number(query.viewport[1].plain())}));
    json.set("rootFontSize", Json::number(query.root_font_size.plain()));
  }
  return query_in_words(json);
}

/// A scene that needs a page of its own gets a frame, of which only the canvas shows.
std::string scene_markup(const Query& query) {
  if (!needs_own_page(query)) return scene_fragment(query, "scene").value_or("");
  const DecimalPair viewport = viewport_for(query).value_or(query.viewport);
  return fill_template(
      R"(<div style="overflow: hidden; width: {{width}}px; height: {{height}}px"><iframe style="border: 0" width="{{across}}" height="{{down}}" srcdoc="{{page}}"></iframe></div>)",
      Json::object({{"width", query.scene->width},
                    {"height", query.scene->height},
                    {"across", viewport[0].plain()},
                    {"down", viewport[1].plain()},
                    {"page", scene_html(query).value_or("")}}));
}

/// A fence that nothing inside can close.
std::string fenced(std::string_view language, const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}{1}\n{2}{3}{0}\n\n", fence, language, text, text.ends_with('\n') ? "" : "\n");
}

}  // namespace

std::string standalone_page(const Json& result,
                            const std::vector<std::pair<std::string, std::string>>& images) {
  const Json& json = result["query"];
  Json page = Json::object({{"id", result["id"]},
                            {"reason", result["reason"]},
                            {"query", steps_in_words(json)},
                            {"expected", answer_in_words(result["expected"])}});
  if (const Query query = read_query(json); query.scene) {
    page.set("scene", Json::object({{"markup", scene_markup(query)},
                                    {"picture", images.empty() ? "" : to_base64(images.front().second)}}));
  } else if (const auto script = short_script(json)) {
    page.set("script", *script + R"(document.getElementById("actual").textContent = actual;)");
  } else {
    page.set("script",
             fmt::format("{}plumbline(\"answer\", JSON.stringify([{}])).then((text) => {{\n"
                         "  document.getElementById(\"actual\").textContent = text.slice(1, -1);\n}});",
                         probe_source(), script_literal(json)));
  }
  return fill_template(harness_file("shrink/case.html"), page);
}

std::string bug_report(const Json& result, const Json& summary) {
  const Json& json = result["query"];
  const Deviation* deviation = deviation_named(findings_of(result).front());
  const Rule* rule = rule_named(deviation != nullptr ? deviation->rule : result["rules"].at(0).text());
  const std::string cause = cause_in_words(findings_of(result).front());
  std::string text =
      fmt::format("# {}\n\n", cause.empty() ? "A transform departs from the specification" : cause);
  if (rule != nullptr) text += fmt::format("[{}]({}): {}.\n\n", rule->section, rule->url, rule->title);
  const Authority authority = authority_of(findings_of(result).front(), result);
  text += fmt::format("{}\n\n", grounds_in_words(authority.grounds));
  for (const std::string& link : issue_links(authority)) text += fmt::format("See also <{}>.\n\n", link);

  text += "## Steps to reproduce\n\n" + fenced("", steps_in_words(json));
  if (const Query query = read_query(json); query.scene) {
    text += fenced("html", scene_html(query).value_or(""));
    if (const auto viewport = viewport_for(query))
      text += fmt::format("Open it in a frame of {} by {} px.\n\n", (*viewport)[0].plain(),
                          (*viewport)[1].plain());
  } else if (const auto script = short_script(json)) {
    text += "In a browser's console:\n\n" + fenced("js", *script + "console.log(actual);");
  }
  if (result.has("expected")) text += "## Expected\n\n" + fenced("", answer_in_words(result["expected"]));
  text += "## Actual\n\n" +
          fenced("", fmt::format("{}\n{}{}", engine_label(summary),
                                 result.has("expected") ? answer_in_words(result["actual"]) + "\n" : "",
                                 result["reason"].text()));
  return text + "Found with Plumbline. The attached case.html shows it with nothing else installed.\n";
}

}  // namespace plumbline
