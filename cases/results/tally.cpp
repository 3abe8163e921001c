#include "cases/results/tally.hpp"

#include <algorithm>

#include "cases/io/files.hpp"
#include "cases/io/written.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

constexpr std::size_t examples_per_rule = 400;
constexpr std::size_t sources_per_finding = 20;
/// An engine chooses its own reasons, so their number needs a bound.
constexpr std::size_t most_skip_reasons = 60;

Finding describe_finding(const std::string& key, const Result& result, const Summary& summary) {
  const Deviation* deviation = deviation_named(key);
  Finding finding{{}, key, rule_named(deviation != nullptr ? deviation->rule : result.rule()), is_cause(key)};
  const auto stored = std::ranges::find(summary.findings, key, &StoredFinding::key);
  if (stored == summary.findings.end() || !stored->is_tested.has_value()) return finding;
  static_cast<Evidence&>(finding) = *stored;
  if (!finding.is_diagnosed) finding.rule = rule_named(stored->rule);
  return finding;
}

/// Lower is the better example: one cause, a plain fault, a short query.
using Rank = std::tuple<std::size_t, std::size_t, bool, std::size_t>;

void add_to_findings(std::map<std::string, std::pair<Finding, Rank>>& findings, const Result& result,
                     const Summary& summary) {
  const std::vector<std::string> keys = findings_of(result);
  const Rank rank{keys.size(), result.is_flaky && result.recurs != true ? 1 : result.fits.size(),
                  result.plainness < 0.5, result.query.str().size()};
  for (const std::string& key : keys) {
    if (!findings.contains(key)) findings.try_emplace(key, describe_finding(key, result, summary), rank);
    auto& [finding, best] = findings.at(key);
    const std::string& source = result.source;
    if (!source.empty() && finding.sources.size() < sources_per_finding &&
        std::ranges::count(finding.sources, source) == 0)
      finding.sources.push_back(source);
    ++finding.cases_by_rule[result.rule()];
    finding.replayed += result.recurs.has_value() ? 1 : 0;
    finding.recurred += result.recurs == true ? 1 : 0;
    if (finding.cases++ > 0 && rank >= best) continue;
    finding.example = result;
    best = rank;
  }
}

void add_readings(std::map<std::string, PointTally, std::less<>>& points, const Followed& follows) {
  for (const auto& [name, readings] : follows) {
    PointTally& point = points[name];
    ++point.cases;
    for (const std::string& reading : readings) ++point.fits[reading];
  }
}

FindingScope scope_of(const Finding& finding) {
  using enum FindingScope;
  if (finding.key.starts_with("raster-")) return rasterisation;
  const Result& witness = finding.example;
  const bool needs_none = finding.is_shrunk && !finding.is_diagnosed && witness.verdict == Verdict::fail &&
                          !has_transform(witness.query);
  return needs_none || finding.key == no_transform_key ? other_specification : transforms;
}

/// Takes each finding's shrunk case, and sorts them.
std::vector<Finding> finished(std::map<std::string, std::pair<Finding, Rank>>&& by_key,
                              const std::filesystem::path& directory) {
  std::vector<Finding> findings;
  for (auto& [key, entry] : by_key) {
    Finding& finding = entry.first;
    if (auto shrunk = read_shrunk(directory / shrunk_folder(key)))
      std::tie(finding.example, finding.is_shrunk) = std::pair(std::move(*shrunk), true);
    finding.scope = scope_of(finding);
    if (finding.example.is_flaky || finding.scope == FindingScope::other_specification)
      finding.rule = nullptr;
    findings.push_back(std::move(finding));
  }
  std::ranges::stable_sort(findings, {},
                           [](const Finding& each) { return std::pair(each.harm(), -each.cases); });
  return findings;
}

}  // namespace

StoredFinding Finding::stored() const {
  StoredFinding entry{.key = key,
                      .rule = std::string(rule != nullptr ? rule->id : ""),
                      .witness = is_shrunk ? example.query : Json(),
                      .cases = cases,
                      .grounds = std::string(name_of(authority().grounds)),
                      .example = example.id,
                      .issues = issue_links(authority()),
                      .paths = example.paths,
                      .is_shrunk = is_shrunk,
                      .is_flaky = example.is_flaky,
                      .scope = scope};
  static_cast<Evidence&>(entry) = *this;
  return entry;
}

void Tally::count_into_summary() {
  summary.is_counted = true;
  summary.counts = counts;
  summary.far_sides.clear();
  for (const auto& [branch, tally] : far_sides) summary.far_sides.push_back(tally);
  summary.follows.clear();
  for (const auto& [name, point] : points) summary.follows[name] = point.best(name);
  summary.findings.clear();
  std::ranges::transform(findings, std::back_inserter(summary.findings), &Finding::stored);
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
  Tally tally{directory, Summary::of(directory)};
  std::map<std::string, std::pair<Finding, Rank>> findings;
  for_each_result(directory, [&](const Result& result) {
    const Verdict verdict = result.verdict;
    ++tally.counts[verdict];
    RuleTally& rule = tally.rules[result.rule()];
    ++rule.counts[verdict];

    if (!result.far_side.empty() && !is_bad(verdict)) {
      ++tally.far_sides.try_emplace(result.far_side, FarSideTally{result.far_side, 0, result.id})
            .first->second.cases;
    }
    add_readings(tally.points, result.follows);
    if (verdict == Verdict::skip) {
      std::pair kind(is_due_to_engine(result.fault), result.reason);
      if (tally.skips.size() >= most_skip_reasons && !tally.skips.contains(kind))
        kind.second = "other reasons";
      ++tally.skips[kind];
    }
    const bool is_unexplained = is_bad(verdict) && result.diagnosis.empty();
    const std::string outcome =
        result.reading + result.diagnosis + (is_unexplained ? result.actual.str() + "?" : "");
    tally.cases.push_back(
        {stable_hash(result.id), static_cast<std::uint32_t>(stable_hash(outcome)), verdict});
    if (!is_bad(verdict)) return;
    add_to_findings(findings, result, tally.summary);
    if (rule.examples.size() < examples_per_rule) rule.examples.push_back(result.line());
  });
  tally.findings = finished(std::move(findings), directory);
  for (const Finding& finding : tally.findings) {
    if (finding.scope != FindingScope::other_specification) continue;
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
  if (finding.scope == FindingScope::other_specification) return 0;
  double sum = 0;
  for (const auto& [rule, cases] : finding.cases_by_rule)
    sum += static_cast<double>(cases) / static_cast<double>(rules.at(rule).counts.judged());
  return sum / static_cast<double>(judged_rules());
}

long Tally::judged_rules() const {
  return std::ranges::count_if(rules, [](const auto& each) { return each.second.counts.judged() > 0; });
}

const Finding* Tally::finding(std::string_view key) const {
  const auto found = std::ranges::find(findings, key, &Finding::key);
  return found == findings.end() ? nullptr : &*found;
}

}  // namespace plumbline
