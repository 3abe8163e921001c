#include "reports/overview.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <set>

#include "cases/io/files.hpp"
#include "oracle/trace/settings.hpp"
#include "reports/wording.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_compared_across_kinds = 6;

const Fingerprint* find_case(const Tally& run, std::uint64_t id) {
  const auto found = std::partition_point(run.cases.begin(), run.cases.end(),
                                          [&](const Fingerprint& each) { return each.id < id; });
  return found != run.cases.end() && found->id == id ? &*found : nullptr;
}

Json agreement_of(const std::vector<const Tally*>& runs, const std::string& label) {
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
  const auto share =
      common == 0 ? std::nullopt : std::optional(static_cast<double>(agreed) / static_cast<double>(common));
  return Json::object({{"label", label}, {"share", percentage(share)}, {"common", grouped(common)}});
}

std::string_view kind_in_words(const Tally& run) {
  const std::string& kind = run.summary["launch"]["kind"].text();
  if (kind == "rewriter") return "Minifiers and compilers";
  if (kind == "renderer") return "Renderers";
  return kind == "exec" || kind == "answers" ? "Matrices and animation" : "Browsers";
}

/// The runs with the same one make up a history.
std::string series_of(const Tally& run, std::span<const Tally> runs) {
  return run.summary["engine"]["name"].text() + qualifier(run, runs);
}

Json findings_only_in(const Tally& run, const Tally& other) {
  Json keys = Json::array();
  for (const Finding& finding : run.findings) {
    if (other.finding(finding.key) == nullptr)
      keys.push(Json::object({{"key", finding.key}, {"file", safe_file_name(finding.key)}}));
  }
  return keys;
}

void add_changes(Json& row, const Tally& before, const Tally& after) {
  long regressions = 0;
  long fixes = 0;
  // In two different files, one id can stand for two queries.
  const Json& earlier_file = before.summary["selection"]["cases"];
  const Json& later_file = after.summary["selection"]["cases"];
  const bool has_other_cases = !earlier_file.is_null() && !later_file.is_null() && earlier_file != later_file;
  const bool is_comparable =
      before.summary["suiteVersion"] == after.summary["suiteVersion"] && !has_other_cases;
  for (const Fingerprint& now : after.cases) {
    const Fingerprint* then = is_comparable ? find_case(before, now.id) : nullptr;
    if (then == nullptr || then->verdict == Verdict::skip) continue;
    const bool is_accepted = !is_bad(now.verdict) && now.verdict != Verdict::skip;
    regressions += !is_bad(then->verdict) && !is_accepted ? 1 : 0;
    fixes += is_bad(then->verdict) && is_accepted ? 1 : 0;
  }
  row.set("regressions", is_comparable     ? grouped(regressions)
                         : has_other_cases ? "other cases"
                                           : "another suite version");
  row.set("fixes", is_comparable ? grouped(fixes) : "");
  row.set("appeared", findings_only_in(after, before));
  row.set("gone", findings_only_in(before, after));
}

}  // namespace

std::string qualifier(const Tally& run, std::span<const Tally> runs) {
  const std::string standard = terms_in_words(run.summary);
  const auto is_namesake = [&](const Tally& other) {
    return other.summary["engine"]["name"] == run.summary["engine"]["name"] &&
           terms_in_words(other.summary) != standard;
  };
  return std::any_of(runs.begin(), runs.end(), is_namesake) ? " (" + standard + ")" : "";
}

Json score_cell(const Counts& counts) {
  const std::string_view state = !counts.score()                  ? "skip"
                                 : counts.bad() > 0               ? "fail"
                                 : counts[Verdict::contested] > 0 ? "contested"
                                                                  : "pass";
  std::vector<std::string> parts;
  for (const Verdict verdict : verdicts) {
    if (counts[verdict] > 0)
      parts.push_back(fmt::format("{} {}", grouped(counts[verdict]), name_of(verdict)));
  }
  return Json::object({{"state", state},
                       {"sign", state == "skip"        ? "–"
                                : state == "fail"      ? "✗"
                                : state == "contested" ? "≈"
                                                       : "✓"},
                       {"share", counts.total() == 0 ? "not run" : percentage(counts.score())},
                       {"detail", fmt::format("{}", fmt::join(parts, ", "))}});
}

Json scoreboard_rows(std::span<const Tally> runs) {
  std::map<std::string_view, std::vector<const Tally*>> kinds;
  for (const Tally& run : runs) kinds[kind_in_words(run)].push_back(&run);
  Json groups = Json::array();
  if (kinds.size() < 2) return groups;
  for (auto& [kind, members] : kinds) {
    std::ranges::stable_sort(members, std::greater(), &Tally::score);
    Json& group = groups.push(Json::object({{"kind", kind}}));
    for (const Tally* run : members) {
      const auto judged = std::ranges::count_if(
          run->rules, [](const auto& each) { return each.second.counts.score().has_value(); });
      Json& row = group.member("members").push(Json::object({{"name", series_of(*run, runs)},
                                                             {"version", run->summary["engine"]["version"]},
                                                             {"overall", percentage(run->score())},
                                                             {"judgedRules", judged},
                                                             {"findingCount", run->findings.size()}}));
      if (!run->findings.empty())
        row.set("largest", Json::object({{"cause", run->findings.front().cause},
                                         {"file", safe_file_name(run->findings.front().key)}}));
    }
  }
  return groups;
}

