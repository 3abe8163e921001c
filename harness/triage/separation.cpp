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
    if (gain <= most_gain || !can_be_condition(feature)) continue;
    best = feature;
    most_gain = gain;
  }
  return best;
}

}  // namespace

std::vector<Trigger> separating_triggers(Symptom symptom, const std::vector<Traits>& failures,
                                         const std::vector<Traits>& passes) {
  constexpr std::size_t most_triggers = 16;
  constexpr std::size_t most_needs = 3;
  std::vector<Trigger> triggers;
  for (Cases left = all_of(failures); !is_rasterisation(symptom) && triggers.size() < most_triggers;) {
    Trigger trigger{symptom};
    Cases failed = left;
    Cases passed = all_of(passes);
    // Once most cases with the needs fail, another need would only split one cause in two.
    while (trigger.conditions.size() < most_needs &&
           (trigger.conditions.empty() || passed.size() > failed.size())) {
      const std::optional<Feature> need = best_separator(failed, passed);
      if (!need) break;
      trigger.conditions.insert(*need);
      for (Cases* cases : {&failed, &passed})
        std::erase_if(*cases, [&](const Traits* traits) { return !traits->contains(*need); });
    }
    if (trigger.conditions.empty()) break;
    std::erase_if(left, [&](const Traits* traits) { return trigger.fits(symptom, *traits); });
    triggers.push_back(std::move(trigger));
  }
  triggers.push_back({symptom});
  return triggers;
}

}  // namespace plumbline
