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

StoredFinding describe_finding(const Recipe& recipe, const Result& example, bool is_tested) {
  Names features;
  std::ranges::transform(recipe.needs, std::back_inserter(features), &Feature::str);
  return {recipe.key(), is_rasterisation(recipe.symptom) ? "" : example.rule(), features, is_tested};
}

void file_findings(const std::filesystem::path& directory, StoredFindings findings, const Passes& passes,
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
  std::map<Symptom, std::vector<Recipe>> recipes;
  for (const auto& [symptom, failures] : by_symptom)
    recipes[symptom] = separating_recipes(symptom, failures, passes.traits);

  const auto recipe_for = [&](const Result& result) {
    const Symptom symptom = result.symptom;
    const auto found = recipes.find(symptom);
    if (found == recipes.end() || found->second.size() == 1) return Recipe{symptom};
    const Traits traits = traits_of(result);
    return *std::ranges::find_if(found->second,
                                 [&](const Recipe& each) { return each.fits(symptom, traits); });
  };
  revise_results(directory, is_failure_or_error, [&](std::vector<Result>& results) {
    for (Result& result : results) {
      std::string key = final_key(findings_of(result).front());
      if (is_open(result) && needs_no_transform(result)) {
        key = no_transform_key;
        findings.try_emplace(key, StoredFinding{.key = key, .is_tested = false});
      } else if (is_open(result)) {
        const Recipe recipe = recipe_for(result);
        key = recipe.key();
        if (!findings.contains(key)) findings[key] = describe_finding(recipe, result, false);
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
