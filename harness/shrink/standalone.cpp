#include "harness/shrink/standalone.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/markup.hpp"
#include "harness/engines/probe.hpp"
#include "harness/export/wpt.hpp"
#include "harness/run/plan.hpp"
#include "harness/system/base64.hpp"
#include "harness/system/images.hpp"
#include "harness/triage/recipe.hpp"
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

/// Text from an engine stays text, on one line.
std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (std::string_view("\\`*[]<>&").find(character) != std::string_view::npos) escaped += '\\';
    escaped += character == '\n' || character == '\r' ? ' ' : character;
  }
  return escaped;
}

/// A fence that nothing inside can close.
std::string fenced(std::string_view language, const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}{1}\n{2}{3}{0}\n\n", fence, language, text, text.ends_with('\n') ? "" : "\n");
}

/// A script for a page that holds the scene. It leaves what it measures in `actual`, and is empty for a fault
/// that the picture shows.
std::string measuring_script(const Json& result, std::string_view holder) {
  const Symptom symptom = symptom_named(result["symptom"].text());
  if (symptom < Symptom::bounds || symptom > Symptom::offset) return {};
  std::string script = fmt::format(
      "const canvas = {};\n"
      "const boxes = [...canvas.querySelectorAll(\"[data-box]\")];\n"
      "const {{x: left, y: top}} = canvas.getBoundingClientRect();\n",
      holder);
  if (symptom == Symptom::scroll_size)
    return script +
           "const actual = boxes.map((box, index) => `box ${index} has a scroll size of ${box.scrollWidth} "
           "by ${box.scrollHeight}`).join(\"\\n\");\n";
  if (symptom == Symptom::bounds) {
    return script +
           "const actual = boxes.map((box, index) => {\n"
           "  const {x, y, width, height} = box.getBoundingClientRect();\n"
           "  return `box ${index} has the client rectangle [${[x - left, y - top, width, height].map((each) "
           "=> +each.toFixed(3))}]`;\n"
           "}).join(\"\\n\");\n";
  }
  return script + fmt::format("const actual = {}.map(([x, y]) => {{\n", result["query"]["points"].str()) +
         "  const box = canvas.ownerDocument.elementFromPoint(left + x + 0.5, top + y + "
         "0.5)?.closest(\"[data-box]\");\n"
         "  let found = box ? `box ${boxes.indexOf(box)}` : \"no box\";\n" +
         (symptom == Symptom::offset ? "  box?.addEventListener(\"click\", (event) => (found += ` at the "
                                       "offset (${event.offsetX}, ${event.offsetY})`));\n"
                                       "  box?.dispatchEvent(new MouseEvent(\"click\", {clientX: left + x, "
                                       "clientY: top + y, view: box.ownerDocument.defaultView}));\n"
                                     : "") +
         "  return `a hit test at (${x}, ${y}) finds ${found}`;\n}).join(\"\\n\");\n";
}

std::string title_of(const Json& result, const Bug& bug) {
  if (bug.needs.empty()) return bug.cause.substr(0, bug.cause.size() - (bug.cause.ends_with('.') ? 1 : 0));
  return fmt::format(
      "With {}, {}", bug.needs,
      result["verdict"].text() == "error" ? "there is no usable answer" : fault_in_words(result));
}

/// It names no path of the machine that made the run, and no file but the one that it writes.
std::string repeating_command(const Json& result, const Json& summary) {
  const Json& launch = summary["launch"];
  const Json& standard = summary["standard"];
  std::vector<std::string> words{"plumbline", "run",     launch["kind"].text(), "--cases", "case.jsonl",
                                 "-o",        "repeated"};
  const auto add_unless = [&](const char* option, const std::string& value, std::string_view usual) {
    if (value != usual) words.insert(words.end(), {option, value});
  };
  add_unless("--precision", standard["precision"].text(), "f32");
  add_unless("--profile", standard["profile"].text(), "current");
  add_unless("--printed-digits", standard["printedDigits"].text(), "");
  add_unless("--input", launch["input"].text(), "");
  const Json readings = pinned_readings(standard_of(summary).settings);
  for (const Json& reading : readings.items()) add_unless("--reading", reading.text(), "");
  if (standard["reject3d"].is_true()) words.emplace_back("--reject-3d");
  if (summary["strict"].is_true()) words.emplace_back("--strict");
  if (launch.has("command")) words.emplace_back("--");
  for (const Json& word : launch["command"].items())
    words.push_back(word.text().starts_with('/') && word.text().find(' ') == std::string::npos
                        ? std::filesystem::path(word.text()).filename().string()
                        : word.text());
  return fmt::format("printf '%s\\n' {} > case.jsonl\n{}\n", shell_quoted({result["query"].str()}),
                     shell_quoted(words));
}

