#include <fmt/format.h>

#include <algorithm>
#include <cfloat>

#include "reports/site/changes.hpp"
#include "reports/site/pages.hpp"
#include "reports/site/scores.hpp"
#include "reports/site/sketch.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

Json finding_row(const Series& series, const ShownFinding& shown) {
  const Names& paths = shown.finding.example.paths;
  return Json::object(
      {{"findingTitle", shown.bug.title},
       {"findingPage", shown.page},
       {"key", shown.finding.key},
       {"cases", counted(shown.finding.cases, "case")},
       {"weight", shown.weight == 0       ? "0"
                  : shown.weight < 0.0001 ? "under 0.01"
                                          : fmt::format("{:.2f}", 100 * shown.weight)},
       {"bar",
        fmt::format("{:.0f}",
                    100 * shown.weight /
                        std::max(std::ranges::max_element(series.findings, {}, &ShownFinding::weight)->weight,
                                 DBL_MIN))},
       {"topic", topic_of(shown.finding)},
       {"onlyPath", paths.size() == 1 ? paths.front() : ""},
       {"isKnown", shown.run->summary.annotation_of(shown.finding.key) != nullptr},
       {"lastSeen", engine_label(shown.run->summary)}});
}

void add_findings(Json& page, const Series& series) {
  page.set("current", Json::array());
  page.set("former", Json::array());
  for (const ShownFinding& shown : series.findings)
    page.member(series.still_has(shown) ? "current" : "former").push(finding_row(series, shown));
  const long left_out = series.finding_count - static_cast<long>(page["current"].size());
  page.set("findingsLeftOut", left_out > 0 ? counted(left_out, "lighter finding") : "");
}

/// The engine's series under each set of terms, with the findings that set it apart from this one.
Json other_conditions(const Series& series, const Field& field) {
  Json rows = Json::array();
  for (const Series& other : field.all) {
    if (&other == &series || other.latest().summary.name != series.latest().summary.name) continue;
    Json& row = rows.push(other.link());
    row.set("score", score_view(other.latest()));
    Json& own = row.set("ownFindings", Json::array());
    for (const ShownFinding& shown : other.findings) {
      const ShownFinding* here = series.find(shown.finding.key);
      if (other.still_has(shown) && (here == nullptr || !series.still_has(*here)))
        own.push(finding_row(other, shown));
    }
  }
  return rows;
}

Json trend_of(const Json& history) {
  if (history.size() < 2) return {};
  const auto share_of = [](const Json& row) { return row["share"].to_double(); };
  const auto [lowest, highest] = std::ranges::minmax(history.items(), {}, share_of);
  const double range = share_of(highest) - share_of(lowest);
  std::vector<Point> ends;
  for (std::size_t index = 0; index < history.size(); ++index) {
    const Point point{1 - static_cast<double>(index) / static_cast<double>(history.size() - 1),
                      range > 0 ? 0.2 * (share_of(highest) - share_of(history.at(index))) / range : 0.1};
    ends.insert(ends.end(), index == 0 ? 1 : 2, point);
  }
  Sketch sketch({{-0.03, -0.03}, {1.03, 0.23}});
  sketch.add_lines("trend", ends);
  return sketch.pane(fmt::format("The score from the first run to the last, between {} and {}",
                                 percentage(share_of(lowest)), percentage(share_of(highest))));
}

void add_method(Json& page, const Series& series) {
  const Tally& run = series.latest();
  const Summary& summary = run.summary;
  page.set("run", Json::object({{"conditions", conditions_in_words(summary)},
                                {"without", omissions_in_words(summary)},
                                {"byDesign", summary.by_design},
                                {"renderer", summary.renderer},
                                {"isOld", summary.held_to.profile != Profile::current},
                                {"isDouble", summary.held_to.precision == Precision::f64},
                                {"standard", standard_in_words(summary)},
                                {"isHunt", summary.selection.is_hunt},
                                {"hasOwnCases", !summary.selection.cases.empty()},
                                {"seed", summary.selection.seed ? Json(*summary.selection.seed) : Json()},
                                {"suiteVersion", summary.suite_version},
                                {"started", summary.started.substr(0, 10)},
                                {"notes", Json::array_of(summary.all_notes())}}));
  std::multimap<long, std::string, std::greater<>> skips;
  for (const auto& [kind, cases] : run.skips) skips.emplace(cases, kind.second);
  page.set("skips", Json::array());
  for (const auto& [cases, reason] : skips)
    page.member("skips").push(Json::object({{"count", grouped(cases)}, {"why", abridged_text(reason, 300)}}));
  page.set("farSides", Json::array());
  for (const auto& [question, far_side] : run.far_sides)
    page.member("farSides").push(Json::object({{"count", grouped(far_side.cases)}, {"why", question}}));
  page.set("repeat", command_for_whole_run(summary));
  if (series.downloadable == 0) return;
  page.set(
      "download",
      Json::object({{"path", series.download()},
                    {"count", counted(series.downloadable, "failed case")},
                    {"isPart", series.downloadable < run.counts.bad()},
                    {"again", command_for(summary, {"--cases", series.file + ".jsonl", "--no-shrink"})}}));
}

Json engine_page(const Series& series, const Field& field) {
  const Tally& run = series.latest();
  const Peers& peers = field.peers_of(series);
  Json page = series.link();
  page.set("title", series.name + " " + page["version"].text());
  page.set("score", score_view(run));
  page.set("badge", series.badge());
  page.set("rulesPage", peers.rules_page);
  for (const Verdict verdict : verdicts)
    page.member("counts").set(name_of(verdict), grouped(run.counts[verdict]));
  for (const AreaScore& area : area_scores(run)) page.member("areas").push(area.view());
  add_findings(page, series);
  page.set("otherConditions", other_conditions(series, field));
  page.set("history", series.history);
  page.set("change", series.history.at(0)["change"]);
  page.set("trend", trend_of(series.history));
  page.set("readings", Json::array());
  for (const ChoicePointInfo& point : choice_points()) {
    if (Json reading = reading_view(run, point.name); !reading.is_null())
      page.member("readings").push(std::move(reading));
  }
  page.set("agreement", Json::array());
  for (const Series* other : peers.members) {
    Json agreement = other == &series ? Json() : agreement_of({&run, &other->latest()});
    if (!agreement.is_null()) page.member("agreement").push(std::move(agreement)).set("other", other->link());
  }
  add_method(page, series);
  return page;
}

}  // namespace

void add_engine_pages(const Field& field, SiteFiles& files) {
  for (const Series& series : field.all) {
    files.add(series.badge(), badge_of(series.latest()));
    files.add_page(series.page(), "engine", engine_page(series, field));
  }
}

}  // namespace plumbline
