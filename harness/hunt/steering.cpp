#include "harness/hunt/steering.hpp"

#include <algorithm>

#include "oracle/deviations/deviations.hpp"

namespace plumbline {

bool Steering::Cause::may_show_in(const Words& words) const {
  return !needs.empty() &&
         std::ranges::all_of(needs, [&](const std::string& need) { return words.contains(need); });
}

void Steering::avoid(const std::string& key, const std::vector<std::string>& conditions,
                     bool is_in_baseline) {
  const Deviation* deviation = deviation_named(key);
  const long guess = is_in_baseline ? 10 : 3;
  causes_.try_emplace(
      key, Cause{deviation != nullptr ? std::vector{"rule:" + std::string(deviation->rule)} : conditions,
                 2 * guess, guess});
}

void Steering::note_case(const Words& words) {
  for (auto& [key, cause] : causes_) cause.cases += cause.may_show_in(words) ? 1 : 0;
}

void Steering::note_failure(const std::string& key) {
  if (const auto known = causes_.find(key); known != causes_.end()) ++known->second.failures;
}

double Steering::worth_of(const Words& words) const {
  // A failure is asked again, pictured and tested, which takes about as long as this many passes.
  constexpr double cost_of_failure = 30;
  double risk = 0;
  for (const auto& [key, cause] : causes_) {
    if (cause.may_show_in(words))
      risk += static_cast<double>(cause.failures) / static_cast<double>(cause.cases);
  }
  return 1 / (1 + cost_of_failure * std::min(risk, 1.0));
}

}  // namespace plumbline
