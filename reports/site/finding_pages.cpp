
#include <algorithm>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/markup/markup.hpp"
#include "harness/run/plan.hpp"
#include "oracle/limits.hpp"
#include "reports/bugs/standalone.hpp"
#include "reports/bugs/steps.hpp"
#include "reports/site/failures.hpp"
#include "reports/site/pages.hpp"
#include "reports/site/poses.hpp"
#include "reports/site/scene_figures.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

/// A larger query, such as a whole imported page, is shown as text alone.
constexpr std::size_t largest_illustrated_query = 100'000;
constexpr std::size_t most_engines_listed = 30;

/// One engine's share in a finding.
struct Sighting {
  const Series* series;
  const ShownFinding* shown;

  [[nodiscard]] bool is_current() const { return series->still_has(*shown); }
};

Json figure_of_texts(const Result& result, const std::string& engine) {
  if (result.expected.is_null()) return {};
  const auto text_of = [&](const Json& answer) {
    if (result.symptom == Symptom::validity)
      return std::string(
          (&answer == &result.expected) == (result.fault == Fault::valid_rejected) ? "valid" : "invalid");
    return result.fault == Fault::wrong_is_2d ? "is2D: " + answer["is2D"].text() : answer_in_words(answer);
  };
  const auto pane = [&](const std::string& caption, const char* tone, const Json& answer) {
    return Json::object({{"caption", caption}, {"tone", tone}, {"text", text_of(answer)}});
  };
  return Json::object(
      {{"texts", Json::array_of(std::array{pane("Should be", "right", result.expected),
                                           pane(engine + " gives", "wrong", result.actual)})}});
}

/// Adds all that takes the oracle: the figure, the live case and the bug report.
void illustrate(Json& page, const Sighting& sighting, SiteFiles& files) {
  const ShownFinding& shown = *sighting.shown;
  const Result& result = shown.finding.example;
  const Summary& summary = shown.run->summary;
  const std::string engine = abridged_text(summary.name, 40);
  const Query query = read_query(result.query);
  const Query asked = !result.asked_as.is_null() ? read_query(result.asked_as) : query;
  const CaseWording wording = steps_in_words(result.query);
  page.member("case").set("lines", wording.lines);
  if (const Json& twin = shown.bug.twin; !twin.is_null())
    page.set("twin",
             Json::object({{"lines", steps_in_words(twin).lines}, {"workaround", shown.bug.workaround}}));
  page.set("isRouted", asked.scene && !query.scene);
  const Json figure = asked.scene
                          ? figure_of_scene(result, asked, summary.standard().nearest_to(result.reading),
                                            shown.run->directory, engine, files)
                          : figure_of_matrices(result, query, engine);
  if (!figure.is_null()) page.set("figure", figure);
  page.set("isSlight", figure["isPose"].is_true() && result.plainness < 0.5);

  const std::string path = "report/cases/" + std::filesystem::path(shown.page).filename().string();
  files.add(path, standalone_page(result, summary, shown.bug));
  page.set("casePage", path);
  page.set("bugReport", bug_report(result, summary, shown.bug, LocalPaths::kept));
  page.set("repeat", command_for_query(summary, result.query, LocalPaths::kept));
  // The reader's browser may be the one that this case brings down.
  page.set("isRisky", result.verdict == Verdict::error && kind_named(summary.launch.kind).is_browser());
  if (page["isRisky"].is_true() || query.op == Op::decompose || (query.scene && !scene_html(query))) return;
  Json& live = page.set("live", Json::object({{"isScene", query.scene != nullptr}}));
  if (!query.scene) return;
  live.set("picture", figure["overlay"]);
  live.set("across", query.scene->width);
  live.set("down", query.scene->height);
}

void add_grounds(Json& page, const ShownFinding& shown) {
  const Profile profile = shown.run->summary.held_to.profile;
  if (shown.bug.rule == nullptr) return;
  Json& rule = page.set("rule", rule_view(*shown.bug.rule, profile));
  rule.set("isEstablished", shown.bug.is_rule_established);
  // Errata, shared tests and open issues are all about today's text.
  const bool has_grounds = profile == Profile::current && shown.bug.is_rule_established;
  rule.set("grounds", has_grounds ? grounds_in_words(shown.finding.authority().grounds) : "");
  rule.set("issues", has_grounds ? Json::array_of(issue_links(shown.finding.authority())) : Json::array());
}

Json sighting_view(const Sighting& sighting) {
  const ShownFinding& shown = *sighting.shown;
  const BaselineOutcome::Annotation* known = shown.run->summary.annotation_of(shown.finding.key);
  const std::string bug = known != nullptr ? known->bug : "";
  Json view = sighting.series->link();
  const Json more =
      Json::object({{"version", shown.run->summary.version},
                    {"findingPage", shown.page},
                    {"cases", counted(shown.finding.cases, "case")},
                    {"isGone", !sighting.is_current()},
                    {"ownReason", abridged_text(shown.finding.example.reason, 200)},
                    {"paths", paths_in_words(shown.finding.example.paths)},
                    {"isKnown", known != nullptr},
                    {"bug", bug.starts_with("https://") || bug.starts_with("http://") ? bug : ""},
                    {"note", known != nullptr ? known->reason : ""}});
  for (const Json& member : more.items()) view.set(member.key(), member);
  return view;
}

