#include "reports/tally.hpp"

#include <algorithm>

#include "cases/io/files.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

constexpr std::size_t examples_per_rule = 400;
/// An engine chooses its own reasons, so their number needs a bound.
constexpr std::size_t most_skip_reasons = 60;

Finding describe_finding(const std::string& key, const Json& result) {
  const Deviation* deviation = deviation_named(key);
  const std::string cause = cause_in_words(key);
  return {key, rule_named(deviation != nullptr ? deviation->rule : result["rules"].at(0).text()), cause,
          !cause.empty()};
}

void add_to_findings(std::map<std::string, Finding>& findings, const Json& result) {
  const std::vector<std::string> keys = findings_of(result);
  for (const std::string& key : keys) {
    if (!findings.contains(key)) findings.emplace(key, describe_finding(key, result));
    Finding& finding = findings.at(key);
    if (const auto former = former_key_of(result)) finding.aliases.insert(*former);
    const auto rank = [](const Json& each) {
      return std::tuple(findings_of(each).size(), each["fits"].size(), each["query"].str().size());
    };
    if (finding.cases++ == 0 || rank(result) < rank(finding.example)) finding.example = result;
  }
}

void add_readings(std::map<std::string, PointTally, std::less<>>& points, const Json& follows) {
  for (const Json& readings : follows.items()) {
    PointTally& point = points[readings.key()];
    ++point.cases;
    for (const Json& reading : readings.items()) ++point.fits[reading.text()];
  }
}

/// Takes each finding's shrunk case, and joins the undiagnosed ones whose shrunk cases are of one kind.
std::vector<Finding> finished(std::map<std::string, Finding>&& by_key,
                              const std::filesystem::path& directory) {
  std::vector<Finding> findings;
  for (auto& [key, finding] : by_key) {
    if (const auto path = directory / shrunk_folder(key) / "result.json"; exists(path))
      finding.example = read_json_file(path);
    if (!finding.is_diagnosed)
      finding.cause = "No known mistake reproduces this: " + finding.example["reason"].text();
    if (key.starts_with("error-")) finding.cause = "No usable answer: " + finding.example["reason"].text();
    findings.push_back(std::move(finding));
  }
  const auto is_larger = [](const Finding& a, const Finding& b) { return a.cases > b.cases; };
  std::stable_sort(findings.begin(), findings.end(), is_larger);

  const auto kind_of = [](const Finding& each) {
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
      twin->also.push_back(finding.key);
      twin->aliases.insert(finding.key);
    }
  }
  std::stable_sort(joined.begin(), joined.end(), is_larger);
  return joined;
}

}  // namespace

Authority Finding::authority() const { return authority_of(key, example); }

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
  std::map<std::string, Finding> findings;
  for_each_result(directory, [&](const Json& result, Verdict verdict) {
    ++tally.counts[verdict];
    RuleTally& rule = tally.rules[result["rules"].at(0).text()];
    ++rule.counts[verdict];
    if (result["flaky"].is_true()) ++tally.flaky;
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
    add_to_findings(findings, result);
    if (rule.examples.size() < examples_per_rule) rule.examples.push_back(result.str());
  });
  tally.findings = finished(std::move(findings), directory);
  std::sort(tally.cases.begin(), tally.cases.end(),
            [](const Fingerprint& a, const Fingerprint& b) { return a.id < b.id; });
  return tally;
}

std::optional<double> Tally::score() const {
  double sum = 0;
  int judged = 0;
  for (const auto& [id, rule] : rules) {
    sum += rule.counts.score().value_or(0);
    judged += rule.counts.score() ? 1 : 0;
  }
  return judged == 0 ? std::nullopt : std::optional(sum / judged);
}

const Finding* Tally::finding(std::string_view key) const {
  const auto found = std::find_if(findings.begin(), findings.end(), [&](const Finding& each) {
    return each.key == key || std::find(each.also.begin(), each.also.end(), key) != each.also.end();
  });
  return found == findings.end() ? nullptr : &*found;
}

}  // namespace plumbline
