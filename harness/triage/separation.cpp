#include "harness/triage/separation.hpp"

#include <cmath>
#include <map>

namespace plumbline {
namespace {

using Cases = std::vector<const Traits*>;

Cases all_of(const std::vector<Traits>& cases) {
  Cases pointers;
  for (const Traits& each : cases) pointers.push_back(&each);
  return pointers;
}

/// The feature with the greatest information gain, as in Quinlan's FOIL; nothing if chance could explain it.
std::optional<Feature> best_separator(const Cases& failures, const Cases& passes) {
  constexpr double least_gain = 4;
  std::map<Feature, std::pair<double, double>> counts;
  for (const Traits* traits : failures) {
    for (const Feature& feature : *traits) ++counts[feature].first;
  }
  for (const Traits* traits : passes) {
    for (const Feature& feature : *traits) {
      if (const auto count = counts.find(feature); count != counts.end()) ++count->second.second;
    }
  }
  const auto information = [](double failed, double passed) {
    return std::log(failed / (failed + passed + 1));
  };
  const double before = information(static_cast<double>(failures.size()), static_cast<double>(passes.size()));
  std::optional<Feature> best;
  double most_gain = least_gain;
  for (const auto& [feature, count] : counts) {
    const double gain = count.first * (information(count.first, count.second) - before);
    if (gain <= most_gain) continue;
    best = feature;
    most_gain = gain;
  }
  return best;
}

}  // namespace

std::vector<Recipe> separating_recipes(Symptom symptom, const std::vector<Traits>& failures,
                                       const std::vector<Traits>& passes) {
  constexpr std::size_t most_recipes = 16;
  constexpr std::size_t most_needs = 3;
  std::vector<Recipe> recipes;
  for (Cases left = all_of(failures); !is_rasterisation(symptom) && recipes.size() < most_recipes;) {
    Recipe recipe{symptom};
    Cases failed = left;
    Cases passed = all_of(passes);
    // Once most cases with the needs fail, another need would only split one cause in two.
    while (recipe.needs.size() < most_needs && (recipe.needs.empty() || passed.size() > failed.size())) {
      const std::optional<Feature> need = best_separator(failed, passed);
      if (!need) break;
      recipe.needs.insert(*need);
      for (Cases* cases : {&failed, &passed})
        std::erase_if(*cases, [&](const Traits* traits) { return !traits->contains(*need); });
    }
    if (recipe.needs.empty()) break;
    std::erase_if(left, [&](const Traits* traits) { return recipe.fits(symptom, *traits); });
    recipes.push_back(std::move(recipe));
  }
  recipes.push_back({symptom});
  return recipes;
}

}  // namespace plumbline