std::string steps_to_reproduce(const Json& result, const Json& summary) {
  const Json& json = result["query"];
  const Query query = read_query(json);
  if (query.scene) {
    const auto svg = summary["launch"]["input"].text() == "svg" ? scene_svg(query) : std::nullopt;
    if (svg) return "Draw this file:\n\n" + fenced("svg", *svg);
    const auto viewport = viewport_for(query);
    const std::string frame =
        viewport ? fmt::format(", in a frame of {} by {} px", (*viewport)[0].plain(), (*viewport)[1].plain())
                 : "";
    const std::string script = measuring_script(result, "document.documentElement");
    return fmt::format("Open this page{}:\n\n{}{}", frame, fenced("html", scene_html(query).value_or("")),
                       script.empty() ? ""
                                      : "Then, in the console:\n\n" +
                                            fenced("js", "{\n" + script + "console.log(actual);\n}"));
  }
  const std::string steps = fenced("", steps_in_words(json));
  if (const auto script = short_script(json))
    return steps + "In a browser's console:\n\n" + fenced("js", *script + "console.log(actual);");
  return steps +
         (query.op == Op::decompose
              ? ""
              : "In a browser, open the attached case.html, which does this and prints the result.\n\n");
}

}  // namespace

std::string standalone_page(const Json& result,
                            const std::vector<std::pair<std::string, std::string>>& images,
                            const Json& summary, const Bug& bug) {
  const Case subject = Case::of(result["query"], rule_named(result["rules"].at(0).text()));
  const Query& query = subject.query;
  const Settings settings = standard_of(summary).settings;
  Json page = Json::object({{"title", title_of(result, bug)},
                            {"engine", engine_label(summary)},
                            {"reason", result["reason"]},
                            {"query", steps_in_words(subject.json)}});
  if (query.scene) {
    const std::string picture = images.empty()
                                    ? encode_png(rasterize(draw(query, settings, settings.readings).picture))
                                    : images.front().second;
    const char* holder = needs_own_page(query)
                             ? R"(document.querySelector("iframe").contentDocument.documentElement)"
                             : R"(document.getElementById("live"))";
    Json& scene = page.set("scene", Json::object({{"markup", scene_markup(query)},
                                                  {"picture", to_base64(picture)},
                                                  {"script", measuring_script(result, holder)}}));
    for (const auto& [x, y] : query.scene->points)
      scene.member("points").push(Json::object({{"x", x}, {"y", y}}));
  } else {
    const Expectation expected = expectation(query, settings);
    page.set("expected", answer_in_words(to_json(answers(query, settings, {}).front())));
    page.set("script",
             fmt::format("{}{}{}showVerdict({});", probe_source(), harness_file("export/judge.js"),
                         harness_file("shrink/verdict.js"), script_literal(page_case(subject, expected))));
  }
  return fill_template(harness_file("shrink/case.html"), page);
}

std::string bug_report(const Json& result, const Json& summary, const Bug& bug) {
  std::string text = fmt::format("# [CSS Transforms] {}\n\n", markdown_text(title_of(result, bug)));
  text +=
      fmt::format("Seen in {}, held to {}", markdown_text(engine_label(summary)), standard_in_words(summary));
  if (const Json& scale = summary["calibration"]["scaleFactor"]; !scale.is_null())
    text += fmt::format(", at a device pixel ratio of {}", markdown_text(scale.text()));
  const std::string& kind = summary["launch"]["kind"].text();
  text += kind == "chromium" || kind == "firefox" || kind == "webkit"
              ? ", on Linux with software drawing.\n\n"
              : ".\n\n";
  text += "## Steps to reproduce\n\n" + steps_to_reproduce(result, summary) + "## Expected\n\n";
  text += result.has("expected")                ? fenced("", answer_in_words(result["expected"]))
          : result["verdict"].text() == "error" ? "An answer.\n\n"
                                                : "What the attached case.html shows under \"Expected\".\n\n";
  text +=
      "## Actual\n\n" + fenced("", (result.has("expected") ? answer_in_words(result["actual"]) + "\n" : "") +
                                       result["reason"].text());

  text += "## Grounds\n\n";
  if (bug.rule != nullptr) {
    const Authority authority = authority_of(bug.key, result);
    text += fmt::format("[{}]({}): {}. {}\n\n", bug.rule->section, bug.rule->url, bug.rule->title,
                        grounds_in_words(authority.grounds));
    for (const std::string& link : issue_links(authority)) text += fmt::format("See also <{}>.\n\n", link);
  } else {
    text += "This is a fault in drawing, and breaks no rule about transforms.\n\n";
  }
  text += "## To repeat it with Plumbline\n\n" + fenced("sh", repeating_command(result, summary));
  return text + "Found with Plumbline. The attached case.html shows it with nothing else installed.\n";
}

}  // namespace plumbline
