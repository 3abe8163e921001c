#include "harness/judge/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "cases/results/causes.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

struct Cause {
  std::string name;
  /// Null for a reading or a far side, which can show in any case.
  const Deviation* deviation = nullptr;
};

/// Between causes that explain a run equally well the earlier is named, so those that are no mistake come
/// first. The exception is a deviation that looks like a reading in some of the cases where that reading
/// shows.
std::vector<Cause> causes_under(const Standard& standard) {
  std::vector<Cause> causes;
  if (standard.is_strict) causes.push_back({std::string(far_side_cause)});
  for (std::size_t point = 0; point < choice_point_count; ++point) {
    const ChoicePointInfo& info = choice_points()[point];
    for (std::size_t reading = 0; reading < info.readings.size() && standard.settings.pinned[point];
         ++reading) {
      if (reading != standard.settings.readings[point])
        causes.push_back({fmt::format("{}={}", info.name, info.readings[reading])});
    }
  }
  for (const Deviation& deviation : deviations())
    causes.insert(deviation.fails_under.empty() ? causes.end() : causes.begin(),
                  {std::string(deviation.name), &deviation});
  return causes;
}

}  // namespace

bool can_show(const Deviation& deviation, const Case& subject, const std::vector<std::string_view>& rules) {
  if (deviation.is_about_scenes && !subject.query.scene) return false;
  return can_show_in(deviation, rules);
}

Standard allowing(Standard standard, const std::vector<std::string>& causes) {
  for (const std::string& name : causes) {
    if (const Deviation* deviation = deviation_named(name)) standard.settings.deviations.push_back(deviation);
    if (is_reading(name)) standard.settings.pin(name);
    if (name == far_side_cause) standard.is_strict = false;
  }
  return standard;
}

std::vector<std::string> diagnose(const Case& subject, const Reply& reply, const Standard& standard,
                                  const Judgement& failure, const Suspects& suspects) {
  if (failure.is_slight) return {};
  const auto attempt = [&](const std::vector<std::string>& names) {
    return judge(subject, reply, allowing(standard, names), false);
  };
  const auto can_show_in = [&](const Cause& cause, const std::vector<std::string_view>& rules) {
    const Deviation* deviation = cause.deviation;
    if (deviation == nullptr) return true;
    const bool is_suspect =
        suspects.includes ? suspects.includes(cause.name)
                          : !subject.query.scene || deviation->is_about_scenes || deviation->shows_in_scenes;
    return is_suspect && can_show(*deviation, subject, rules);
  };
  const std::vector<Cause> causes = causes_under(standard);
  std::vector<std::string> fits;
  std::vector<std::pair<const Cause*, std::vector<std::string_view>>> effective;
  for (const Cause& cause : causes) {
    if (!can_show_in(cause, failure.reachable_rules)) continue;
    Judgement judgement = attempt({cause.name});
    if (judgement.is_faultless()) fits.push_back(cause.name);
    const bool changes_result = subject.query.scene || judgement.expectation_hash != failure.expectation_hash;
    if (changes_result) effective.emplace_back(&cause, std::move(judgement.reachable_rules));
  }
  if (!fits.empty() || !suspects.tries_pairs) return fits;

  // A pair is worth trying if each changes the result alone, or if the first leads the case down another
  // path.
  for (const auto& [first, rules] : effective) {
    for (const Cause& second : causes) {
      const auto is_second = [&](const auto& each) { return each.first == &second; };
      const bool is_promising = std::any_of(effective.begin(), effective.end(), is_second)
                                    ? &second > first
                                    : rules != failure.reachable_rules && can_show_in(second, rules);
      if (!is_promising || !attempt({first->name, second.name}).is_faultless()) continue;
      const auto [earlier, later] = std::minmax({first, &second});
      return {earlier->name + "+" + later->name};
    }
  }
  return {};
}

Reply mistaken_reply(const Case& subject, Settings settings, const Deviation& deviation) {
  settings.deviations = {&deviation};
  if (subject.query.scene)
    return {Json::object(),
            {},
            rasterize(in_device_pixels(draw(subject.query, settings, settings.readings).picture,
                                       settings.device_scale))};
  settings.pinned.fill(true);
  // The oracle's own answer takes a short cut at progress 0 and 1, which a mistaken engine does not have.
  const Expectation mistaken = expectation(subject.query, settings);
  return mistaken.accept.empty() ? Reply::unsupported({}) : Reply{to_json(mistaken.accept.front())};
}

}  // namespace plumbline
