#include "reports/site/changes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/files.hpp"
#include "reports/site/failures.hpp"
#include "reports/site/scores.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

const Fingerprint* find_case(const Tally& run, std::uint64_t id) {
  const auto found = std::ranges::lower_bound(run.cases, id, {}, &Fingerprint::id);
  return found != run.cases.end() && found->id == id ? &*found : nullptr;
}

enum class CaseChange { none, regression, fix };

CaseChange change_since(const Tally& before, std::uint64_t id, Verdict now) {
  const Fingerprint* then = find_case(before, id);
  if (then == nullptr || then->verdict == Verdict::skip) return CaseChange::none;
  const bool is_accepted = !is_bad(now) && now != Verdict::skip;
  if (is_bad(then->verdict)) return is_accepted ? CaseChange::fix : CaseChange::none;
  return is_accepted ? CaseChange::none : CaseChange::regression;
}

/// Returns an empty text if an id means the same query in both runs.
std::string_view why_incomparable(const Summary& before, const Summary& after) {
  if (!before.selection.cases.empty() && !after.selection.cases.empty() &&
      before.selection.cases != after.selection.cases)
    return "It had other cases.";
  return before.suite_version == after.suite_version ? "" : "It had another version of the suite.";
}

Json findings_only_in(const Tally& run, const Tally& other, const Series& series) {
  Json links = Json::array();
  for (const Finding& finding : run.findings) {
    const ShownFinding* shown = series.find(finding.key);
    if (other.finding(finding.key) == nullptr && shown != nullptr)
      links.push(Json::object({{"title", shown->bug.title}, {"page", shown->page}}));
  }
  return links;
}

void list_changed_cases(Json& page, const HistoryStep& step, std::size_t room, SiteFiles& files) {
  constexpr std::size_t markup_of_case = 500;
  constexpr std::size_t most_fixes = 500;
  // The regressions are grouped by their findings. Those that are now skipped have none.
  std::map<std::string, std::pair<long, Json>> groups;
  Json& fixed = page.set("fixed", Json::array());
  for_each_result(step.after.directory, [&](const Result& result) {
    const CaseChange change = change_since(step.before, stable_hash(result.id), result.verdict);
    if (change == CaseChange::fix && fixed.size() < most_fixes) fixed.push(abridged_text(result.id, 300));
    if (change != CaseChange::regression) return;
    auto& [count, cases] = groups[is_bad(result.verdict) ? findings_of(result).front() : ""];
    if (++count > 1 && room == 0) return;
    room -= std::min(
        room, markup_of_case + cases.push(failure_view(result, step.after, step.series, files)).str().size());
  });
  Json& regressed = page.set("regressed", Json::array());
  for (auto& [key, group] : groups) {
    const ShownFinding* shown = step.series.find(key);
    const long left_out = group.first - static_cast<long>(group.second.size());
    regressed.push(Json::object({{"heading", key.empty()        ? "No longer judged"
                                             : shown != nullptr ? shown->bug.title
                                                                : key},
                                 {"findingPage", shown != nullptr ? shown->page : ""},
                                 {"count", counted(group.first, "case")},
                                 {"leftOut", left_out > 0 ? grouped(left_out) : ""},
                                 {"failures", std::move(group.second)}}));
  }
}

}  // namespace

Json history_row(const Tally& run) {
  return Json::object({{"label", engine_label(run.summary)},
                       {"started", run.summary.started.substr(0, 10)},
                       {"share", run.score().value_or(0)},
                       {"score", score_view(run)}});
}

void add_changes(Json& row, const HistoryStep& step, std::size_t room, SiteFiles& files) {
  const std::string_view obstacle = why_incomparable(step.before.summary, step.after.summary);
  long regressions = 0;
  long fixes = 0;
  for (const Fingerprint& now : step.after.cases) {
    const CaseChange change =
        obstacle.empty() ? change_since(step.before, now.id, now.verdict) : CaseChange::none;
    regressions += change == CaseChange::regression ? 1 : 0;
    fixes += change == CaseChange::fix ? 1 : 0;
  }
  const std::string path = fmt::format("report/changes/{}@{}.html", step.series.file, step.number);
  Json page = row.set("change", Json::object({{"changePage", path},
                                              {"obstacle", obstacle},
                                              {"hasRegressed", regressions > 0},
                                              {"regressions", counted(regressions, "case")},
                                              {"fixes", counted(fixes, "case")}}));
  page.set("title", "What changed in " + engine_label(step.after.summary));
  page.set("engine", step.series.link());
  page.set("before", history_row(step.before));
  page.set("after", history_row(step.after));
  page.set("appeared", findings_only_in(step.after, step.before, step.series));
  page.set("gone", findings_only_in(step.before, step.after, step.series));
  if (regressions + fixes > 0) list_changed_cases(page, step, room, files);
  page.set("fixesLeftOut", fixes > static_cast<long>(page["fixed"].size()));
  files.add_page(path, "changes", std::move(page));
}

Json agreement_of(const std::vector<const Tally*>& runs) {
  long common = 0;
  long agreed = 0;
  for (const Fingerprint& first : runs.front()->cases) {
    bool judged = true;
    bool same = true;
    for (const Tally* run : runs) {
      const Fingerprint* other = find_case(*run, first.id);
      judged = judged && other != nullptr && other->verdict != Verdict::skip;
      same = same && judged && other->outcome == first.outcome;
    }
    common += judged ? 1 : 0;
    agreed += same ? 1 : 0;
  }
  if (common == 0) return {};
  return Json::object({{"share", percentage(static_cast<double>(agreed) / static_cast<double>(common))},
                       {"common", counted(common, "case")}});
}

}  // namespace plumbline
