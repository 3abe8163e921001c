#include "harness/triage/normal_form.hpp"

#include <algorithm>

#include "harness/triage/needs.hpp"

namespace plumbline {
namespace {

using Kind = Feature::Kind;
using Outcome = Experiments::Outcome;

/// Another spelling may meet a second cause, and then fails without what the first one needs.
bool still_needs(const Experiments& experiments, const Query& query, const Recipe& recipe) {
  std::vector<Query> queries;
  for (const Feature& feature : features_of(query)) {
    if (!recipe.needs.contains(feature)) continue;
    if (auto plainer = without(query, feature)) queries.push_back(std::move(*plainer));
  }
  return std::ranges::none_of(experiments.run_conclusively(queries, recipe.symptom),
                              [&](const Outcome& each) { return each.shows(recipe.symptom); });
}

void respell(const Experiments& experiments, Search& search, const Recipe& recipe) {
  Search usual = search;
  bool has_changed = usual.respell();
  // Two functions that must match can change their axis only together.
  if (const auto turned = along_x(usual.query())) has_changed = usual.replace({&*turned, 1}) || has_changed;
  if (!has_changed || !still_needs(experiments, usual.query(), recipe)) return;
  search = std::move(usual);
  search.reduce();
}

/// A query in which a plainer function stands in for one function or animation.
struct StandIn {
  Query query;
  Feature function;
  /// Its place among the stand-ins of that function or animation.
  std::size_t rank = 0;
};

std::vector<StandIn> stand_ins_in(const Query& query) {
  std::vector<StandIn> all;
  std::vector<std::string> seen;
  const std::vector<Feature> occurrences = occurrences_in(query);
  for (std::size_t position = 0; position < occurrences.size(); ++position) {
    const auto& [kind, text] = occurrences[position];
    if (kind != Kind::stand_in) continue;
    if (std::ranges::count(seen, text) == 0) seen.push_back(text);
    all.push_back({without_occurrences(query, {position}),
                   {Kind::function, text.substr(0, text.find('('))},
                   static_cast<std::size_t>(std::ranges::find(seen, text) - seen.begin())});
  }
  std::ranges::stable_sort(all, {}, &StandIn::rank);
  return all;
}

/// The rules and units of a rewriting that few of the other stand-ins bring, as a singular matrix has its
/// rule.
Traits peculiarities_of(const Outcome& rewritten, std::span<const Outcome> all) {
  Traits peculiar;
  for (const Feature& trait : rewritten.traits) {
    const auto has_it = [&](const Outcome& each) { return each.traits.contains(trait); };
    if ((trait.kind == Kind::rule || trait.kind == Kind::unit) &&
        4 * std::ranges::count_if(all, has_it) < std::ssize(all))
      peculiar.insert(trait);
  }
  return peculiar;
}

/// The stand-in may have a fault of its own. It has none if the case still needs everything else, and passes
/// with the stand-in alone.
bool is_innocent(const Experiments& experiments, const StandIn& stand_in, const Traits& before,
                 Symptom symptom) {
  std::vector<Query> controls;
  for (const Feature& feature : features_of(stand_in.query)) {
    if (says_nothing(feature) || !before.contains(feature) || feature.kind == Kind::number) continue;
    auto control = without(stand_in.query, feature);
    if (control && features_of(*control).contains(stand_in.function)) controls.push_back(std::move(*control));
  }
  const std::vector<Outcome> outcomes = experiments.run_conclusively(controls, symptom);
  return std::ranges::any_of(outcomes, &Outcome::passes) &&
         std::ranges::none_of(outcomes, [&](const Outcome& each) { return each.shows(symptom); });
}

bool take_stand_in(const Experiments& experiments, Search& search, Symptom symptom) {
  constexpr int most_tries = 3;
  const std::vector<StandIn> stand_ins = stand_ins_in(search.query());
  if (stand_ins.empty()) return false;
  std::vector<Query> queries;
  queries.reserve(stand_ins.size() + 1);
  for (const StandIn& each : stand_ins) queries.push_back(each.query);
  queries.push_back(search.query());
  const std::vector<Outcome> outcomes = experiments.run_conclusively(queries, symptom);
  const Outcome& own = outcomes.back();
  int tries = 0;
  for (std::size_t index = 0; index < stand_ins.size() && tries < most_tries; ++index) {
    const std::optional<Failure>& failure = outcomes[index].failure;
    if (!failure || failure->symptom != symptom || !search.is_plain_enough(failure->plainness)) continue;
    // It may well fail by a peculiarity that the failure lacks, and that would be another cause.
    const Traits peculiar = peculiarities_of(outcomes[index], outcomes);
    if (!has_all(own.traits, peculiar)) continue;
    ++tries;
    // A rewriting with no new feature brings no new fault, and one that shares a peculiarity has the same.
    const bool is_same_cause = !peculiar.empty() ||
                               has_all(own.traits, features_of(stand_ins[index].query)) ||
                               is_innocent(experiments, stand_ins[index], own.traits, symptom);
    if (is_same_cause && search.replace({&stand_ins[index].query, 1})) return true;
  }
  return false;
}

}  // namespace

void normalise(const Experiments& experiments, Search& search, const Recipe& recipe) {
  constexpr int most_stand_ins = 6;
  respell(experiments, search, recipe);
  if (is_rasterisation(recipe.symptom)) return;
  for (int taken = 0; taken < most_stand_ins && take_stand_in(experiments, search, recipe.symptom); ++taken)
    search.reduce();
}

}  // namespace plumbline
