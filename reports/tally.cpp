#include "reports/tally.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cases/features/transforms.hpp"
#include "cases/io/files.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

constexpr std::size_t examples_per_rule = 400;
constexpr std::size_t sources_per_finding = 20;
/// An engine chooses its own reasons, so their number needs a bound.
constexpr std::size_t most_skip_reasons = 60;

Finding describe_finding(const std::string& key, const Json& result, const Json& summary) {
  const Deviation* deviation = deviation_named(key);
  const std::string cause = cause_in_words(key);
  Finding finding{key, rule_named(deviation != nullptr ? deviation->rule : result["rules"].at(0).text()),
                  cause, !cause.empty()};
  for (const Json& entry : summary["findings"].items()) {
    if (entry["key"].text() != key || !entry.has("tested")) continue;
    finding.stored = entry;
    if (finding.is_diagnosed) break;
    finding.cause = entry["cause"].text();
    finding.rule = rule_named(entry["rule"].text());
  }
  return finding;
}

/// Lower is the better example: one cause, a plain fault, a short query.
using Rank = std::tuple<std::size_t, std::size_t, bool, std::size_t>;

void add_to_findings(std::map<std::string, std::pair<Finding, Rank>>& findings, const Json& result,
                     const Json& summary) {
  const std::vector<std::string> keys = findings_of(result);
  const Rank rank{keys.size(), is_flaky(result) && !result["recurs"].is_true() ? 1 : result["fits"].size(),
                  result["plainness"].to_double() < 0.5, result["query"].str().size()};
  for (const std::string& key : keys) {
    if (!findings.contains(key)) findings.try_emplace(key, describe_finding(key, result, summary), rank);
    auto& [finding, best] = findings.at(key);
    for (const std::vector<std::string>& former : former_findings_of(result))
      finding.aliases.insert(former.begin(), former.end());
    finding.aliases.erase(key);
    const std::string& source = result["source"].text();
    if (!source.empty() && finding.sources.size() < sources_per_finding &&
        std::ranges::count(finding.sources, source) == 0)
      finding.sources.push_back(source);
    ++finding.cases_by_rule[result["rules"].at(0).text()];
    finding.replayed += result.has("recurs") ? 1 : 0;
    finding.recurred += result["recurs"].is_true() ? 1 : 0;
    if (finding.cases++ > 0 && rank >= best) continue;
    finding.example = result;
    best = rank;
  }
}

void add_readings(std::map<std::string, PointTally, std::less<>>& points, const Json& follows) {
  for (const Json& readings : follows.items()) {
    PointTally& point = points[readings.key()];
    ++point.cases;
    for (const Json& reading : readings.items()) ++point.fits[reading.text()];
  }
}

std::string cause_of_flaky(const Finding& finding) {
  std::string cause =
      "Each went right when it was asked again, so it depends on what came before it, or on chance.";
  if (finding.replayed == 0) return cause;
  return fmt::format("{} Of {} that had the same queries round them once more, {} went wrong again.", cause,
                     finding.replayed, finding.recurred);
}

Finding::Scope scope_of(const Finding& finding) {
  using enum Finding::Scope;
  if (finding.key.starts_with("raster-")) return rasterisation;
  const Json& witness = finding.example;
  const bool needs_none = finding.is_shrunk() && !finding.is_diagnosed &&
                          witness["verdict"].text() == "fail" && !has_transform(witness["query"]);
  return needs_none || finding.key == no_transform_key ? other_specification : transforms;
}

/// Takes each finding's shrunk case. Where triage stored none, it joins the undiagnosed ones whose shrunk
/// cases are of one kind.
std::vector<Finding> finished(std::map<std::string, std::pair<Finding, Rank>>&& by_key,
                              const std::filesystem::path& directory) {
  std::vector<Finding> findings;
  for (auto& [key, entry] : by_key) {
    Finding& finding = entry.first;
    if (const auto path = directory / shrunk_folder(key) / "result.json"; exists(path))
      finding.example = read_json_file(path);
    finding.scope = scope_of(finding);
    if (finding.is_flaky()) finding.cause = cause_of_flaky(finding);
    if (finding.is_flaky() || finding.scope == Finding::Scope::other_specification) finding.rule = nullptr;
    if (finding.cause.empty()) {
      finding.cause =
          (key.starts_with("error-") ? "No usable answer: " : "No known mistake reproduces this: ") +
          finding.example["reason"].text();
    }
    findings.push_back(std::move(finding));
  }
  const auto is_larger = [](const Finding& a, const Finding& b) {
    return std::pair(b.scope, a.cases) > std::pair(a.scope, b.cases);
  };
  std::stable_sort(findings.begin(), findings.end(), is_larger);

  const auto kind_of = [](const Finding& each) {
    if (!each.stored.is_null() || each.is_flaky()) return Json();
    return each.key.starts_with("error-") ? each.example["reason"] : each.example["kind"];
  };
  std::vector<Finding> joined;
  for (Finding& finding : findings) {
    const auto twin = std::find_if(joined.begin(), joined.end(), [&](const Finding& other) {
      return !finding.is_diagnosed && !other.is_diagnosed && !kind_of(finding).is_null() &&
             kind_of(finding) == kind_of(other);
    });
    if (twin == joined.end()) {
      joined.push_back(std::move(finding));
    } else {
      twin->cases += finding.cases;
      for (const auto& [rule, cases] : finding.cases_by_rule) twin->cases_by_rule[rule] += cases;
      twin->also.push_back(finding.key);
      twin->aliases.insert(finding.key);
    }
  }
  std::stable_sort(joined.begin(), joined.end(), is_larger);
  return joined;
}

}  // namespace

