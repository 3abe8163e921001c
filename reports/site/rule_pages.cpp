#include <algorithm>
#include <cstring>

#include "reports/site/failures.hpp"
#include "reports/site/pages.hpp"
#include "reports/site/scores.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_listed_failures = 25;
/// A table with more engines than this does not fit a phone, and scrolls by itself.
constexpr std::size_t most_narrow_columns = 3;

const RuleTally* tally_of_rule(const Series& series, const std::string& id) {
  const auto found = series.latest().rules.find(id);
  return found == series.latest().rules.end() ? nullptr : &found->second;
}

/// A case from a file may be aimed at no rule, and one from a later release at a rule that this one lacks.
Json view_of_id(const std::string& id, Profile profile) {
  if (const Rule* rule = rule_named(id)) return rule_view(*rule, profile);
  return Json::object({{"ruleId", id},
                       {"statement", "Cases that are aimed at no known rule"},
                       {"rulePage", rule_page(id)},
                       {"section", "Other"},
                       {"sectionTitle", ""},
                       {"url", ""}});
}

Json row_of_rule(const std::string& id, const Peers& peers) {
  Json row = view_of_id(id, peers.profile);
  std::string failing;
  for (const Series* series : peers.members) {
    const RuleTally* rule = tally_of_rule(*series, id);
    Json& cell = row.member("cells").push(share_view(rule == nullptr ? std::nullopt : rule->counts.score()));
    cell.set("file", series->file);
    if (rule != nullptr && rule->counts.bad() > 0) failing += series->name + ' ';
  }
  row.set("failing", failing);
  row.set("area", rule_named(id) != nullptr ? rule_named(id)->area : "");
  return row;
}

Json table_of_rules(const Peers& peers, const Field& field) {
  // Transforms come first, and §2 comes before §10.
  const auto precedes = [](const std::string& a, const std::string& b) {
    const bool a_is_own = a.starts_with("CSS Transforms");
    return a_is_own != b.starts_with("CSS Transforms") ? a_is_own : ::strverscmp(a.c_str(), b.c_str()) < 0;
  };
  std::map<std::string, Json, decltype(precedes)> sections(precedes);
  for (const std::string& id : field.rule_ids) {
    if (std::ranges::none_of(peers.members,
                             [&](const Series* series) { return tally_of_rule(*series, id) != nullptr; }))
      continue;
    Json row = row_of_rule(id, peers);
    Json& section = sections[row["section"].text() + ' ' + row["sectionTitle"].text()];
    for (const char* name : {"section", "sectionTitle", "url"}) section.set(name, row[name]);
    section.member("rules").push(std::move(row));
  }
  Json page = Json::object({{"title", "Rules: " + peers.title},
                            {"isWide", peers.members.size() > most_narrow_columns},
                            {"columns", peers.members.size() + 1},
                            {"hasKinds", field.groups.size() > 1},
                            {"sections", Json::array()}});
  for (auto& [name, section] : sections) page.member("sections").push(std::move(section));
  for (const Peers& each : field.groups)
    page.member("groups").push(
        Json::object({{"kind", each.title}, {"rulesPage", each.rules_page}, {"isHere", &each == &peers}}));
  Json& areas = page.set("areas", Json::array());
  for (const Series* series : peers.members) {
    std::size_t index = 0;
    for (const AreaScore& area : area_scores(series->latest())) {
      if (index == areas.size()) areas.push(Json::object({{"area", area.area}}));
      areas.item(index++).member("cells").push(area.view());
    }
  }
  for (const Series* series : peers.members) page.member("engines").push(series->link());
  return page;
}

Json engine_on_rule(const Series& series, const std::string& id, const RuleTally& rule, SiteFiles& files) {
  Json view = series.link();
  const long listed = std::min<long>(std::ssize(rule.examples), most_listed_failures);
  view.set("share", share_view(rule.counts.score()));
  view.set("judged", counted(rule.counts.judged(), "case"));
  view.set("skipped", rule.counts[Verdict::skip] > 0 ? grouped(rule.counts[Verdict::skip]) : "");
  view.set("wrong", rule.counts.bad() > 0 ? grouped(rule.counts.bad()) : "");
  view.set("leftOut", rule.counts.bad() > listed ? grouped(rule.counts.bad() - listed) : "");
  view.set("download", series.downloadable > 0 ? series.download() : "");
  view.set("isPart", std::ssize(rule.examples) < rule.counts.bad() ? grouped(std::ssize(rule.examples)) : "");
  Json& failures = view.set("failures", Json::array());
  for (const std::string& line : std::span(rule.examples).first(listed))
    failures.push(failure_view(Result::of(Json::parse(line)), series.latest(), series, files));
  Json& causes = view.set("bugs", Json::array());
  for (const ShownFinding& shown : series.findings) {
    const auto cases = shown.finding.cases_by_rule.find(id);
    if (series.still_has(shown) && cases != shown.finding.cases_by_rule.end())
      causes.push(Json::object({{"findingTitle", shown.bug.title},
                                {"findingPage", shown.page},
                                {"count", counted(cases->second, "case")}}));
  }
  return view;
}

}  // namespace

Json rule_view(const Rule& rule, Profile profile) {
  const Citation citation = Citation::of(rule, profile);
  return Json::object({{"ruleId", rule.id},
                       {"statement", rule.title},
                       {"rulePage", rule_page(rule.id)},
                       {"section", citation.section},
                       {"sectionTitle", citation.title},
                       {"url", citation.url}});
}

void add_rule_pages(const Field& field, SiteFiles& files) {
  for (const Peers& peers : field.groups)
    files.add_page(peers.rules_page, "rules", table_of_rules(peers, field));
  for (const std::string& id : field.rule_ids) {
    Json page = view_of_id(id, field.profile());
    page.set("title", page["statement"]);
    page.set("groups", Json::array());
    for (const Peers& peers : field.groups) {
      Json group = Json::object({{"kind", peers.title}});
      for (const Series* series : peers.members) {
        if (const RuleTally* rule = tally_of_rule(*series, id))
          group.member("engines").push(engine_on_rule(*series, id, *rule, files));
      }
      if (group.has("engines")) page.member("groups").push(std::move(group));
    }
    files.add_page(rule_page(id), "rule", std::move(page));
  }
}

}  // namespace plumbline