/// The engines of the same kind that were judged on the rule, and do not have the finding. One with no name
/// may be filed under another key for another engine, so nothing is said of that.
Json engines_without(const Sighting& own, const Field& field) {
  Json links = Json::array();
  if (!own.shown->finding.is_diagnosed) return links;
  for (const Series* series : field.peers_of(*own.series).members) {
    const Rule* rule = own.shown->bug.rule;
    const auto counts =
        rule == nullptr ? series->latest().rules.end() : series->latest().rules.find(rule->id);
    const bool has_page_for_all = series->finding_count <= std::ssize(series->findings);
    if (counts != series->latest().rules.end() && counts->second.counts.judged() > 0 && has_page_for_all &&
        series->find(own.shown->finding.key) == nullptr && links.size() < most_engines_listed)
      links.push(series->link());
  }
  return links;
}

Json finding_view(const Sighting& own, std::span<const Sighting> all, const Field& field, SiteFiles& files) {
  const Finding& finding = own.shown->finding;
  const Result& result = finding.example;
  Json page = Json::object(
      {{"title", own.shown->bug.title},
       {"key", finding.key},
       {"own", sighting_view(own)},
       {"cause", finding.is_diagnosed ? cause_of(finding) : ""},
       {"lacksRule", own.shown->bug.rule == nullptr && finding.is_tested == true &&
                         finding.scope == FindingScope::transforms && result.verdict == Verdict::fail},
       {"isUntested", finding.is_tested == false},
       {"isRasterisation", finding.scope == FindingScope::rasterisation},
       {"needsNoTransform", finding.scope == FindingScope::other_specification},
       {"flakiness", finding.example.is_flaky ? cause_of(finding) : ""},
       {"isShrunk", finding.is_shrunk},
       {"nearestReading", result.reading},
       {"isError", result.verdict == Verdict::error},
       {"case", failure_view(result, *own.shown->run, *own.series, files)},
       {"rewritten", abridged_text(result.rewritten().value_or(""))},
       {"figure", figure_of_texts(result, abridged_text(own.shown->run->summary.name, 40))},
       {"sources", Json::array_of(finding.sources)},
       {"download", own.is_current() && own.series->downloadable > 0 ? own.series->download() : ""},
       {"spared", engines_without(own, field)},
       {"byRule", Json::array()}});
  for (const Sighting& each : all.first(std::min(all.size(), most_engines_listed)))
    page.member("sightings").push(sighting_view(each)).set("isHere", each.shown == own.shown);
  for (const auto& [id, cases] : finding.cases_by_rule) {
    if (own.is_current())
      page.member("byRule").push(Json::object(
          {{"id", id.empty() ? "none" : id}, {"rulePage", rule_page(id)}, {"count", grouped(cases)}}));
  }
  add_grounds(page, *own.shown);
  try {
    if (!result.query.is_null() && result.query.str().size() <= largest_illustrated_query)
      illustrate(page, own, files);
  } catch (const QueryError& error) {
    page.set("obstacle", error.what());
  } catch (const InputError& error) {
    page.set("obstacle", error.what());
  }
  return page;
}

Json entry_of(std::span<const Sighting> sightings) {
  const ShownFinding& first = *sightings.front().shown;
  const Rule* rule = first.bug.rule;
  Json entry = Json::object({{"key", first.finding.key},
                             {"anchor", safe_file_name(first.finding.key)},
                             {"findingTitle", first.bug.title},
                             {"findingPage", finding_page(first.finding.key)},
                             {"topic", topic_of(first.finding)},
                             {"section", rule != nullptr && first.bug.is_rule_established
                                             ? Citation::of(*rule, first.run->summary.held_to.profile).section
                                             : ""},
                             {"untriaged", false}});
  for (const Sighting& each : sightings.first(std::min(sightings.size(), most_engines_listed))) {
    if (each.is_current() && !entry.member("sightings").push(sighting_view(each))["isKnown"].is_true())
      entry.set("untriaged", true);
  }
  return entry;
}

}  // namespace

Json add_finding_pages(const Field& field, SiteFiles& files) {
  std::map<std::string, std::vector<Sighting>> by_key;
  Json engines = Json::array();
  for (const Peers& peers : field.groups) {
    for (const Series* series : peers.members) {
      engines.push(series->link());
      for (const ShownFinding& shown : series->findings)
        by_key[shown.finding.key].push_back({series, &shown});
    }
  }
  // Engines of one kind stay together, and faults that are not of transforms come last.
  std::multimap<std::tuple<const Peers*, decltype(Finding().harm()), double>, Json> by_weight;
  for (auto& [key, sightings] : by_key) {
    std::ranges::stable_sort(sightings, std::greater(), [](const Sighting& each) {
      return std::pair(each.is_current(), each.shown->finding.is_shrunk);
    });
    double weight = 0;
    for (const Sighting& each : sightings) {
      const Json page = finding_view(each, sightings, field, files);
      files.add_page(each.shown->page, "finding", page);
      if (!files.has(finding_page(key))) files.add_page(finding_page(key), "finding", page);
      weight +=
          each.is_current() && &field.peers_of(*each.series) == &field.peers_of(*sightings.front().series)
              ? each.shown->weight
              : 0;
    }
    const Sighting& first = sightings.front();
    if (first.is_current())
      by_weight.emplace(std::tuple(&field.peers_of(*first.series), first.shown->finding.harm(), -weight),
                        entry_of(sightings));
  }

  Json entries = Json::array();
  for (auto& [rank, entry] : by_weight) entries.push(std::move(entry));
  files.add_page("report/findings.html", "findings",
                 Json::object({{"title", "Bugs"},
                               {"findings", entries},
                               {"engines", engines},
                               {"hasSeveral", engines.size() > 1}}));
  return entries;
}

}  // namespace plumbline
