#include "harness/triage/experiments.hpp"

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

/// These are true of any case of their kind, or of a box wherever else it stands.
bool says_nothing(const Feature& feature) {
  return feature.kind == Kind::family || feature == Feature{Kind::route, "compute"} ||
         feature == Feature{Kind::place, "root"} || feature == Feature{Kind::member, "box"};
}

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

/// An edit moves boxes from under a scene's few points, which would pass for a cure, so a grid is added.
Query with_more_points(Query query, Symptom symptom) {
  constexpr int spacing = 16;
  constexpr int most_per_side = 8;
  if ((symptom != Symptom::hit && symptom != Symptom::offset) || !query.scene || query.scene->points.empty())
    return query;
  Scene scene = *query.scene;
  const int step = std::max(spacing, std::max(scene.width, scene.height) / most_per_side);
  for (int y = step / 2 - 1; y < scene.height; y += step) {
    for (int x = step / 2 - 1; x < scene.width; x += step) scene.points.push_back({x, y});
  }
  query.scene = std::make_shared<const Scene>(std::move(scene));
  return query;
}

}  // namespace

std::vector<Outcome> Experiments::run(std::span<const Query> queries, Symptom symptom) const {
  std::vector<Query> asked;
  for (const Query& query : queries) asked.push_back(with_more_points(query, symptom));
  std::vector<Outcome> outcomes = run_as_written(asked, symptom);
  for (std::size_t index = 0; index < queries.size(); ++index) {
    if (auto& failure = outcomes[index].failure) failure->query = queries[index];
  }
  return outcomes;
}

std::vector<Outcome> Experiments::run_as_written(std::span<const Query> queries, Symptom symptom) const {
  std::vector<Observation> seen;
  const std::size_t at_once = symptom == Symptom::error ? 1 : queries.size();
  for (std::size_t first = 0; first < queries.size(); first += at_once)
    std::ranges::move(laboratory_.observe(queries.subspan(first, at_once)), std::back_inserter(seen));
  std::vector<Outcome> outcomes(queries.size());
  for_each_index(queries.size(), [&](std::size_t index) {
    const Judgement& judgement = seen[index].judgement;
    Outcome& outcome = outcomes[index];
    outcome.traits = traits_of(queries[index], judgement.rules);
    outcome.is_lost_in_hang = seen[index].reply.is_shared_hang;
    outcome.passes = judgement.is_accepted() ||
                     (judgement.verdict == Verdict::fail &&
                      (symptom == Symptom::error || !diagnostician_.recognise(seen[index]).fits.empty()));
    if (is_bad(judgement.verdict) && !outcome.passes)
      outcome.failure = {queries[index], judgement.symptom, judgement.plainness, outcome.traits};
  });
  return outcomes;
}

std::vector<Outcome> Experiments::run_conclusively(std::span<const Query> queries, Symptom symptom) const {
  std::vector<Outcome> outcomes = run(queries, symptom);
  if (std::ranges::any_of(outcomes, &Outcome::is_lost_in_hang)) throw Inconclusive();
  return outcomes;
}

FaultTest Experiments::test_for(Symptom symptom) const {
  return [this, symptom](std::span<const Query> queries) {
    std::vector<std::optional<double>> shown;
    for (const Outcome& each : run_conclusively(queries, symptom)) {
      const bool is_alike = each.failure && each.failure->symptom == symptom;
      shown.push_back(is_alike ? std::optional(each.failure->plainness) : std::nullopt);
    }
    return shown;
  };
}

