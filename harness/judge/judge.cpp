#include "harness/judge/judge.hpp"

#include <algorithm>

#include "harness/judge/numbers.hpp"
#include "harness/judge/scenes.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

bool can_show(const Deviation& deviation, const Case& subject, const std::vector<std::string_view>& rules) {
  // A picture is too coarse to tell one mistake in a value from another; the other ops do that.
  if (deviation.is_about_scenes != (subject.query.scene != nullptr)) return false;
  return std::any_of(rules.begin(), rules.end(), [&](std::string_view rule) {
    return rule == deviation.rule || rule.starts_with(deviation.also_in);
  });
}

Judgement judge(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  try {
    if (subject.query.scene) return judge_scene(subject, reply, standard, explain);
    return judge_numbers(subject.query, expectation(subject.query, standard.settings), reply, standard,
                         explain);
  } catch (const QueryError& error) {
    return {Verdict::skip, std::string("no evidence: ") + error.what()};
  }
}

std::vector<std::string> diagnose(const Case& subject, const Reply& reply, const Standard& standard,
                                  const Judgement& failure) {
  if (failure.is_slight) return {};
  Standard mistaken = standard;
  const auto attempt = [&](std::vector<const Deviation*> deviations) {
    mistaken.settings.deviations = std::move(deviations);
    return judge(subject, reply, mistaken, false);
  };
  std::vector<std::string> fits;
  std::vector<std::pair<const Deviation*, std::vector<std::string_view>>> effective;
  for (const Deviation& deviation : deviations()) {
    if (!can_show(deviation, subject, failure.reachable_rules)) continue;
    Judgement judgement = attempt({&deviation});
    if (judgement.is_accepted()) fits.emplace_back(deviation.name);
    const bool changes_result = subject.query.scene || judgement.expectation_hash != failure.expectation_hash;
    if (changes_result) effective.emplace_back(&deviation, std::move(judgement.reachable_rules));
  }
  if (!fits.empty()) return fits;

  // A pair is worth trying if each changes the result alone, or if the first leads the case down another
  // path.
  for (const auto& [first, rules] : effective) {
    for (const Deviation& second : deviations()) {
      const auto is_second = [&](const auto& each) { return each.first == &second; };
      const bool is_promising = std::any_of(effective.begin(), effective.end(), is_second)
                                    ? &second > first
                                    : rules != failure.reachable_rules && can_show(second, subject, rules);
      if (!is_promising || !attempt({first, &second}).is_accepted()) continue;
      const auto [earlier, later] = std::minmax({first, &second});
      return {std::string(earlier->name) + "+" + std::string(later->name)};
    }
  }
  return {};
}

}  // namespace plumbline