Json section_rows(std::span<const Tally> runs) {
  // Transforms first, and §2 before §10.
  const auto precedes = [](const std::string& a, const std::string& b) {
    const bool a_is_own = a.starts_with("CSS Transforms");
    return a_is_own != b.starts_with("CSS Transforms") ? a_is_own : ::strverscmp(a.c_str(), b.c_str()) < 0;
  };
  std::map<std::string, std::set<std::string>, decltype(precedes)> sections(precedes);
  for (const Tally& run : runs) {
    for (const auto& entry : run.rules)
      sections[rule_named(entry.first) != nullptr ? rule_named(entry.first)->section : "Other"].insert(
          entry.first);
  }
  Json rows = Json::array();
  for (const auto& [section, ids] : sections) {
    Json& row = rows.push(Json::object({{"section", section}}));
    std::vector<std::pair<double, int>> sums(runs.size());
    for (const std::string& id : ids) {
      const Rule* rule = rule_named(id);
      if (rule != nullptr) row.set("url", rule->url);
      Json& entry = row.member("rules").push(Json::object(
          {{"id", id}, {"file", safe_file_name(id)}, {"title", rule != nullptr ? rule->title : ""}}));
      for (std::size_t index = 0; index < runs.size(); ++index) {
        const auto found = runs[index].rules.find(id);
        const Counts counts = found == runs[index].rules.end() ? Counts{} : found->second.counts;
        entry.member("cells").push(score_cell(counts));
        if (counts.bad() > 0) entry.set("failing", true);
        if (counts.score()) sums[index] = {sums[index].first + *counts.score(), sums[index].second + 1};
      }
    }
    for (const auto& [sum, judged] : sums)
      row.member("means").push(percentage(judged == 0 ? std::nullopt : std::optional(sum / judged)));
  }
  return rows;
}

Json choice_rows(std::span<const Tally> runs) {
  Json rows = Json::array();
  for (const ChoicePointInfo& point : choice_points()) {
    Json& row = rows.push(Json::object({{"point", point.name},
                                        {"question", point.question},
                                        {"options", fmt::format("{}", fmt::join(point.readings, ", "))}}));
    for (const Tally& run : runs) {
      const auto found = run.points.find(point.name);
      const std::string best = found == run.points.end() ? "" : found->second.best(point.name);
      row.member("cells").push(Json::object(
          {{"reading", best},
           {"detail", best.empty() ? ""
                                   : fmt::format("{} of {} cases", grouped(found->second.fits.at(best)),
                                                 grouped(found->second.cases))}}));
    }
  }
  return rows;
}

Json agreement_rows(std::span<const Tally> runs) {
  // The last run of each engine speaks for it.
  std::map<std::string, const Tally*> latest;
  for (const Tally& run : runs) latest[series_of(run, runs)] = &run;
  std::vector<const Tally*> all;
  Json rows = Json::array();
  for (const auto& [name, run] : latest) {
    for (const Tally* earlier : all) {
      // Among many engines, only those of one kind have many cases in common.
      if (latest.size() <= most_compared_across_kinds || kind_in_words(*earlier) == kind_in_words(*run))
        rows.push(agreement_of({earlier, run}, series_of(*earlier, runs) + " and " + name));
    }
    all.push_back(run);
  }
  if (all.size() > 2) rows.push(agreement_of(all, "All of them"));
  return rows;
}

Json change_rows(std::span<const Tally> runs) {
  std::map<std::string, std::vector<const Tally*>> by_engine;
  for (const Tally& run : runs) by_engine[series_of(run, runs)].push_back(&run);
  Json rows = Json::array();
  for (auto& [name, history] : by_engine) {
    if (history.size() < 2) continue;
    std::stable_sort(history.begin(), history.end(), [](const Tally* a, const Tally* b) {
      return a->summary["started"].text() < b->summary["started"].text();
    });
    const auto score_of = [](const Tally* run) { return run->score().value_or(0); };
    const auto [lowest, highest] =
        std::minmax_element(history.begin(), history.end(),
                            [&](const Tally* a, const Tally* b) { return score_of(a) < score_of(b); });
    const double range = score_of(*highest) - score_of(*lowest);
    Json& row = rows.push(Json::object({{"name", name}}));
    std::string trend;
    for (std::size_t index = 0; index < history.size(); ++index) {
      const Tally& run = *history[index];
      Json& step = row.member("steps").push(Json::object({{"label", engine_label(run.summary)},
                                                          {"started", run.summary["started"]},
                                                          {"share", percentage(run.score())}}));
      if (index > 0) add_changes(step, *history[index - 1], run);
      trend += fmt::format("{:.1f},{:.1f} ",
                           4 + 192.0 * static_cast<double>(index) / static_cast<double>(history.size() - 1),
                           range > 0 ? 36 - 32 * (score_of(&run) - score_of(*lowest)) / range : 20);
    }
    row.set("trend", trend);
  }
  return rows;
}

}  // namespace plumbline