void Experiments::generalise(Recipe& recipe, const Query& query, const Traits& traits) const {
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
  for (Outcome& outcome : run_conclusively(queries, recipe.symptom))
    tried[next++].outcome = std::move(outcome);

  const std::optional<Feature> rule = deciding_rule(traits, tried, recipe.symptom);
  for (const Feature& need : Traits(recipe.needs)) {
    const auto family =
        need.kind == Kind::function ? failing_family(need, tried, recipe.symptom, rule) : std::nullopt;
    if (!family) continue;
    recipe.needs.erase(need);
    recipe.needs.insert(*family);
    if (rule) recipe.needs.insert(*rule);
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

Recipe Experiments::recipe_of(const Query& query, Symptom symptom) const {
  Recipe recipe{symptom};
  if (is_rasterisation(symptom)) return recipe;
  std::vector<Feature> removed;
  std::vector<Query> queries{query};
  for (const Feature& feature : features_of(query)) {
    if (says_nothing(feature)) continue;
    recipe.needs.insert(feature);
    if (auto plainer = without(query, feature)) {
      removed.push_back(feature);
      queries.push_back(std::move(*plainer));
    }
  }
  const std::vector<Outcome> outcomes = run_conclusively(queries, symptom);
  for (std::size_t index = 0; index < removed.size(); ++index) {
    if (outcomes[index + 1].shows(symptom)) recipe.needs.erase(removed[index]);
  }
  const bool has_function = std::ranges::count(recipe.needs, Kind::function, &Feature::kind) > 0;
  if (has_function || !query.scene) recipe.needs.erase({Kind::property, "transform"});
  generalise(recipe, query, outcomes.front().traits);
  return recipe;
}

bool Experiments::still_needs(const Query& query, const Recipe& recipe) const {
  std::vector<Query> queries;
  for (const Feature& feature : features_of(query)) {
    if (!recipe.needs.contains(feature)) continue;
    if (auto plainer = without(query, feature)) queries.push_back(std::move(*plainer));
  }
  return std::ranges::none_of(run_conclusively(queries, recipe.symptom),
                              [&](const Outcome& each) { return each.shows(recipe.symptom); });
}

Query Experiments::with_failing_point(const Query& query, Symptom symptom) const {
  const Query wide = with_more_points(query, symptom);
  if (wide.scene == query.scene) return query;
  std::vector<Query> singles;
  for (const auto& point : wide.scene->points) {
    Scene scene = *query.scene;
    scene.points = {point};
    singles.emplace_back(query).scene = std::make_shared<const Scene>(std::move(scene));
  }
  const std::vector<Outcome> outcomes = run_as_written(singles, symptom);
  const auto failing =
      std::ranges::find_if(outcomes, [&](const Outcome& each) { return each.shows(symptom); });
  return failing == outcomes.end() ? wide : singles[failing - outcomes.begin()];
}

std::optional<Failure> Experiments::cut_down(const Failure& failure) const {
  const Symptom symptom = failure.symptom;
  const auto asked = Laboratory::Clock::now();
  const std::optional<double> plainness = test_for(symptom)({&failure.query, 1}).front();
  // Each step towards a hang costs a timeout, and the time allowed would be spent for nothing.
  constexpr int fewest_steps = 30;
  if (const auto now = Laboratory::Clock::now(); laboratory_.deadline &&
                                                 now + fewest_steps * (now - asked) > *laboratory_.deadline &&
                                                 symptom == Symptom::error)
    throw OutOfTime();
  if (!plainness) return std::nullopt;
  Search search(failure.query, *plainness, test_for(symptom));
  search.reduce();
  const Query& query = search.query();
  return Failure{query, symptom, search.plainness(),
                 traits_of(query, expectation(query, laboratory_.standard.settings).rules)};
}

Experiments::Reduced Experiments::analyse(const Failure& failure) const {
  Symptom symptom = failure.symptom;
  Search search(failure.query, failure.plainness, test_for(symptom));

  // A line of pixels that grows into an area with larger numbers is a box out of place.
  if (Search grown(search.query(), 0, test_for(Symptom::picture));
      is_rasterisation(symptom) && grown.replace(each_without(search.query(), Kind::variation))) {
    search = std::move(grown);
    symptom = Symptom::picture;
  }
  if (search.magnify()) search.reduce();

  // A wrong value makes a wrong animation and a wrong picture, and is the one to report.
  if (const Symptom plainer = may_show_as(Symptom::numbers, symptom) ? Symptom::numbers : symptom;
      !is_rasterisation(symptom)) {
    Search by_value(search.query(), 0, test_for(plainer));
    if (by_value.replace(plainer_routes(search.query()))) {
      search = std::move(by_value);
      symptom = plainer;
      search.reduce();
    }
  }
  std::vector<Recipe> recipes{recipe_of(search.query(), symptom)};
  if (Search usual = search; usual.respell() && still_needs(usual.query(), recipes.front())) {
    search = std::move(usual);
    search.reduce();
  }
  search.polish();
  recipes.push_back(recipe_of(search.query(), symptom));
  return {with_failing_point(search.query(), symptom), std::move(recipes)};
}

}  // namespace plumbline
