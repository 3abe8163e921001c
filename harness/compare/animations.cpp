#include "harness/compare/animations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/spelling.hpp"

namespace plumbline {
namespace {

/// Offsets that are closer than this are one, which a minifier has rounded.
constexpr double rounding_of_offsets = 1e-5;

/// A difference that is known comes before one that is only possible, and then the larger before the smaller.
void keep_larger(std::optional<Difference>& kept, std::optional<Difference> other) {
  const auto rank = [](const Difference& each) { return std::pair(!each.is_unmatched, each.distance); };
  if (other && (!kept || rank(*other) > rank(*kept))) kept = std::move(other);
}

}  // namespace

Query on_sample_box(Op op, Property property) {
  return {op, property, {}, {Decimal::of(240), Decimal::of(130)}, Decimal::of(15), Decimal::of(17)};
}

std::optional<Difference> difference_in_motion(
    const Meanings& meanings, Property property, double start, double end,
    const std::function<std::array<Animation, 2>(const Decimal&)>& at) {
  std::optional<Difference> largest;
  // No whole number of turns that anyone writes comes back to the start at all three.
  for (const double share : {0.5, 0.137, 0.863}) {
    const double progress = std::lerp(start, end, share);
    std::array queries{on_sample_box(Op::interpolate, property), on_sample_box(Op::interpolate, property)};
    const std::array<Animation, 2> animations = at(to_decimal(progress));
    for (const std::size_t side : {0, 1}) queries[side].animation = animations[side];
    auto difference = meanings.difference_between(queries[0], queries[1]);
    if (difference) difference->cause = fmt::format("at {:.4g}%, {}", 100 * progress, difference->cause);
    keep_larger(largest, std::move(difference));
  }
  return largest;
}

std::optional<Difference> AnimationComparer::compare_tracks(std::array<Track, 2> tracks, Property property,
                                                            const Target& target) {
  std::map<double, Decimal> offsets;
  for (Track& track : tracks) {
    for (TrackFrame& frame : track) {
      const double offset = frame.offset.to_double();
      const auto near = offsets.lower_bound(offset - rounding_of_offsets);
      if (&track == &tracks[1] && near != offsets.end() && near->first <= offset + rounding_of_offsets &&
          near->first > 0 && near->first < 1)
        frame.offset = near->second;
    }
    for (const TrackFrame& frame : track) offsets.emplace(frame.offset.to_double(), frame.offset);
  }
  const auto at = [&](const Decimal& progress) {
    std::array<Animation, 2> animations;
    for (const std::size_t side : {0, 1}) {
      const SheetView& view = views_[side];
      Animation& animation = animations[side] = view.sampled(tracks[side], progress, target);
      const CssDeclaration* own =
          target.selector != nullptr ? view.declaration_of(target, name_of(property)) : nullptr;
      if (own != nullptr && (!animation.from.value || !animation.to.value || animation.uses_composition()))
        animation.underlying = view.value_of(*own, target);
    }
    return animations;
  };
  std::optional<Difference> largest;
  for (auto start = offsets.begin(), end = std::next(start); end != offsets.end(); ++start, ++end) {
    auto difference = difference_in_motion(meanings_, property, start->first, end->first, at);
    if (!difference) continue;
    for (const std::size_t side : {0, 1}) {
      if (tracks[side].empty()) continue;
      const auto frame = end_of_interval(tracks[side], (start->first + end->first) / 2);
      (side == 0 ? difference->before : difference->after).line =
          (frame->declaration != nullptr ? frame : frame - 1)->line;
    }
    keep_larger(largest, std::move(difference));
  }
  if (largest || tracks[0].empty() == tracks[1].empty()) return largest;
  return Difference{.cause = fmt::format(
                        "it {} animates {}, which {}", tracks[0].empty() ? "now" : "no longer",
                        name_of(property),
                        has_matrix(property) ? "makes a stacking context" : "overrides the element's own")};
}

void AnimationComparer::compare_rules(const std::array<const KeyframesRule*, 2>& rules,
                                      const Target& target) {
  const KeyframesRule& named = *rules[rules[0] != nullptr ? 0 : 1];
  const std::string subject = fmt::format("{}{}@keyframes {}", fmt::join(named.conditions, " "),
                                          named.conditions.empty() ? "" : " ", named.name);
  const auto add = [&](Difference difference) {
    difference.subject = subject;
    if (difference.before.line == 0 && rules[0] != nullptr) difference.before.line = rules[0]->line;
    if (difference.after.line == 0 && rules[1] != nullptr) difference.after.line = rules[1]->line;
    if (done_.insert(difference.in_words()).second) differences_.all.push_back(std::move(difference));
  };
  if (rules[0] == nullptr || rules[1] == nullptr)
    return add({.cause = "the other file has no such animation", .is_unmatched = true});
  std::string key = fmt::format("{} {}", fmt::ptr(rules[0]), fmt::ptr(rules[1]));
  bool is_alike = true;
  for (const PropertyInfo& info : properties()) {
    std::array tracks{track_of(*rules[0], info.property), track_of(*rules[1], info.property)};
    if (tracks[0].empty() && tracks[1].empty()) continue;
    auto difference = compare_tracks(std::move(tracks), info.property, target);
    is_alike = is_alike && !difference;
    if (difference) add(std::move(*difference));
  }
  if (done_.insert(key).second && is_alike) ++differences_.alike;
}

void AnimationComparer::compare(const std::array<std::string, 2>& names, const Target& target) {
  std::string key = fmt::format("{}", fmt::join(names, "\n"));
  std::map<RuleConditions, std::array<const KeyframesRule*, 2>> pairs;
  for (const std::size_t side : {0, 1}) {
    const SheetView& view = views_[side];
    paired_[side].insert(names[side]);
    if (!view.animations.contains(names[side])) continue;
    for (const auto& [conditions, rule] : view.animations.at(names[side])) pairs[conditions][side] = rule;
    for (const PropertyInfo& info : properties()) {
      const CssDeclaration* own =
          target.selector != nullptr ? view.declaration_of(target, info.name) : nullptr;
      key += "\n" + (own != nullptr ? comparable(own->value) : "");
    }
  }
  if (!done_.insert(key).second) return;
  for (const auto& [conditions, rules] : pairs) compare_rules(rules, target);
}

void AnimationComparer::compare_the_rest() {
  for (const std::size_t side : {0, 1}) {
    for (const auto& [name, rules] : views_[side].animations) {
      if (paired_[side].contains(name)) continue;
      // The same name may have gone to another animation.
      std::array<std::string, 2> names;
      names[side] = name;
      names[1 - side] = paired_[1 - side].contains(name) ? "" : name;
      compare(names, {});
    }
  }
}

}  // namespace plumbline