Authority Finding::authority() const { return authority_of(key, example); }

std::string_view Finding::topic() const {
  if (scope == Scope::rasterisation) return "A fault in drawing pixels";
  if (scope == Scope::other_specification) return "Not about transforms";
  return is_flaky() ? "Flaky" : rule != nullptr ? rule->area : "";
}

std::filesystem::path shrunk_folder(std::string_view key) {
  return std::filesystem::path("shrunk") / safe_file_name(key);
}

std::string PointTally::best(std::string_view point) const {
  std::string chosen;
  long most = 0;
  for (const ChoicePointInfo& info : choice_points()) {
    for (const std::string_view reading : info.readings) {
      const auto found = fits.find(std::string(reading));
      if (info.name != point || found == fits.end() || found->second <= most) continue;
      chosen = reading;
      most = found->second;
    }
  }
  return chosen;
}

Tally Tally::of(const std::filesystem::path& directory) {
  Tally tally{directory, read_summary(directory)};
  std::map<std::string, std::pair<Finding, Rank>> findings;
  for_each_result(directory, [&](const Json& result, Verdict verdict) {
    ++tally.counts[verdict];
    RuleTally& rule = tally.rules[result["rules"].at(0).text()];
    ++rule.counts[verdict];

    if (result.has("farSide") && !is_bad(verdict)) {
      FarSideTally& far_side = tally.far_sides[result["farSide"].text()];
      if (far_side.cases++ == 0) far_side.example = result["id"].text();
    }
    add_readings(tally.points, result["follows"]);
    if (verdict == Verdict::skip) {
      const std::string& reason = result["reason"].text();
      ++tally.skips[tally.skips.size() < most_skip_reasons || tally.skips.contains(reason) ? reason
                                                                                           : "other reasons"];
    }
    const bool is_unexplained = is_bad(verdict) && !result.has("diagnosis");
    const std::string outcome = result["reading"].text() + result["diagnosis"].text() +
                                (is_unexplained ? result["actual"].str() + "?" : "");
    tally.cases.push_back(
        {stable_hash(result["id"].text()), static_cast<std::uint32_t>(stable_hash(outcome)), verdict});
    if (!is_bad(verdict)) return;
    add_to_findings(findings, result, tally.summary);
    if (rule.examples.size() < examples_per_rule) rule.examples.push_back(result.str());
  });
  tally.findings = finished(std::move(findings), directory);
  for (const Finding& finding : tally.findings) {
    if (finding.scope != Finding::Scope::other_specification) continue;
    for (const auto& [rule, cases] : finding.cases_by_rule) {
      tally.rules[rule].counts[Verdict::fail] -= cases;
      tally.rules[rule].counts[Verdict::skip] += cases;
    }
  }

  std::sort(tally.cases.begin(), tally.cases.end(),
            [](const Fingerprint& a, const Fingerprint& b) { return a.id < b.id; });
  return tally;
}

std::optional<double> Tally::score() const {
  double sum = 0;
  for (const auto& [id, rule] : rules) sum += rule.counts.score().value_or(0);
  const auto judged = static_cast<double>(judged_rules());
  return judged == 0 ? std::nullopt : std::optional(sum / judged);
}

double Tally::weight_of(const Finding& finding) const {
  if (finding.scope == Finding::Scope::other_specification) return 0;
  double sum = 0;
  for (const auto& [rule, cases] : finding.cases_by_rule)
    sum += static_cast<double>(cases) / static_cast<double>(rules.at(rule).counts.judged());
  return sum / static_cast<double>(judged_rules());
}

long Tally::judged_rules() const {
  return std::ranges::count_if(rules, [](const auto& each) { return each.second.counts.judged() > 0; });
}

const Finding* Tally::finding(std::string_view key) const {
  const auto found = std::find_if(findings.begin(), findings.end(), [&](const Finding& each) {
    return each.key == key || std::find(each.also.begin(), each.also.end(), key) != each.also.end();
  });
  return found == findings.end() ? nullptr : &*found;
}

}  // namespace plumbline
