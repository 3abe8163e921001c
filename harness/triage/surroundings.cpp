#include "harness/triage/surroundings.hpp"

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "cases/rules/catalogue.hpp"
#include "harness/triage/trigger.hpp"

namespace plumbline {
namespace {

using Relation = Neighbour::Relation;
using Probe = Surroundings::Probe;

/// Of two traits that tell as much, a condition is the one that an author would recognise sooner.
long obscurity_of(const Feature& trait) {
  using enum Feature::Kind;
  constexpr std::array order{ending, route,  property, function, math_function, unit,
                             member, family, effect,   rule,     place,         number};
  return std::ranges::find(order, trait.kind) - order.begin();
}

/// These say so much to an author that one pass is enough to show them.
bool is_striking(const Feature& trait, const Query& witness) {
  if (trait.kind == Feature::Kind::rule) return witness.op == Op::compute;
  return trait.kind == Feature::Kind::ending || (is_setting(trait) && trait.name != name_of(witness.op));
}

long count_lacking(std::span<const Probe> probes, const Feature& trait) {
  return std::ranges::count_if(probes, [&](const Probe& each) { return !each.seen->traits.contains(trait); });
}

/// Any other property may change the layout, which a query takes as given.
bool differs_in_transforms_alone(const Query& first, const Query& second) {
  const auto rest_of = [](const Query& query) {
    std::pair rest(declarations_in(query), features_of(query));
    std::erase_if(rest.first, [](const auto& each) {
      return property_named(each.first.substr(each.first.find(' ') + 1));
    });
    std::erase_if(rest.second, [](const Feature& each) {
      return each.kind != Feature::Kind::route && each.kind != Feature::Kind::member;
    });
    return rest;
  };
  return declarations_in(first) != declarations_in(second) && rest_of(first) == rest_of(second);
}

/// Says whether the right answer to one query is right for the other: at other moments too, and on another
/// box.
bool mean_the_same(Query first, Query second, Standard standard) {
  Settings& own = standard.settings;
  own.pinned.fill(true);
  for (const int hundredths : {0, 7, 43, 96}) {
    if (hundredths > 0 && first.scene) break;
    for (Query* each : hundredths > 0 ? std::vector{&first, &second} : std::vector<Query*>()) {
      each->animation.progress = each->font_size = Decimal::of(hundredths, -2);
      each->box = each->viewport = {Decimal::of(3 * hundredths), Decimal::of(hundredths)};
    }
    Reply right{to_json(answers(second, own, {}).front())};
    if (second.scene)
      right.image = rasterize(in_device_pixels(draw(second, own, own.readings).picture, own.device_scale));
    if (!judge({.query = first}, right, standard, false).is_accepted()) return false;
  }
  return true;
}

}  // namespace

Surroundings::Surroundings(const Laboratory& laboratory, Seen witness, std::vector<Probe> failing,
                           std::vector<Probe> passing)
    : laboratory_(laboratory),
      witness_(std::move(witness)),
      failing_(std::move(failing)),
      passing_(std::move(passing)) {
  for (auto& [relation, seen, is_certain, shares_cures] : failing_) {
    // A witness needs all that it has, so a wrong piece of it is the cause.
    is_certain =
        relation == Relation::piece || (relation != Relation::stand_in && seen->has_same_fault_as(*witness_));
  }
  std::erase_if(failing_,
                [](const Probe& each) { return each.relation == Relation::result && !each.is_certain; });
  find_conditions();
}

void Surroundings::find_conditions() {
  const std::vector<Probe> failing = failing_;
  std::vector<Feature> candidates;
  std::ranges::copy_if(witness_->traits, std::back_inserter(candidates), [&](const Feature& trait) {
    const auto lacks_it = [&](const Probe& each) {
      return (each.is_certain || each.shares_cures) && !each.seen->traits.contains(trait);
    };
    // What one box's matrix does means little without the others, and the rules of scenes say it better.
    return can_be_condition(trait) && std::ranges::none_of(failing_, lacks_it) &&
           !(witness_->query.scene && trait.kind == Feature::Kind::effect);
  });
  // A rule that is run early leads to those that come after it.
  const auto& rules = witness_->judgement.rules;
  std::ranges::stable_sort(candidates, {}, [&](const Feature& each) {
    return std::pair(obscurity_of(each), std::ranges::find(rules, each.name));
  });
  // Each step takes the trait that rules out the most passes and the fewest failures. One pass of a stand-in
  // may only hide the fault, but a feature whose removal cures it must be accounted for.
  for (std::vector<Probe> open = passing_;;) {
    const Feature* best = nullptr;
    long best_gain = LONG_MIN;
    for (const Feature& trait : candidates) {
      const auto is_cure = [&](const Probe& each) {
        return each.relation <= Relation::removal && !each.seen->traits.contains(trait);
      };
      const long gain = count_lacking(open, trait) - 2 * count_lacking(failing_, trait) +
                        (is_striking(trait, witness_->query) ? 1 : 0);
      if (gain > best_gain &&
          (gain > (trait.kind == Feature::Kind::function ? 0 : 1) || std::ranges::any_of(open, is_cure)))
        std::tie(best, best_gain) = std::pair(&trait, gain);
    }
    if (best == nullptr) break;
    conditions_.push_back(*best);
    for (std::vector<Probe>* probes : {&open, &failing_})
      std::erase_if(*probes, [&](const Probe& each) { return !each.seen->traits.contains(*best); });
  }
  for (const Probe& each : failing) {
    Traits others;
    std::ranges::copy_if(each.seen->traits, std::inserter(others, others.end()), [&](const Feature& trait) {
      const bool is_new_rule =
          trait.kind == Feature::Kind::rule && can_be_condition(trait) && !witness_->traits.contains(trait);
      return is_new_rule || std::ranges::count(conditions_, trait) > 0;
    });
    if (each.relation == Relation::variation && others.size() >= conditions_.size() &&
        !has_all(others, {conditions_.begin(), conditions_.end()}))
      alternatives_.insert(std::move(others));
  }
}

bool Surroundings::is_patchy() const {
  const auto counts = [&](const Probe& each) {
    return each.relation < Relation::part &&
           has_all(each.seen->traits, {conditions_.begin(), conditions_.end()});
  };
  return 3 * std::ranges::count_if(passing_, counts) > std::ranges::count_if(failing_, counts);
}

std::vector<Probe> Surroundings::simpler() const {
  const Intricacy own = intricacy_of(witness_->query);
  std::multimap<std::pair<Intricacy, std::size_t>, Probe> ranked;
  for (const Probe& each : failing_) {
    const Query& query = each.seen->query;
    if (const Intricacy other = intricacy_of(query); other < own)
      ranked.emplace(std::pair(other, to_json(query, {}).str().size()), each);
  }
  std::vector<Probe> probes;
  for (const auto& [rank, probe] : ranked) probes.push_back(probe);
  return probes;
}

std::optional<long> Surroundings::exceptions_to(const Explanation& explanation) const {
  const auto fits = [&](const Probe& each) {
    return laboratory_.fits(explanation, *each.seen, witness_->symptom()) == true;
  };
  std::vector<const Probe*> others;
  for (const Probe& each : failing_) {
    if (each.relation >= Relation::part) continue;
    // The engine does the very same where this does not apply, so it has fitted by chance.
    if (each.is_certain && !fits(each)) return std::nullopt;
    if (!each.is_certain) others.push_back(&each);
  }
  // A few of the others may have met a second fault.
  const long tried = std::min<long>(16, std::ssize(others));
  long misfits = 0;
  for (long index = 0; index < tried; ++index) {
    if (!fits(*others[index * others.size() / tried]) && 4 * ++misfits > tried) return std::nullopt;
  }
  // An edit may well fit one or two answers by chance. A known mistake has had its trials.
  constexpr long fewest_fits = 3;
  if (explanation.kind != Explanation::Kind::mistake && tried - misfits < fewest_fits) return std::nullopt;
  return misfits;
}

bool Surroundings::limits(const Explanation& explanation) const {
  return std::ranges::any_of(passing_, [&](const Probe& each) {
    return laboratory_.fits(explanation, *each.seen, witness_->symptom()) == false;
  });
}

Surroundings::Twin Surroundings::twin(const std::optional<Explanation>& explanation) const {
  const auto rule_in_play = std::ranges::find(conditions_, Feature::Kind::rule, &Feature::kind);
  const Feature cure = rule_in_play != conditions_.end() ? *rule_in_play
                       : explanation                     ? explanation->subject
                       : conditions_.empty()             ? Feature{}
                                                         : conditions_.front();
  const Feature hit_test{Feature::Kind::route, "hit-test"};
  // The nearest lacks that, and little besides.
  const auto distance = [&](const Probe& each) {
    std::vector<Feature> differences;
    std::ranges::set_symmetric_difference(witness_->traits, each.seen->traits,
                                          std::back_inserter(differences), std::less());
    return std::tuple(each.relation >= Relation::part ||
                          each.seen->traits.contains(hit_test) != witness_->traits.contains(hit_test),
                      each.seen->query.property != witness_->query.property, each.seen->traits.contains(cure),
                      differences.size());
  };
  std::vector<Probe> near;
  std::ranges::copy_if(passing_, std::back_inserter(near),
                       [](const Probe& each) { return each.seen->judgement.is_accepted(); });
  if (near.empty()) return {};
  std::ranges::stable_sort(near, {}, distance);
  const auto same = std::ranges::find_if(near, [&](const Probe& each) {
    // A scene may draw the same without some property only because of where its boxes happen to be.
    return each.relation <= (witness_->query.scene ? Relation::spelling : Relation::removal) &&
           differs_in_transforms_alone(each.seen->query, witness_->query) &&
           mean_the_same(witness_->query, each.seen->query,
                         laboratory_.standard.nearest_to(each.seen->judgement.reading));
  });
  Twin twin{(same != near.end() ? *same : near.front()).seen, same != near.end()};
  // A function's own rule says nothing of a fault that needs a scene or an animation.
  const bool is_one_value = !witness_->query.scene && witness_->query.op != Op::interpolate;
  std::pair most(false, 0L);
  for (const std::string_view rule : witness_->judgement.rules) {
    const Feature trait{Feature::Kind::rule, std::string(rule)};
    const bool is_condition = std::ranges::count(conditions_, trait) > 0;
    const bool sets_apart = twin.seen->query.property == witness_->query.property &&
                            !twin.seen->traits.contains(trait) &&
                            4 * count_lacking(failing_, trait) <= std::ssize(failing_) &&
                            2 * count_lacking(near, trait) >= std::ssize(near);
    const std::pair passes(is_condition, count_lacking(passing_, trait));
    if ((is_condition || sets_apart) && (is_one_value || can_be_condition(trait)) && passes >= most)
      std::tie(twin.rule, most) = std::pair(rule, passes);
  }
  return twin;
}

}  // namespace plumbline
