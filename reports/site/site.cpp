#include "reports/site/site.hpp"

#include <algorithm>

#include "reports/site/pages.hpp"
#include "reports/site/scores.hpp"
#include "reports/words/embedded.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

constexpr std::size_t findings_on_first_page = 10;

Json weakest_areas(const Tally& run) {
  constexpr std::size_t most_named = 2;
  std::vector<AreaScore> areas = area_scores(run);
  std::erase_if(areas, [](const AreaScore& each) { return each.score().value_or(1) == 1; });
  std::ranges::stable_sort(areas, {}, &AreaScore::score);
  Json views = Json::array();
  for (const AreaScore& area : std::span(areas).first(std::min(areas.size(), most_named)))
    views.push(area.view());
  return views;
}

Json scoreboard_row(const Series& series) {
  const Summary& summary = series.latest().summary;
  Json row = series.link();
  row.set("score", score_view(series.latest()));
  row.set("weakest", weakest_areas(series.latest()));
  row.set("isClean", series.latest().counts.bad() == 0 && series.latest().score());
  row.set("conditions", conditions_in_words(summary));
  row.set("without", abridged_text(omissions_in_words(summary), 200));
  row.set("change", series.history.at(0)["change"]);
  row.set("bugs", series.finding_count > 0 ? counted(series.finding_count, "bug") : "");
  return row;
}

void add_first_page(const Field& field, const Json& findings, SiteFiles& files) {
  const bool is_alone = field.all.size() == 1;
  Json page = Json::object(
      {{"title", is_alone ? "CSS Transforms in " + engine_label(field.all.front().latest().summary)
                          : "CSS Transforms conformance"},
       {"isFirstPage", true},
       {"isAlone", is_alone},
       {"isOld", field.profile() != Profile::current},
       {"hasKinds", field.groups.size() > 1},
       {"findingCount", counted(std::ssize(findings.items()), "finding")},
       {"findings",
        Json::array_of(std::span(findings.items()).first(std::min(findings.size(), findings_on_first_page)))},
       {"histories", Json::array()}});
  for (const Peers& peers : field.groups) {
    Json& group =
        page.member("groups").push(Json::object({{"kind", peers.title}, {"rulesPage", peers.rules_page}}));
    for (const Series* series : peers.members) {
      group.member("members").push(scoreboard_row(*series));
      if (series->runs.size() > 1) page.member("histories").push(series->link());
    }
  }
  files.add_page("index.html", "index", std::move(page));
}

void build(const std::vector<Summary>& summaries, const std::function<Tally(std::size_t)>& tally,
           SiteFiles& files) {
  const Field field = gather(summaries, tally, files);
  for (const std::string name : {"site.js", "site.css"})
    files.add("report/" + name, report_file("site/assets/" + name));
  add_first_page(field, add_finding_pages(field, files), files);
  add_engine_pages(field, files);
  add_rule_pages(field, files);
  add_choice_pages(field, files);
  files.add_page("report/method.html", "method", Json::object({{"title", "How it works"}}));
}

}  // namespace

void build_site(std::span<const std::filesystem::path> directories, SiteFiles& files) {
  std::vector<Summary> summaries;
  for (const std::filesystem::path& directory : directories)
    summaries.push_back(Summary::of(directory).as_just_begun());
  build(
      summaries, [&](std::size_t index) { return Tally::of(directories[index]); }, files);
}

void build_site(const Tally& run, SiteFiles& files) {
  build(
      {run.summary}, [&](std::size_t) { return run; }, files);
}

}  // namespace plumbline
