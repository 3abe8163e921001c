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

std::string diagnose(const Case& subject, const Reply& reply, const Standard& standard,
                     const Judgement& failure) {
  if (failure.is_slight) return {};
  Standard mistaken = standard;
  const auto attempt = [&](std::vector<const Deviation*> deviations) {
    mistaken.settings.deviations = std::move(deviations);
    return judge(subject, reply, mistaken, false);
  };
  // One deviation can lead the case into rules where a second shows.
  std::vector<std::pair<const Deviation*, std::vector<std::string_view>>> tried;
  for (const Deviation& deviation : deviations()) {
    if (!can_show(deviation, subject, failure.reachable_rules)) continue;
    Judgement judgement = attempt({&deviation});
    if (judgement.is_accepted()) return std::string(deviation.name);
    tried.emplace_back(&deviation, std::move(judgement.reachable_rules));
  }
  for (const auto& [first, rules] : tried) {
    for (const Deviation& second : deviations()) {
      const bool tried_as_first = &second <= first && can_show(second, subject, failure.reachable_rules);
      if (tried_as_first || !can_show(second, subject, rules) || !attempt({first, &second}).is_accepted())
        continue;
      const auto [earlier, later] = std::minmax({first, &second});
      return std::string(earlier->name) + "+" + std::string(later->name);
    }
  }
  return {};
}

}  // namespace plumbline
