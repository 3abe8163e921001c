#include "harness/triage/experiments.hpp"

#include <algorithm>
#include <numeric>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/results/causes.hpp"
#include "harness/triage/needs.hpp"
#include "harness/triage/normal_form.hpp"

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
  std::vector<Outcome> outcomes(queries.size());
  std::vector<Query> fresh;
  std::vector<std::pair<std::size_t, std::uint64_t>> places;
  for (std::size_t index = 0; index < queries.size(); ++index) {
    const std::uint64_t hash = stable_hash(to_json(queries[index], {}).str());
    const std::lock_guard lock(mutex_);
    if (const auto known = records_.find(hash); known != records_.end()) {
      outcomes[index] = known->second.outcome_of(queries[index], symptom);
    } else {
      fresh.push_back(queries[index]);
      places.emplace_back(index, hash);
    }
  }
  std::vector<Observation> seen;
  const std::size_t at_once = symptom == Symptom::error ? 1 : fresh.size();
  for (std::size_t first = 0; first < fresh.size(); first += at_once)
    std::ranges::move(laboratory_.observe(std::span(fresh).subspan(first, at_once)),
                      std::back_inserter(seen));
  for_each_index(fresh.size(), [&](std::size_t index) {
    const auto [place, hash] = places[index];
    Record record = record_of(seen[index]);
    outcomes[place] = record.outcome_of(fresh[index], symptom);
    const std::lock_guard lock(mutex_);
    if (!record.is_lost_in_hang) records_.emplace(hash, std::move(record));
  });
  return outcomes;
}

Experiments::Record Experiments::record_of(const Observation& seen) const {
  const Judgement& judgement = seen.judgement;
  const Names fits = diagnostician_.recognise(seen).fits;
  return {judgement.verdict, judgement.is_accepted(),          judgement.symptom,        judgement.plainness,
          judgement.rules,   fits.empty() ? "" : fits.front(), seen.reply.is_shared_hang};
}

Outcome Experiments::Record::outcome_of(const Query& query, Symptom wanted) const {
  Outcome outcome{.traits = traits_of(query, rules),
                  .is_lost_in_hang = is_lost_in_hang,
                  .diagnosis = wanted == Symptom::error ? "" : diagnosis};
  outcome.passes =
      is_accepted || (verdict == Verdict::fail && wanted == Symptom::error) || !diagnosis.empty();
  if (is_bad(verdict) && !outcome.passes) outcome.failure = {query, symptom, plainness, outcome.traits};
  return outcome;
}

std::vector<Outcome> Experiments::run_conclusively(std::span<const Query> queries, Symptom symptom) const {
  std::vector<Outcome> outcomes = run(queries, symptom);
  if (std::ranges::any_of(outcomes, &Outcome::is_lost_in_hang)) throw Inconclusive();
  return outcomes;
}

std::optional<double> Experiments::plainness_alone(const Query& query, Symptom symptom) const {
  const Observation seen = laboratory_.observe_alone(with_more_points(query, symptom));
  return plainness_as(symptom, record_of(seen).outcome_of(query, symptom));
}

FaultTest Experiments::test_for(Symptom symptom) const {
  return [this, symptom](std::span<const Query> queries) {
    std::vector<std::optional<double>> shown;
    // Each crash or hang takes long, and one is enough to go on with.
    const std::size_t at_once = symptom == Symptom::error ? 1 : queries.size();
    for (std::size_t first = 0; first < queries.size() && (shown.empty() || !shown.back());
         first += at_once) {
      for (const Outcome& each : run_conclusively(queries.subspan(first, at_once), symptom))
        shown.push_back(plainness_as(symptom, each));
    }
    shown.resize(queries.size());
    return shown;
  };
}

Query Experiments::shrink_in_place(const Query& scene, Symptom symptom) const {
  const FaultTest test = [&](std::span<const Query> queries) {
    std::vector<std::optional<double>> shown = test_for(symptom)(queries);
    // A page for each would take too long, so only the most promising few get one.
    constexpr std::size_t most_pages = 4;
    std::vector<std::size_t> order(queries.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t index) { return shown[index].has_value(); });
    for (std::size_t rank = 0; rank < order.size(); ++rank)
      shown[order[rank]] = rank < most_pages ? plainness_alone(queries[order[rank]], symptom) : std::nullopt;
    return shown;
  };
  Search search(scene, plainness_alone(scene, symptom).value_or(0), test);
  search.reduce();
  return with_failing_point(search.query(), symptom);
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

std::optional<Failure> Experiments::animation_at_fault(const Failure& scene) const {
  if (!scene.query.scene || scene.symptom == Symptom::error) return std::nullopt;
  std::vector<Query> animations = plainer_routes(scene.query);
  std::erase_if(animations, [](const Query& each) { return each.op != Op::interpolate; });
  for (Outcome& each : run_conclusively(animations, Symptom::numbers)) {
    if (!each.failure || each.failure->symptom != Symptom::numbers) continue;
    Query still = scene.query;
    for (const char* route : {"running", "paused"})
      still = without(still, {Kind::route, route}).value_or(still);
    if (!run_conclusively({&still, 1}, scene.symptom).front().passes) break;
    each.failure->origin = scene.origin;
    return std::move(each.failure);
  }
  return std::nullopt;
}

std::optional<Failure> Experiments::cut_down(const Failure& failure) const {
  if (const std::optional<Failure> animation = animation_at_fault(failure)) return cut_down(*animation);
  const Symptom symptom = failure.symptom;
  const auto asked = Laboratory::Clock::now();
  const std::optional<double> plainness = test_for(symptom)({&failure.query, 1}).front();
  if (!plainness && failure.query.scene && plainness_alone(failure.query, symptom)) {
    Failure whole = failure;
    whole.traits.insert(page_position);
    return whole;
  }
  constexpr std::chrono::seconds longest_crash{4};
  constexpr int fewest_steps = 10;
  const auto now = Laboratory::Clock::now();
  const bool is_hang = symptom == Symptom::error && now - asked > longest_crash;
  // The time allowed would be spent for nothing.
  if (is_hang && laboratory_.deadline && now + fewest_steps * (now - asked) > *laboratory_.deadline)
    throw OutOfTime();
  if (!plainness) return std::nullopt;
  Search search(failure.query, *plainness, test_for(symptom));
  search.reduce();
  const Query& query = search.query();
  return Failure{query,
                 symptom,
                 search.plainness(),
                 traits_of(query, expectation(query, laboratory_.standard.settings).rules),
                 failure.origin,
                 is_hang};
}

std::string Experiments::diagnosis_of_value_in(const Query& scene, const Recipe& recipe) const {
  // With another property or a place among its needs, the scene may have a fault of its own.
  const auto is_more_than_value = [](const Feature& need) {
    const auto property = property_named(need.name);
    return need.kind == Kind::property
               ? !property || !(has_matrix(*property) || *property == Property::transform_box)
               : need.kind == Kind::place || need.name.starts_with(past_prefix);
  };
  if (!scene.scene || is_rasterisation(recipe.symptom) ||
      std::ranges::any_of(recipe.needs, is_more_than_value))
    return {};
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
    return Search(query, plainness, test_for(wanted));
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
  if (failure.is_hang) return {failure.query, {recipe_as_written(*this, failure.query, failure.symptom)}};
  if (!failure.traits.contains(page_position)) return plainest_form(failure);
  return {failure.query, {{failure.symptom, {{Kind::route, "scene"}, page_position}}}};
}

}  // namespace plumbline
