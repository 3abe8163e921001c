#include "harness/triage/filing.hpp"

#include <fmt/format.h>

#include "cases/features/transforms.hpp"
#include "cases/io/queries.hpp"
#include "harness/run/directory.hpp"
#include "harness/triage/result_lines.hpp"
#include "harness/triage/separation.hpp"
#include "reports/results.hpp"

namespace plumbline {
namespace {

Symptom symptom_of(const Json& result) {
  return result["verdict"].text() == "error" ? Symptom::error : symptom_named(result["symptom"].text());
}

Traits traits_of(const Json& result) {
  return result.has("query") ? plumbline::traits_of(read_query(result["query"]), result["rules"]) : Traits{};
}

bool needs_no_transform(const Json& result) {
  const Symptom symptom = symptom_of(result);
  return symptom != Symptom::error && !is_rasterisation(symptom) && !has_transform(result["query"]);
}

std::string cause_of(const Recipe& recipe, const Json& example, bool is_tested) {
  const std::string needs = recipe.in_words();
  const std::string fault = fault_in_words(example);
  if (is_rasterisation(recipe.symptom)) return fmt::format("In drawing, {}.", fault);
  if (recipe.symptom == Symptom::error && needs.empty()) return "No usable answer: " + fault;
  if (!is_tested) {
    return needs.empty() ? fmt::format("Untested: no feature sets these cases apart. In one, {}.", fault)
                         : fmt::format("Untested: these cases have {}. In one, {}.", needs, fault);
  }
  if (recipe.symptom == Symptom::error)
    return fmt::format("No usable answer when a case has {}: {}", needs, fault);
  return needs.empty() ? fmt::format("Fails even the plainest case; {}.", fault)
                       : fmt::format("Fails when a case has {}; {}.", needs, fault);
}

}  // namespace

Json describe_finding(const Recipe& recipe, const Json& example, bool is_tested) {
  Json features = Json::array();
  for (const Feature& need : recipe.needs) features.push(need.str());
  return Json::object({{"key", recipe.key()},
                       {"cause", cause_of(recipe, example, is_tested)},
                       {"rule", is_rasterisation(recipe.symptom) ? Json("") : example["rules"].at(0)},
                       {"features", features},
                       {"tested", is_tested}});
}

void file_findings(const std::filesystem::path& directory, StoredFindings findings, const Passes& passes,
                   const std::function<std::string(std::string)>& final_key) {
  constexpr std::size_t sample_size = 1000;
  const auto is_open = [&, settled = findings](const Json& result) {
    return !result.has("diagnosis") && !is_flaky(result) &&
           !settled.contains(final_key(result["finding"].text()));
  };
  const ResultSample sample = ResultSample::of(directory, sample_size, [](const std::string& line) {
    return is_failure_or_error(line) && line.find(R"(,"diagnosis":")") == std::string::npos;
  });
  std::map<Symptom, std::vector<Traits>> by_symptom;
  for (const Json& result : sample.results) {
    if (is_open(result) && !needs_no_transform(result))
      by_symptom[symptom_of(result)].push_back(traits_of(result));
  }
  std::map<Symptom, std::vector<Recipe>> recipes;
  for (const auto& [symptom, failures] : by_symptom)
    recipes[symptom] = separating_recipes(symptom, failures, passes.traits);

  const auto recipe_for = [&](const Json& result) {
    const Symptom symptom = symptom_of(result);
    const auto found = recipes.find(symptom);
    if (found == recipes.end() || found->second.size() == 1) return Recipe{symptom};
    const Traits traits = traits_of(result);
    return *std::ranges::find_if(found->second,
                                 [&](const Recipe& each) { return each.fits(symptom, traits); });
  };
  revise_failures(directory, [&](std::vector<Json>& results) {
    for (Json& result : results) {
      std::string key = final_key(findings_of(result).front());
      if (is_open(result) && needs_no_transform(result)) {
        key = no_transform_key;
        findings.try_emplace(key, Json::object({{"key", key},
                                                {"cause", "These cases have no transform at all."},
                                                {"rule", ""},
                                                {"tested", false}}));
      } else if (is_open(result)) {
        const Recipe recipe = recipe_for(result);
        key = recipe.key();
        if (!findings.contains(key)) findings[key] = describe_finding(recipe, result, false);
      }
      result.erase("finding");
      result.set("finding", key);
    }
  });
  Json summary = read_summary(directory);
  Json& stored = summary.set("findings", Json::array());
  for (auto& [key, finding] : findings) stored.push(std::move(finding));
  write_summary(directory, summary);
}

}  // namespace plumbline
