#include "harness/shrink/standalone.hpp"

#include <fmt/format.h>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/markup.hpp"
#include "harness/engines/probe.hpp"
#include "harness/export/wpt.hpp"
#include "harness/run/plan.hpp"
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
      R"(<div style="overflow: hidden; width: {{width}}px; height: {{height}}px"><iframe style="border: 0" width="{{across}}" height="{{down}}" srcdoc="{{page}}"></iframe></div>)",
      Json::object({{"width", query.scene->width},
                    {"height", query.scene->height},
                    {"across", viewport[0].plain()},
                    {"down", viewport[1].plain()},
                    {"page", scene_html(query, options).value_or("")}}));
}

}  // namespace

std::string standalone_page(const Json& result,
                            const std::vector<std::pair<std::string, std::string>>& images,
                            const Json& summary, const Bug& bug) {
  const Case subject = Case::of(result["query"], rule_named(result["rules"].at(0).text()));
  const Query& query = subject.query;
  const Settings settings = standard_of(summary).settings;
  Json page = Json::object({{"title", bug.title(result)},
                            {"engine", engine_label(summary)},
                            {"conditions", conditions_in_words(summary)},
                            {"reason", result["reason"]},
                            {"query", steps_in_words(subject.json)}});
  if (query.scene) {
    const std::string picture = images.empty()
                                    ? encode_png(rasterize(draw(query, settings, settings.readings).picture))
                                    : images.front().second;
    const char* holder = needs_own_page(query)
                             ? R"(document.querySelector("iframe").contentDocument.documentElement)"
                             : R"(document.getElementById("live"))";
    Json& scene = page.set(
        "scene",
        Json::object({{"markup", scene_markup(query, MarkupOptions::for_browser(summary["calibration"]))},
                      {"picture", to_base64(picture)},
                      {"width", query.scene->width},
                      {"steps", needs_own_page(query) ? "" : scene_script(*query.scene)},
                      {"changes", changes_after_paint(query.scene->root)},
                      {"script", measuring_script(result, holder)}}));
    for (const auto& [x, y] : query.scene->points)
      scene.member("points").push(Json::object({{"x", x}, {"y", y}}));
  } else {
    const Expectation expected = expectation(query, settings);
    page.set("expected", answer_in_words(to_json(answers(query, settings, {}).front())));
    page.set("script",
             fmt::format("{}{}{}{}showVerdict({});", probe_source(), harness_file("export/matcher.js"),
                         harness_file("export/judge.js"), harness_file("shrink/verdict.js"),
                         script_literal(page_case(subject, expected))));
  }
  return fill_template(harness_file("shrink/case.html"), page);
}

}  // namespace plumbline
