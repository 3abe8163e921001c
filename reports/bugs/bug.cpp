#include "reports/bugs/bug.hpp"

#include <fmt/format.h>

#include "cases/io/queries.hpp"
#include "cases/io/written.hpp"
#include "cases/markup/markup.hpp"
#include "cases/results/result_file.hpp"
#include "harness/engines/engine.hpp"
#include "reports/bugs/measuring.hpp"
#include "reports/bugs/steps.hpp"
#include "reports/words/wording.hpp"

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

std::string conditions_for_report(const Result& result, const Summary& summary) {
  const Conditions& conditions = summary.conditions;
  std::string text;
  if (const Json& scale = summary.calibration["scaleFactor"]; !scale.is_null() || conditions.scale != 1)
    text += ", at a device pixel ratio of " + (scale.is_null() ? Json(conditions.scale) : scale).text();
  if (kind_named(summary.launch.kind).is_launched) {
    text += conditions.uses_gpu ? ", on Linux with GPU drawing on " + summary.renderer
                                : ", on Linux with software drawing";
  }
  for (const std::string& argument : conditions.arguments) text += ", with " + argument;
  for (const Json& each : conditions.preferences.items())
    text += fmt::format(", with the preference {} at {}", each.key(), each.str());
  for (const Summary::Script& each : summary.scripts)
    text += fmt::format(", with {} loaded into the page first", each.name);
  text += ".";
  if (!result.paths.empty()) text += fmt::format(" {}", paths_in_words(result.paths));
  return text;
}

std::string steps_with_scene(const Query& query, const Summary& summary,
                             const std::optional<WrongMeasurement>& measurement) {
  const bool is_svg = kind_named(summary.launch.kind).family == EngineKind::Family::renderer &&
                      summary.launch.input != "html";
  if (const auto svg = is_svg ? scene_svg(query) : std::nullopt)
    return "Draw this file:\n\n" + fenced("svg", *svg);
  const auto page = scene_html(query, MarkupOptions::for_browser(summary.calibration));
  if (!page) return {};
  const auto viewport = viewport_for(query);
  const std::string frame =
      viewport ? fmt::format(", in a frame of {} by {} px", (*viewport)[0].plain(), (*viewport)[1].plain())
               : "";
  std::string steps = fmt::format("Open this page{}:\n\n{}", frame, fenced("html", *page));
  if (!measurement) return steps;
  return fmt::format(
      "{}Then, in the console, this gives {}:\n\n{}", steps, markdown_text(measurement->what),
      fenced("js", "{\n" + measurement->script("document.documentElement") + "console.log(actual);\n}"));
}

std::string steps_to_reproduce(const Result& result, const Summary& summary,
                               const std::optional<WrongMeasurement>& measurement) {
  const Json& json = result.asked();
  const Query query = read_query(json);
  const CaseWording wording = steps_in_words(json);
  std::string steps = markdown_text(wording.task) + "\n\n" + fenced("", wording.lines);
  const EngineKind& kind = kind_named(summary.launch.kind);
  const std::string& input = summary.launch.input;
  if (kind.family == EngineKind::Family::rewriter) {
    return "Rewrite this file:\n\n" + fenced(input.empty() ? "css" : input, rewriter_input(query, input)) +
           "It must mean the same afterwards, by this check. " + steps;
  }
  if (query.scene) {
    const std::string markup = steps_with_scene(query, summary, measurement);
    return markup.empty() ? steps : markup;
  }
  if (const auto script = short_script(json))
    return steps +
           (kind.is_browser() ? "In the console:\n\n" : "For comparison, in a browser's console:\n\n") +
           fenced("js", *script + "console.log(actual);");
  return query.op == Op::decompose || !kind.is_browser()
             ? steps
             : steps + "The attached case.html does this, and prints the result.\n\n";
}

std::string expected_and_actual(const Result& result, const std::optional<WrongMeasurement>& measurement) {
  const bool has_values = !result.expected.is_null();
  const std::string expected = has_values    ? fenced("", answer_in_words(result.expected))
                               : measurement ? fenced("", measurement->in_words(measurement->due))
                               : result.verdict == Verdict::error
                                   ? "An answer.\n\n"
                                   : "What the attached case.html shows as expected.\n\n";
  const std::string reading = !result.reading.empty() ? fmt::format(
                                                            "The specification permits several results. This "
                                                            "one, {}, is the nearest to the actual one.\n\n",
                                                            markdown_text(result.reading))
                                                      : "";
  return "## Expected\n\n" + expected + reading + "## Actual\n\n" +
         fenced("", (has_values ? answer_in_words(result.actual) + "\n" : "") + result.reason);
}

std::string twin_for_report(const Bug& bug, const Summary& summary) {
  const std::string twin = "## For comparison\n\nThis case is nearly the same, and comes out right.\n\n" +
                           steps_to_reproduce({.query = bug.twin}, summary, std::nullopt);
  return bug.workaround.empty()
             ? twin
             : twin + "It means the same, so this is a workaround:\n\n" + fenced("css", bug.workaround);
}

std::string grounds_for_report(const Result& result, const Bug& bug, Profile profile) {
  if (result.is_flaky) return flakiness_in_words(result) + "\n\n";
  if (result.verdict == Verdict::fail && !has_transform(result.query))
    return "It has no transform, so the rule that it breaks is another specification's.\n\n";
  if (bug.rule == nullptr)
    return result.verdict == Verdict::error || is_rasterisation(result.symptom)
               ? "This breaks no one rule about transforms.\n\n"
               : "Which rule it breaks is not known.\n\n";
  const Citation citation = Citation::of(*bug.rule, profile);
  std::string text =
      fmt::format("{}[{}]({}): {}.",
                  bug.is_rule_established ? "" : "Which rule it breaks is not known. The case is aimed at ",
                  citation.section, citation.url, bug.rule->title);
  // Errata, shared tests and open issues are all about today's text.
  if (profile != Profile::current) return text + "\n\n";
  const Authority authority = authority_of(bug.key, result);
  text += fmt::format(" {}\n\n", grounds_in_words(authority.grounds));
  for (const std::string& link : issue_links(authority)) text += fmt::format("See also <{}>.\n\n", link);
  return text;
}

}  // namespace

std::string bug_report(const Result& result, const Summary& summary, const Bug& bug, LocalPaths paths) {
  const auto measurement = WrongMeasurement::of(result, summary.standard());
  std::string text = fmt::format("# [CSS Transforms] {}\n\n", markdown_text(bug.title));
  text +=
      fmt::format("Seen in {}, held to {}", markdown_text(engine_label(summary)), standard_in_words(summary));
  text += markdown_text(conditions_for_report(result, summary)) + "\n\n";
  text += "## Steps to reproduce\n\n" + steps_to_reproduce(result, summary, measurement);
  if (bug.depends_on_position)
    text +=
        "It shows at some positions on the page and not at others. The attached case.html has it at one "
        "where it does.\n\n";
  text += expected_and_actual(result, measurement);
  if (!bug.twin.is_null()) text += twin_for_report(bug, summary);
  text += "## Grounds\n\n" + grounds_for_report(result, bug, summary.held_to.profile);
  if (const std::string command = command_for_query(summary, result.query, paths); !command.empty())
    text += "## To repeat it with Plumbline\n\n" + fenced("sh", command);
  return text + "Found with Plumbline. The attached case.html " +
         (kind_named(summary.launch.kind).is_browser() ? "shows it with nothing else installed.\n"
                                                       : "shows what a browser makes of the same case.\n");
}

}  // namespace plumbline
