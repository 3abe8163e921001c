#include "harness/triage/filing.hpp"

#include "cases/io/queries.hpp"
#include "cases/io/written.hpp"
#include "cases/results/result_file.hpp"
#include "harness/triage/separation.hpp"

namespace plumbline {
namespace {

Traits traits_of(const Result& result) {
  return !result.query.is_null() ? plumbline::traits_of(read_query(result.query), result.rules) : Traits{};
}

bool needs_no_transform(const Result& result) {
  const Symptom symptom = result.symptom;
  return symptom != Symptom::error && !is_rasterisation(symptom) && !has_transform(result.query);
}

}  // namespace

void file_findings(const std::filesystem::path& directory, StoredFindings findings,
                   const std::function<const Passes&()>& passes,
                   const std::function<std::string(std::string)>& final_key) {
  constexpr std::size_t sample_size = 1000;
  const auto is_open = [&, settled = findings](const Result& result) {
    return result.diagnosis.empty() && !result.is_flaky && !settled.contains(final_key(result.finding));
  };
  const ResultSample sample = ResultSample::of(directory, sample_size, [](const std::string& line) {
    return is_failure_or_error(line) && !has_diagnosis(line);
  });
  std::map<Symptom, std::vector<Traits>> by_symptom;
  for (const Result& result : sample.results) {
    if (is_open(result) && !needs_no_transform(result))
      by_symptom[result.symptom].push_back(traits_of(result));
  }
  std::map<Symptom, std::vector<Trigger>> triggers;
  for (const auto& [symptom, failures] : by_symptom)
    triggers[symptom] = separating_triggers(symptom, failures, passes().traits);

  const auto trigger_for = [&](const Result& result) {
    const Symptom symptom = result.symptom;
    const auto found = triggers.find(symptom);
    if (found == triggers.end() || found->second.size() == 1) return Trigger{symptom};
    const Traits traits = traits_of(result);
    return *std::ranges::find_if(found->second,
                                 [&](const Trigger& each) { return each.fits(symptom, traits); });
  };
  revise_results(directory, is_failure_or_error, [&](std::vector<Result>& results) {
    for (Result& result : results) {
      std::string key = final_key(findings_of(result).front());
      if (is_open(result) && needs_no_transform(result)) {
        key = no_transform_key;
        findings.try_emplace(key, StoredFinding{{.is_tested = false}, key});
      } else if (is_open(result)) {
        const Trigger trigger = trigger_for(result);
        key = trigger.key();
        // A guess must not pass for a member of a finding that experiments have made.
        if (findings.contains(key) && findings[key].is_tested == true && !is_rasterisation(trigger.symptom))
          key += "_untested";
        findings.try_emplace(key, StoredFinding{{texts_of(trigger.conditions), false},
                                                key,
                                                is_rasterisation(trigger.symptom) ? "" : result.rule()});
      }
      result.finding = key;
    }
  });
  Summary summary = Summary::of(directory);
  summary.findings.clear();
  for (auto& [key, finding] : findings) summary.findings.push_back(std::move(finding));
  summary.write(directory);
}

}  // namespace plumbline
