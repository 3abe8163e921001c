#include "reports/site/scores.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/markup/templates.hpp"
#include "reports/words/embedded.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

/// A result from a later release may be aimed at a rule that this one lacks.
long rules_on_offer(const Tally& run) {
  const Profile profile = run.summary.held_to.profile;
  return std::max<long>(run.judged_rules(), std::ranges::count_if(rules(), [&](const Rule& rule) {
                          return rule.is_in(profile);
                        }));
}

/// A good score then says little.
bool is_barely_judged(const Tally& run) {
  return 4 * run.judged_rules() < rules_on_offer(run) || 4 * run.counts.judged() < run.counts.total();
}

}  // namespace

double rules_got_right(const Tally& run) {
  return run.score().value_or(0) * static_cast<double>(run.judged_rules());
}

Json score_view(const Tally& run) {
  const auto width_of = [&](double count) {
    return fmt::format("{:.1f}", 100 * count / static_cast<double>(rules_on_offer(run)));
  };
  return Json::object({{"percent", percentage(run.score())},
                       {"judgedRules", run.judged_rules()},
                       {"allRules", rules_on_offer(run)},
                       {"judgedCases", grouped(run.counts.judged())},
                       {"allCases", grouped(run.counts.total())},
                       {"right", width_of(rules_got_right(run))},
                       {"wrong", width_of(static_cast<double>(run.judged_rules()) - rules_got_right(run))},
                       {"isThin", is_barely_judged(run)},
                       {"unfinished", !run.summary.is_complete}});
}

Json share_view(std::optional<double> share) {
  const char* level = !share          ? "none"
                      : *share == 1   ? "full"
                      : *share >= 0.9 ? "near"
                      : *share >= 0.5 ? "weak"
                                      : "poor";
  return Json::object({{"percent", percentage(share)}, {"level", level}, {"isJudged", share.has_value()}});
}

Json AreaScore::view() const {
  Json json = share_view(score());
  json.set("area", area);
  json.set("judgedRules", judged);
  json.set("allRules", rules);
  return json;
}

std::vector<AreaScore> area_scores(const Tally& run) {
  std::vector<AreaScore> areas;
  const Profile profile = run.summary.held_to.profile;
  for (const Rule& rule : rules()) {
    if (!rule.is_in(profile)) continue;
    const auto known = std::ranges::find(areas, rule.area, &AreaScore::area);
    AreaScore& area = known != areas.end() ? *known : areas.emplace_back(AreaScore{rule.area});
    const auto found = run.rules.find(rule.id);
    const auto score = found == run.rules.end() ? std::nullopt : found->second.counts.score();
    ++area.rules;
    area.judged += score ? 1 : 0;
    area.sum += score.value_or(0);
  }
  return areas;
}

std::string badge_of(const Tally& run) {
  constexpr std::size_t width_of_letter = 7;
  const bool is_complete = run.summary.is_complete;
  const std::string label = "CSS Transforms · " + abridged_text(run.summary.name, 40);
  const std::string result =
      !is_complete   ? "incomplete"
      : !run.score() ? "not judged"
                     : fmt::format("{} on {}/{} rules, {}", percentage(run.score()), run.judged_rules(),
                                   rules_on_offer(run), counted(run.counts.judged(), "case"));
  const std::size_t label_width = width_of_letter * label.size() + 4;
  const std::size_t result_width = width_of_letter * result.size() + 8;
  const char* color = !is_complete || is_barely_judged(run) ? "#595959"
                      : run.counts.bad() == 0               ? "#1a7f37"
                                                            : "#9a6700";
  return fill_template(report_file("site/templates/badge.svg"),
                       Json::object({{"label", label},
                                     {"result", result},
                                     {"labelWidth", label_width},
                                     {"width", label_width + result_width},
                                     {"middle", label_width + result_width / 2},
                                     {"color", color}}));
}

}  // namespace plumbline
