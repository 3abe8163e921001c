#include "reports/bugs/standalone.hpp"

#include <fmt/format.h>

#include <cfloat>

#include "cases/io/answers.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "cases/markup/markup.hpp"
#include "cases/markup/templates.hpp"
#include "cases/results/result_file.hpp"
#include "harness/run/plan.hpp"
#include "harness/system/base64.hpp"
#include "harness/system/images.hpp"
#include "reports/bugs/measuring.hpp"
#include "reports/bugs/steps.hpp"
#include "reports/export/unit_case.hpp"
#include "reports/export/wpt.hpp"
#include "reports/words/embedded.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

/// A scene that needs a page of its own gets a frame, of which only the canvas shows.
std::string scene_markup(const Query& query, const MarkupOptions& options) {
  if (!needs_own_page(query)) return scene_fragment(query, options).value_or("");
  const DecimalPair viewport = viewport_for(query).value_or(query.viewport);
  return fill_template(
      R"(<div style="overflow: hidden; width: {{width}}px; height: {{height}}px"><iframe title="The case" style="border: 0" width="{{across}}" height="{{down}}" srcdoc="{{page}}"></iframe></div>)",
      Json::object({{"width", query.scene->width},
                    {"height", query.scene->height},
                    {"across", viewport[0].plain()},
                    {"down", viewport[1].plain()},
                    {"page", scene_html(query, options).value_or("")}}));
}

void add_live_scene(Json& page, const Query& query, const Result& result, const Summary& summary,
                    const std::string& picture) {
  const Scene& scene = *query.scene;
  Json& view = page.set(
      "scene", Json::object({{"markup", scene_markup(query, MarkupOptions::for_browser(summary.calibration))},
                             {"picture", to_base64(picture)},
                             {"width", scene.width},
                             {"changes", changes_after_paint(scene.root)}}));
  const std::string steps = needs_own_page(query) ? "" : scene_script(scene);
  const auto wrong = WrongMeasurement::of(result, summary.standard());
  if (wrong && wrong->symptom >= Symptom::hit)
    view.member("points").push(Json::object({{"x", wrong->point[0]}, {"y", wrong->point[1]}}));
  page.set("script", wrong ? steps + std::string(report_file("bugs/verdict.js")) : steps);
  if (!wrong) return;
  Json wanted = Json::object(
      {{"isSettled", wrong->is_settled},
       {"boxes", wrong->symptom == Symptom::hit ? Json::array_of(wrong->boxes) : Json::array()}});
  for (const auto& range : wrong->ranges)
    wanted.member("ranges").push(Json::array_of(std::array{range[0], std::min(range[1], DBL_MAX)}));
  page.set("isJudged", true);
  page.set("what", wrong->what);
  page.set("expected", wrong->in_words(wrong->due));
  page.set("measuring",
           wrong->script(needs_own_page(query)
                             ? R"(document.querySelector("iframe").contentDocument.documentElement)"
                             : R"(document.getElementById("live"))"));
  page.set("wanted", script_literal(wanted));
  page.set("delay", changes_after_paint(scene.root) ? 1000 : 50);
}

void add_live_value(Json& page, const Case& subject, const Summary& summary) {
  const Standard standard = summary.standard();
  Expectation expected = expectation(subject.query, standard.settings);
  if (standard.is_strict)
    std::erase_if(expected.accept, [](const Answer& each) { return !each.far_side.empty(); });
  // The reader's browser is held to what the run's was, and otherwise to what any browser is.
  const Precision precision =
      kind_named(summary.launch.kind).is_browser() ? standard.precision : Precision::f32;
  Json live = portable_case(subject, expected);
  live.set("query", without_resolved_functions(subject.json));
  page.set("isJudged", true);
  page.set("expected", answer_in_words(to_json(answers(subject.query, standard.settings, {}).front())));
  page.set("script", fmt::format("{}{}showVerdict({}, \"{}\");", judging_source(),
                                 report_file("bugs/verdict.js"), script_literal(live), name_of(precision)));
}

}  // namespace

std::string expected_picture(const Query& query, const Settings& settings) {
  return encode_png(rasterize(in_device_pixels(
      draw_without_tolerances(query, settings, settings.readings).picture, settings.device_scale)));
}

std::string standalone_page(const Result& result, const Summary& summary, const Bug& bug) {
  const Case subject = Case::of(result.query, rule_named(result.rule()));
  const CaseWording wording = steps_in_words(subject.json);
  Json page = Json::object({{"title", bug.title},
                            {"engine", engine_label(summary)},
                            {"conditions", conditions_in_words(summary)},
                            {"reason", result.reason},
                            {"task", wording.task},
                            {"lines", wording.lines}});
  if (subject.query.scene) {
    add_live_scene(page, subject.query, result, summary,
                   expected_picture(subject.query, summary.standard().nearest_to(result.reading).settings));
  } else {
    add_live_value(page, subject, summary);
  }
  return fill_template(report_file("bugs/case.html"), page);
}

void write_bug_files(const std::filesystem::path& folder, const Finding& finding, const Summary& summary) {
  const Bug bug = Bug::of(finding);
  write_own_file(folder / "case.html", standalone_page(finding.example, summary, bug));
  write_own_file(folder / "bug.md", bug_report(finding.example, summary, bug, LocalPaths::hidden));
}

}  // namespace plumbline
