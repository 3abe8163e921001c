#include "harness/triage/experiments.hpp"

#include <algorithm>
#include <numeric>

#include "harness/triage/needs.hpp"
#include "harness/triage/normal_form.hpp"
#include "reports/causes.hpp"

namespace plumbline {
namespace {

using Kind = Feature::Kind;
using Outcome = Experiments::Outcome;

std::optional<double> plainness_as(Symptom symptom, const Outcome& outcome) {
  const bool is_alike = outcome.failure && outcome.failure->symptom == symptom;
  return is_alike ? std::optional(outcome.failure->plainness) : std::nullopt;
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
  for_each_index(queries.size(),
                 [&](std::size_t index) { outcomes[index] = outcome_of(queries[index], seen[index], symptom); });
  return outcomes;
}

Outcome Experiments::outcome_of(const Query& query, const Observation& seen, Symptom symptom) const {
  const Judgement& judgement = seen.judgement;
  Outcome outcome{.traits = traits_of(query, judgement.rules), .is_lost_in_hang = seen.reply.is_shared_hang};
  const bool is_failed = judgement.verdict == Verdict::fail;
  if (is_failed && symptom != Symptom::error) {
    const Diagnostician::Names fits = diagnostician_.recognise(seen).fits;
    if (!fits.empty()) outcome.diagnosis = fits.front();
  }
  outcome.passes =
      judgement.is_accepted() || (is_failed && symptom == Symptom::error) || !outcome.diagnosis.empty();
  if (is_bad(judgement.verdict) && !outcome.passes)
    outcome.failure = {query, judgement.symptom, judgement.plainness, outcome.traits};
  return outcome;
}

std::vector<Outcome> Experiments::run_conclusively(std::span<const Query> queries, Symptom symptom) const {
  std::vector<Outcome> outcomes = run(queries, symptom);
  if (std::ranges::any_of(outcomes, &Outcome::is_lost_in_hang)) throw Inconclusive();
  return outcomes;
}

std::optional<double> Experiments::plainness_alone(const Query& query, Symptom symptom) const {
  const Observation seen = laboratory_.observe_alone(with_more_points(query, symptom));
  return plainness_as(symptom, outcome_of(query, seen, symptom));
}

FaultTest Experiments::test_for(Symptom symptom, bool is_fickle) const {
  return [this, symptom, is_fickle](std::span<const Query> queries) {
    std::vector<std::optional<double>> shown;
    for (const Outcome& each : run_conclusively(queries, symptom)) shown.push_back(plainness_as(symptom, each));
    if (!is_fickle) return shown;
    // A page for each would take too long, so only the most promising few get one.
    constexpr std::size_t most_pages = 4;
    std::vector<std::size_t> order(queries.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_partition(order, [&](std::size_t index) { return shown[index].has_value(); });
    for (std::size_t rank = 0; rank < order.size(); ++rank)
      shown[order[rank]] = rank < most_pages ? plainness_alone(queries[order[rank]], symptom) : std::nullopt;
    return shown;
  };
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
  bool is_fickle = failure.is_fickle;
  std::optional<double> plainness = test_for(symptom, is_fickle)({&failure.query, 1}).front();
  if (!plainness && !is_fickle && failure.query.scene) {
    is_fickle = true;
    plainness = plainness_alone(failure.query, symptom);
  }
  // Each step towards a hang costs a timeout, and the time allowed would be spent for nothing.
  constexpr int fewest_steps = 30;
  if (const auto now = Laboratory::Clock::now(); laboratory_.deadline &&
                                                 now + fewest_steps * (now - asked) > *laboratory_.deadline &&
                                                 symptom == Symptom::error)
    throw OutOfTime();
  if (!plainness) return std::nullopt;
  Search search(failure.query, *plainness, test_for(symptom, is_fickle));
  search.reduce();
  const Query& query = search.query();
  return Failure{query, symptom, search.plainness(),
                 traits_of(query, expectation(query, laboratory_.standard.settings).rules), failure.origin, is_fickle};
}

std::string Experiments::diagnosis_of_value_in(const Query& scene, const Recipe& recipe) const {
  // With another property or a place among its needs, the scene may have a fault of its own.
  const auto is_more_than_value = [](const Feature& need) {
    const auto property = property_named(need.name);
    return need.kind == Kind::property ? !property || !(has_matrix(*property) || *property == Property::transform_box)
                                       : need.kind == Kind::place;
  };
  if (!scene.scene || is_rasterisation(recipe.symptom) || std::ranges::any_of(recipe.needs, is_more_than_value)) return {};
  std::vector<Query> plainer = plainer_routes(scene);
  std::ranges::move(each_without(scene, Kind::spelling), std::back_inserter(plainer));
  for (const Outcome& each : run_conclusively(plainer, recipe.symptom)) {
    if (causes_in(each.diagnosis).size() == 1) return each.diagnosis;
  }
  return {};
}

Experiments::Reduced Experiments::plainest_form(const Failure& failure) const {
  Symptom symptom = failure.symptom;
  const auto search_for = [&](Symptom wanted, const Query& query, double plainness) {
    return Search(query, plainness, test_for(wanted, failure.is_fickle));
  };
  Search search = search_for(symptom, failure.query, failure.plainness);

  // A line of pixels that grows into an area with larger numbers is a box out of place.
  constexpr double least_area = 0.2;
  if (Search grown = search_for(Symptom::picture, search.query(), least_area);
      is_rasterisation(symptom) && grown.replace(each_without(search.query(), Kind::variation))) {
    search = std::move(grown);
    symptom = Symptom::picture;
  }
  if (search.magnify()) search.reduce();

  // A wrong value makes a wrong animation and a wrong picture, and is the one to report.
  if (const Symptom plainer = may_show_as(Symptom::numbers, symptom) ? Symptom::numbers : symptom;
      !is_rasterisation(symptom)) {
    Search by_value = search_for(plainer, search.query(), 0);
    if (by_value.replace(plainer_routes(search.query()))) {
      search = std::move(by_value);
      symptom = plainer;
      search.reduce();
    }
  }
  std::vector<Recipe> recipes{recipe_of(*this, search.query(), symptom)};
  normalise(*this, search, recipes.front());
  search.polish();
  recipes.push_back(recipe_of(*this, search.query(), symptom));
  std::string diagnosis = diagnosis_of_value_in(search.query(), recipes.back());
  return {with_failing_point(search.query(), symptom), std::move(recipes), std::move(diagnosis)};
}

Experiments::Reduced Experiments::analyse(const Failure& failure) const {
  Reduced reduced = plainest_form(failure);
  if (!reduced.query.scene || failure.is_fickle || plainness_alone(reduced.query, reduced.recipes.back().symptom))
    return reduced;
  Failure origin = *failure.origin;
  origin.is_fickle = true;
  const std::optional<Failure> again = cut_down(origin);
  return again ? plainest_form(*again) : reduced;
}

}  // namespace plumbline
