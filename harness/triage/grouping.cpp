#include "harness/triage/grouping.hpp"

#include <algorithm>

namespace plumbline {
namespace {

/// This many of the failures that fit a recipe are tested before the rest may join on trust.
constexpr long sample_size = 20;
/// So many are tested of those that fit the recipes of several groups.
constexpr long rivalled_sample_size = 10 * sample_size;
/// An engine that fails at random gives a new recipe for each failure, and nobody reads so many findings.
constexpr std::size_t most_groups = 200;

constexpr std::size_t most_studies = 24;

/// Taking one feature out can bring in another, so this might otherwise go on for ever.
constexpr int most_removals = 12;

/// A unit cannot stand without a function, nor a transition without a property, so taking that out mends a
/// failure even if any other would do as well.
bool is_carrier(const Feature& need) {
  using enum Feature::Kind;
  return need.kind == function || need.kind == family || need.kind == property;
}

/// A property such as `contain` or `opacity`. Unlike a transform, it cannot be needed just to bring a box to
/// where a fault shows.
bool is_other_property(const Feature& need) {
  return need.kind == Feature::Kind::property && !property_named(need.name);
}

/// Nothing if it has none but the recipe's.
std::optional<Query> without_other_properties(const Failure& failure, const Recipe& recipe) {
  std::optional<Query> bare;
  for (const Feature& trait : failure.traits) {
    if (!is_other_property(trait) || recipe.needs.contains(trait)) continue;
    if (auto plainer = without(bare ? *bare : failure.query, trait)) bare = std::move(plainer);
  }
  return bare;
}

/// Whether the study of one may well spare that of the other.
bool are_alike(const Failure& first, const Failure& second) {
  if (first.symptom != second.symptom) return false;
  if (is_rasterisation(first.symptom) || (may_be_slow(first.query) && may_be_slow(second.query))) return true;
  const auto is_shared = [&](const Feature& each) { return second.traits.contains(each); };
  const auto shared = static_cast<std::size_t>(std::ranges::count_if(first.traits, is_shared));
  return 4 * shared >= 3 * std::max(first.traits.size(), second.traits.size());
}

}  // namespace

bool Grouping::Entrance::is_trusted() const {
  // Where the needs are enough to fail, one that does not join has a second cause beside this one.
  return tested >= sample_size && (is_sufficient ? 2 * joined >= tested : 20 * joined >= 19 * tested);
}

Grouping::Entrance* Grouping::entrance_for(const Item& item) {
  const Failure& failure = item.failure;
  Entrance* best = nullptr;
  const auto rank = [](const Entrance& each) {
    return std::pair(each.is_sufficient, each.recipe.needs.size());
  };
  for (Entrance& each : entrances_) {
    if (std::ranges::count(item.refused_by, each.recipe) > 0) continue;
    // A box that is slightly out of place is wrong by a line of pixels too.
    const bool may_be_slight = each.is_sufficient && is_rasterisation(failure.symptom);
    const bool fits = each.recipe.fits(failure.symptom, failure.traits) ||
                      (may_be_slight && each.recipe.fits(Symptom::picture, failure.traits));
    if (fits && (best == nullptr || rank(each) > rank(*best))) best = &each;
  }
  return best;
}

void Grouping::test(Entrance& entrance, std::span<Item* const> items) {
  const Recipe& recipe = entrance.recipe;
  // Where most cases with the needs pass, they may be only the setting in which another cause shows.
  const bool may_need_more =
      !entrance.is_sufficient && !recipe.needs.empty() && !recipe.needs.contains(page_position);
  struct Trial {
    std::optional<std::size_t> bare;
    std::size_t first = 0;
    std::size_t last = 0;
  };
  std::vector<Query> queries;
  std::vector<Trial> trials;
  for (const Item* item : items) {
    Trial& trial = trials.emplace_back();
    if (auto bare = may_need_more && !may_be_slow(item->failure.query)
                        ? without_other_properties(item->failure, recipe)
                        : std::nullopt) {
      trial.bare = queries.size();
      queries.push_back(std::move(*bare));
    }
    trial.first = queries.size();
    for (const Feature& need : recipe.needs) {
      if (need.kind == Feature::Kind::rule) continue;
      if (auto plainer = without(item->failure.query, need)) queries.push_back(std::move(*plainer));
    }
    trial.last = queries.size();
  }
  std::vector<Experiments::Outcome> outcomes = experiments_.run(queries, recipe.symptom);
  for (std::size_t index = 0; index < items.size(); ++index) {
    Item& item = *items[index];
    const Trial& trial = trials[index];
    const auto last = outcomes.begin() + static_cast<long>(trial.last);
    const auto residue = std::find_if(outcomes.begin() + static_cast<long>(trial.first), last,
                                      [&](const auto& each) { return each.shows(item.failure.symptom); });
    ++entrance.tested;
    if (residue != last && !item.is_given_up && ++item.removals < most_removals) {
      residue->failure->origin = std::move(item.failure.origin);
      item.failure = std::move(*residue->failure);
      item.is_cut_down = false;
      item.key->clear();
      item.analysis.reset();
      continue;
    }
    if (trial.bare && outcomes[*trial.bare].passes && !item.is_given_up) {
      item.refused_by.push_back(recipe);
      item.key->clear();
      continue;
    }
    ++entrance.joined;
    *item.key = entrance.key;
    item.is_settled = true;
  }
}

bool Grouping::has_rival(const Entrance& entrance, const Failure& failure) const {
  return std::ranges::any_of(entrances_, [&](const Entrance& each) {
    return each.recipe.fits(failure.symptom, failure.traits) &&
           final_key(each.key) != final_key(entrance.key);
  });
}

bool Grouping::admit(std::vector<Item>& items) {
  std::map<Entrance*, std::vector<Item*>> waiting;
  for (Item& item : items) {
    Entrance* entrance = item.is_settled ? nullptr : entrance_for(item);
    if (entrance == nullptr) continue;
    // One that joins on trust is looked at again, since a later group may have a better claim.
    item.is_trusted = entrance->is_trusted() &&
                      (entrance->tested >= rivalled_sample_size || !has_rival(*entrance, item.failure));
    if (item.is_trusted) {
      *item.key = entrance->key;
    } else {
      waiting[entrance].push_back(&item);
    }
  }
  side_by_side(waiting.size(), [&](std::size_t place) {
    const auto& [entrance, fitting] = *std::next(waiting.begin(), static_cast<long>(place));
    // The sample is spread from the simplest failures to the most involved, and doubles while it is in doubt.
    const std::size_t size = std::min<std::size_t>(fitting.size(), std::max(sample_size, entrance->tested));
    std::vector<Item*> sample;
    for (std::size_t index = 0; index < size; ++index)
      sample.push_back(fitting[index * fitting.size() / size]);
    test(*entrance, sample);
  });
  return !waiting.empty();
}

void Grouping::absorb_narrower(const Entrance& wide, const std::vector<Item>& items) {
  const auto failing_share = [&](const Recipe& recipe) {
    const auto [failures, passes] = outcomes_of(recipe, items);
    return failures / (failures + passes + passes_.weight);
  };
  std::erase_if(groups_, [&](const auto& group) {
    const Recipe& narrow = group.second.recipe;
    if (group.first == wide.key || !wide.recipe.fits(narrow.symptom, narrow.needs)) return false;
    // Further needs are those of another cause if they make a failure far more likely, or are other
    // properties.
    const auto is_further_property = [&](const Feature& need) {
      return is_other_property(need) && !wide.recipe.needs.contains(need);
    };
    if (!wide.is_sufficient && std::ranges::any_of(narrow.needs, is_further_property)) return false;
    constexpr double far_more = 3;
    return failing_share(narrow) <= far_more * failing_share(wide.recipe) &&
           absorbed_.emplace(group.first, wide.key).second;
  });
}

std::pair<double, double> Grouping::outcomes_of(const Recipe& recipe, const std::vector<Item>& items,
                                                const std::optional<Feature>& lacking) const {
  const auto has_needs = [&](const Traits& traits) {
    return has_all(traits, recipe.needs) && !(lacking && traits.contains(*lacking));
  };
  const auto fails = [&](const Item& each) {
    return may_show_as(recipe.symptom, each.failure.symptom) && has_needs(each.failure.traits);
  };
  return {std::ranges::count_if(items, fails),
          passes_.weight * static_cast<double>(std::ranges::count_if(passes_.traits, has_needs))};
}

void Grouping::drop_carriers(Recipe& recipe, const std::vector<Item>& items) const {
  for (const Feature& need : Traits(recipe.needs)) {
    if (passes_.traits.empty() || !is_carrier(need)) continue;
    Recipe wider = recipe;
    wider.needs.erase(need);
    if (!std::ranges::any_of(wider.needs, is_carried)) continue;
    // The sample of passes may have missed some, and one failure may have another cause.
    const auto [failures, passes] = outcomes_of(wider, items, need);
    if (failures > passes + std::max(1.0, passes_.weight / 2)) recipe = std::move(wider);
  }
}

void Grouping::found_group(Item& item, const std::vector<Item>& items) {
  Experiments::Reduced reduced = *item.analysis;
  for (Recipe& recipe : reduced.recipes) drop_carriers(recipe, items);
  const std::string key =
      reduced.diagnosis.empty() ? final_key(reduced.recipes.back().key()) : reduced.diagnosis;
  // A case that fails anywhere on the page makes the better example.
  if (reduced.diagnosis.empty() &&
      (!groups_.contains(key) || (groups_.at(key).recipe.needs.contains(page_position) &&
                                  !reduced.recipes.back().needs.contains(page_position))))
    groups_.insert_or_assign(key, Group{reduced.recipes.back(), reduced.query, item.failure.origin->query});
  bool is_new = false;
  for (const Recipe& recipe : reduced.recipes) {
    if (std::ranges::count(entrances_, recipe, &Entrance::recipe) > 0) continue;
    const auto [failures, passes] = outcomes_of(recipe, items);
    entrances_.push_back({recipe, key, passes < failures});
    absorb_narrower(entrances_.back(), items);
    is_new = is_new || recipe.fits(item.failure.symptom, item.failure.traits);
  }
  // Shrinking may have strayed to a second cause, so the failure itself takes the test like any other.
  item.is_settled = !is_new;
  if (item.is_settled) *item.key = key;
}

void Grouping::study(Item& item) const {
  try {
    // What is left of a failure often fits a recipe that the whole did not, which saves its analysis.
    if (item.is_cut_down) {
      if (!item.analysis) item.analysis = experiments_.analyse(item.failure);
      return;
    }
    if (auto small = experiments_.cut_down(item.failure)) {
      item.failure = std::move(*small);
      item.is_cut_down = true;
      item.refused_by.clear();
      return;
    }
  } catch (const Inconclusive&) {
    // That is like a failure that does not come again.
  }
  // No second cause can be shown, so the failure may join any group that it fits.
  const auto origin = item.failure.origin;
  item = {*origin, item.key};
  item.failure.origin = origin;
  item.is_given_up = true;
}

std::vector<Grouping::Item*> Grouping::next_studies(std::vector<Item>& items, std::size_t most) {
  std::vector<Item*> chosen;
  for (Item& item : items) {
    const auto is_alike = [&](const Item* other) { return are_alike(item.failure, other->failure); };
    if (!item.is_open() || std::ranges::any_of(chosen, is_alike)) continue;
    // A crash or a hang would hold up every study that shares its round.
    if (item.failure.symptom == Symptom::error) return chosen.empty() ? std::vector{&item} : chosen;
    chosen.push_back(&item);
    if (chosen.size() == most) break;
  }
  return chosen;
}

std::vector<std::string> Grouping::place(std::vector<Failure> failures) {
  std::vector<std::string> keys(failures.size());
  std::vector<Item> items;
  items.reserve(failures.size());
  for (Failure& failure : failures) items.push_back({std::move(failure), &keys[items.size()]});
  // A simple case that fails plainly is quick to shrink, and least likely to have two causes.
  std::ranges::stable_sort(items, {}, [](const Item& item) {
    const Failure& failure = item.failure;
    return std::tuple(failure.symptom, failure.plainness < 0.5, failure.query.property != Property::transform,
                      failure.traits.size());
  });
  try {
    // Few are studied at once while one cause may still account for all the rest.
    for (std::size_t waves = 1; groups_.size() < most_groups; ++waves) {
      while (admit(items)) {
      }
      const std::vector<Item*> studies = next_studies(items, std::min(2 * waves - 1, most_studies));
      if (studies.empty()) break;
      side_by_side(studies.size(), [&](std::size_t index) { study(*studies[index]); });
      for (Item* item : studies) {
        if (item->analysis && entrance_for(*item) == nullptr) found_group(*item, items);
      }
    }
  } catch (const OutOfTime&) {
    ran_out_of_time_ = true;
  }
  return keys;
}

std::string Grouping::final_key(std::string key) const {
  while (absorbed_.contains(key)) key = absorbed_.at(key);
  return key;
}

}  // namespace plumbline
