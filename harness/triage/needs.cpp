#include "harness/triage/needs.hpp"

#include <algorithm>

namespace plumbline {
namespace {

using Kind = Feature::Kind;
using Outcome = Experiments::Outcome;

/// A case with one function in place of another.
struct Substitution {
  Feature replaced;
  std::string_view substitute;
  Outcome outcome;
};

/// The rule that best tells the substitutions that fail from those that pass, if every failing one runs it.
std::optional<Feature> deciding_rule(const Traits& traits, std::span<const Substitution> tried,
                                     Symptom symptom) {
  std::optional<Feature> best;
  long most_passes = 0;
  for (const Feature& rule : traits) {
    long passes = 0;
    bool is_needed = rule.kind == Kind::rule;
    for (const Substitution& each : tried) {
      if (each.outcome.traits.contains(rule)) continue;
      is_needed = is_needed && !each.outcome.shows(symptom);
      passes += each.outcome.passes ? 1 : 0;
    }
    if (!is_needed || passes <= most_passes) continue;
    best = rule;
    most_passes = passes;
  }
  return best;
}

/// The widest family in which most functions fail in the place of this one. A few may fail by other causes.
std::optional<Feature> failing_family(const Feature& function, std::span<const Substitution> tried,
                                      Symptom symptom, const std::optional<Feature>& rule) {
  for (const std::string_view family : {"transform", "3d", "3d-rotation"}) {
    if (!is_in_family(function.name, family)) continue;
    long failures = 0;
    long passes = 0;
    for (const auto& [replaced, substitute, outcome] : tried) {
      // The 2D functions decide whether any transform will do.
      const bool counts =
          family == "transform" ? !is_in_family(substitute, "3d") : is_in_family(substitute, family);
      if (replaced != function || !counts || (rule && !outcome.traits.contains(*rule))) continue;
      failures += outcome.shows(symptom) ? 1 : 0;
      passes += outcome.passes ? 1 : 0;
    }
    if (failures > passes) return Feature{Kind::family, std::string(family)};
  }
  return std::nullopt;
}

/// Whether some member of the family passes in the place of this function, where it does not run the rule.
bool narrows(const Feature& rule, const Feature& family, const Feature& function,
             std::span<const Substitution> tried) {
  return std::ranges::any_of(tried, [&](const Substitution& each) {
    return each.replaced == function && is_in_family(each.substitute, family.name) && each.outcome.passes &&
           !each.outcome.traits.contains(rule);
  });
}

/// A function is no need if it only holds a needed unit or math function, as others would do just as well.
void drop_holders(const Experiments& experiments, Recipe& recipe, const Query& query) {
  const Traits needs = recipe.needs;
  for (const Feature& need : needs) {
    const auto rest = need.kind == Kind::function ? without(query, need) : std::nullopt;
    const auto goes_with_it = [&](const Feature& other) {
      return (other.kind == Kind::unit || other.kind == Kind::math_function) &&
             !features_of(*rest).contains(other);
    };
    if (!rest || std::ranges::none_of(needs, goes_with_it)) continue;
    const auto outcomes =
        experiments.run_conclusively(with_argument_in_others(query, need.name), recipe.symptom);
    const auto fails = [&](const Outcome& each) { return each.shows(recipe.symptom); };
    if (std::ranges::any_of(outcomes, fails) && std::ranges::none_of(outcomes, &Outcome::passes))
      recipe.needs.erase(need);
  }
}

void generalise(const Experiments& experiments, Recipe& recipe, const Query& query, const Traits& traits) {
  std::vector<Substitution> tried;
  std::vector<Query> queries;
  for (const Feature& need : recipe.needs) {
    for (const std::string_view substitute : substitute_functions()) {
      if (need.kind != Kind::function || substitute == need.name) continue;
      tried.push_back({need, substitute});
      queries.push_back(with_function_replaced(query, need.name, substitute));
    }
  }
  std::size_t next = 0;
  for (Outcome& outcome : experiments.run_conclusively(queries, recipe.symptom))
    tried[next++].outcome = std::move(outcome);

  const std::optional<Feature> rule = deciding_rule(traits, tried, recipe.symptom);
  for (const Feature& need : Traits(recipe.needs)) {
    const auto family =
        need.kind == Kind::function ? failing_family(need, tried, recipe.symptom, rule) : std::nullopt;
    if (!family) continue;
    recipe.needs.erase(need);
    recipe.needs.insert(*family);
    if (rule && narrows(*rule, *family, need, tried)) recipe.needs.insert(*rule);
  }
  // A family is no need of its own beside one of its members.
  for (const Feature& need : Traits(recipe.needs)) {
    const bool is_function = need.kind == Kind::function;
    if (is_function || (need.kind == Kind::family && need.name != "transform"))
      recipe.needs.erase({Kind::family, "transform"});
    if (is_function ? is_in_family(need.name, "3d") : need.name == "3d-rotation")
      recipe.needs.erase({Kind::family, "3d"});
  }
}

}  // namespace

bool says_nothing(const Feature& feature) {
  return feature.kind == Kind::family || feature == Feature{Kind::route, "compute"} ||
         feature == Feature{Kind::place, "root"} || feature == Feature{Kind::member, "box"};
}

Recipe recipe_as_written(const Experiments& experiments, const Query& query, Symptom symptom) {
  Recipe recipe{symptom};
  if (is_rasterisation(symptom)) return recipe;
  std::vector<Feature> removed;
  std::vector<Query> queries;
  for (const Feature& feature : features_of(query)) {
    if (says_nothing(feature)) continue;
    recipe.needs.insert(feature);
    if (auto plainer = without(query, feature)) {
      removed.push_back(feature);
      queries.push_back(std::move(*plainer));
    }
  }
  const std::vector<Outcome> outcomes = experiments.run_conclusively(queries, symptom);
  for (std::size_t index = 0; index < removed.size(); ++index) {
    if (outcomes[index].shows(symptom)) recipe.needs.erase(removed[index]);
  }
  const bool has_function = std::ranges::count(recipe.needs, Kind::function, &Feature::kind) > 0;
  if (has_function || !query.scene) recipe.needs.erase({Kind::property, "transform"});
  return recipe;
}

Recipe recipe_of(const Experiments& experiments, const Query& query, Symptom symptom) {
  Recipe recipe = recipe_as_written(experiments, query, symptom);
  if (is_rasterisation(symptom)) return recipe;
  drop_holders(experiments, recipe, query);
  generalise(experiments, recipe, query, experiments.run_conclusively({&query, 1}, symptom).front().traits);
  return recipe;
}

}  // namespace plumbline
