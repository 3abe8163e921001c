#include "harness/judge/judge.hpp"

#include <algorithm>

#include "harness/judge/numbers.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

bool can_show(const Deviation& deviation, const std::vector<std::string_view>& rules) {
  return std::any_of(rules.begin(), rules.end(),
                     [&](std::string_view rule) { return rule == deviation.rule || rule.starts_with(deviation.also_in); });
}

}  // namespace

Judgement judge(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  try {
    return judge_numbers(subject.query, reply, standard, explain);
  } catch (const QueryError& error) {
    return {Verdict::skip, std::string("no evidence: ") + error.what()};
  }
}

std::string diagnose(const Case& subject, const Reply& reply, const Standard& standard, const Judgement& failure) {
  Standard mistaken = standard;
  const auto attempt = [&](std::vector<const Deviation*> deviations) {
    mistaken.settings.deviations = std::move(deviations);
    return judge(subject, reply, mistaken, false);
  };
  // One deviation can lead the case into rules where a second shows.
  std::vector<std::pair<const Deviation*, std::vector<std::string_view>>> tried;
  for (const Deviation& deviation : deviations()) {
    if (!can_show(deviation, failure.reachable_rules)) continue;
    Judgement judgement = attempt({&deviation});
    if (judgement.is_accepted()) return std::string(deviation.name);
    tried.emplace_back(&deviation, std::move(judgement.reachable_rules));
  }
  for (const auto& [first, rules] : tried) {
    for (const Deviation& second : deviations()) {
      const bool tried_as_first = &second <= first && can_show(second, failure.reachable_rules);
      if (tried_as_first || !can_show(second, rules) || !attempt({first, &second}).is_accepted()) continue;
      const auto [earlier, later] = std::minmax({first, &second});
      return std::string(earlier->name) + "+" + std::string(later->name);
    }
  }
  return {};
}

}  // namespace plumbline
