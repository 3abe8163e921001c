#include "harness/shrink/bug.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/engine.hpp"
#include "harness/engines/markup.hpp"
#include "harness/run/plan.hpp"
#include "harness/shrink/steps.hpp"
#include "harness/triage/recipe.hpp"
#include "reports/results.hpp"
#include "reports/wording.hpp"

namespace plumbline {
namespace {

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

/// It names no path of the machine that made the run, and no file but the one that it writes.
std::string repeating_command(const Json& result, const Json& summary) {
  const Json& launch = summary["launch"];
  const Json& standard = summary["standard"];
  std::vector<std::string> words{
      "plumbline", "run",        launch[launch.has("library") ? "library" : "kind"].text(),
      "--cases",   "case.jsonl", "-o",
      "repeated"};
  const auto add_unless = [&](const char* option, const std::string& value, std::string_view usual) {
    if (value != usual) words.insert(words.end(), {option, value});
  };
  add_unless("--precision", standard["precision"].text(), "f32");
  add_unless("--profile", standard["profile"].text(), "current");
  add_unless("--printed-digits", standard["printedDigits"].text(), "");
  add_unless("--input", launch["input"].text(), "");
  add_unless("--syntax", launch["syntax"].text(), "");
  if (launch.has("command") && launch["persistent"].is_true()) words.emplace_back("--persistent");
  const Json readings = pinned_readings(standard_of(summary).settings);
  for (const Json& reading : readings.items()) add_unless("--reading", reading.text(), "");
  if (standard["reject3d"].is_true()) words.emplace_back("--reject-3d");
  if (summary["strict"].is_true()) words.emplace_back("--strict");
  std::ranges::move(Conditions::of(summary).as_options(), std::back_inserter(words));
  for (const Json& script : summary["conditions"]["scripts"].items())
    add_unless("--script", script["name"].text(), "");
  if (launch.has("command")) words.emplace_back("--");
  for (const Json& word : launch["command"].items())
    words.push_back(word.text().starts_with('/') && word.text().find(' ') == std::string::npos
                        ? std::filesystem::path(word.text()).filename().string()
                        : word.text());
  return fmt::format("printf '%s\\n' {} > case.jsonl\n{}\n", shell_quoted({result["query"].str()}),
                     shell_quoted(words));
}

std::string conditions_for_report(const Json& result, const Json& summary) {
  const Conditions conditions = Conditions::of(summary);
  std::string text;
  if (const Json& scale = summary["calibration"]["scaleFactor"]; !scale.is_null() || conditions.scale != 1)
    text += ", at a device pixel ratio of " + (scale.is_null() ? Json(conditions.scale) : scale).text();
  if (is_launched_browser(summary["launch"]["kind"].text())) {
    text += conditions.uses_gpu ? ", on Linux with GPU drawing on " + summary["conditions"]["renderer"].text()
                                : ", on Linux with software drawing";
  }
  for (const std::string& argument : conditions.arguments) text += ", with " + argument;
  for (const Json& each : conditions.preferences.items())
    text += fmt::format(", with the preference {} at {}", each.key(), each.str());
  for (const Json& each : summary["conditions"]["scripts"].items())
    text += fmt::format(", with {} loaded into the page first", each["name"].text());
  text += ".";
  if (result.has("paths")) text += fmt::format(" {}", paths_in_words(result["paths"]));
  return text;
}

std::string steps_to_reproduce(const Json& result, const Json& summary) {
  const Json& json = result[result.has("askedAs") ? "askedAs" : "query"];
  const Query query = read_query(json);
  const std::string& input = summary["launch"]["input"].text();
  if (summary["launch"]["kind"].text() == "rewriter") {
    return "Rewrite this file:\n\n" + fenced(input.empty() ? "css" : input, rewriter_input(query, input)) +
           "It must mean the same afterwards, which this checks:\n\n" + fenced("", steps_in_words(json));
  }
  if (query.scene) {
    const bool is_svg = summary["launch"]["kind"].text() == "renderer" && input != "html";
    const auto svg = is_svg ? scene_svg(query) : std::nullopt;
    if (svg) return "Draw this file:\n\n" + fenced("svg", *svg);
    const auto viewport = viewport_for(query);
    const std::string frame =
        viewport ? fmt::format(", in a frame of {} by {} px", (*viewport)[0].plain(), (*viewport)[1].plain())
                 : "";
    const std::string script = measuring_script(result, "document.documentElement");
    return fmt::format(
        "Open this page{}:\n\n{}{}", frame,
        fenced("html", scene_html(query, MarkupOptions::for_browser(summary["calibration"])).value_or("")),
        script.empty()
            ? ""
            : "Then, in the console:\n\n" + fenced("js", "{\n" + script + "console.log(actual);\n}"));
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

std::string Bug::title(const Json& result) const {
  if (needs.empty()) return cause.substr(0, cause.size() - (cause.ends_with('.') ? 1 : 0));
  return fmt::format(
      "With {}, {}", needs,
      result["verdict"].text() == "error" ? "there is no usable answer" : fault_in_words(result));
}

std::string bug_report(const Json& result, const Json& summary, const Bug& bug) {
  std::string text = fmt::format("# [CSS Transforms] {}\n\n", markdown_text(bug.title(result)));
  text +=
      fmt::format("Seen in {}, held to {}", markdown_text(engine_label(summary)), standard_in_words(summary));
  text += markdown_text(conditions_for_report(result, summary)) + "\n\n";
  text += "## Steps to reproduce\n\n" + steps_to_reproduce(result, summary);
  if (bug.key.find(page_position.name) != std::string::npos)
    text +=
        "It shows at some positions on the page and not at others. The attached case.html has it at one "
        "where it does.\n\n";
  text += "## Expected\n\n";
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
  return text + "Found with Plumbline. The attached case.html " +
         (is_browser(summary["launch"]["kind"].text()) ? "shows it with nothing else installed.\n"
                                                       : "shows what a browser makes of the same case.\n");
}

}  // namespace plumbline
