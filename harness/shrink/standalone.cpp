#include "harness/shrink/standalone.hpp"

#include <fmt/format.h>

#include <cfloat>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/markup.hpp"
#include "harness/engines/probe.hpp"
#include "harness/export/unit_case.hpp"
#include "harness/export/wpt.hpp"
#include "harness/run/plan.hpp"
#include "harness/shrink/measuring.hpp"
#include "harness/shrink/steps.hpp"
#include "harness/system/base64.hpp"
#include "harness/system/images.hpp"
#include "reports/results.hpp"
#include "reports/templates.hpp"
#include "reports/wording.hpp"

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

void add_live_scene(Json& page, const Query& query, const Json& result, const Json& summary,
                    const std::string& picture) {
  const Scene& scene = *query.scene;
  Json& view = page.set(
      "scene",
      Json::object({{"markup", scene_markup(query, MarkupOptions::for_browser(summary["calibration"]))},
                    {"picture", to_base64(picture)},
                    {"width", scene.width},
                    {"changes", changes_after_paint(scene.root)}}));
  const std::string steps = needs_own_page(query) ? "" : scene_script(scene);
  const auto wrong = WrongMeasurement::of(result, standard_of(summary));
  if (wrong && wrong->symptom >= Symptom::hit)
    view.member("points").push(Json::object({{"x", wrong->point[0]}, {"y", wrong->point[1]}}));
  page.set("script", wrong ? steps + std::string(harness_file("shrink/verdict.js")) : steps);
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

void add_live_value(Json& page, const Case& subject, const Json& summary) {
  const Standard standard = standard_of(summary);
  Expectation expected = expectation(subject.query, standard.settings);
  if (standard.is_strict)
    std::erase_if(expected.accept, [](const Answer& each) { return !each.far_side.empty(); });
  // The reader's browser is held to what the run's was, and otherwise to what any browser is.
  const Precision precision =
      is_browser(summary["launch"]["kind"].text()) ? standard.precision : Precision::f32;
  Json live = portable_case(subject, expected);
  live.set("query", without_resolved_functions(subject.json));
  page.set("isJudged", true);
  page.set("expected", answer_in_words(to_json(answers(subject.query, standard.settings, {}).front())));
  page.set("script",
           fmt::format("{}{}showVerdict({}, \"{}\");", judging_source(), harness_file("shrink/verdict.js"),
                       script_literal(live), precision == Precision::f64 ? "f64" : "f32"));
}

}  // namespace

std::string expected_picture(const Query& query, const Settings& settings) {
  return encode_png(rasterize(in_device_pixels(
      draw_without_tolerances(query, settings, settings.readings).picture, settings.device_scale)));
}

std::string standalone_page(const Json& result, const Json& summary, const Bug& bug) {
  const Case subject = Case::of(result["query"], rule_named(result["rules"].at(0).text()));
  const CaseWording wording = steps_in_words(subject.json);
  Json page = Json::object({{"title", bug.title},
                            {"engine", engine_label(summary)},
                            {"conditions", conditions_in_words(summary)},
                            {"reason", result["reason"]},
                            {"task", wording.task},
                            {"lines", wording.lines}});
  if (subject.query.scene) {
    add_live_scene(
        page, subject.query, result, summary,
        expected_picture(subject.query, under_nearest_reading(standard_of(summary), result).settings));
  } else {
    add_live_value(page, subject, summary);
  }
  return fill_template(harness_file("shrink/case.html"), page);
}

}  // namespace plumbline
