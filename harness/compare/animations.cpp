#include "harness/compare/animations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/documents/spelling.hpp"

namespace plumbline {
namespace {

/// Offsets that are closer than this are one, which a minifier has rounded.
constexpr double rounding_of_offsets = 1e-5;

const std::vector<KeyframeValue>& track_in(const Keyframes& keyframes, const std::string& property) {
  static const std::vector<KeyframeValue> none;
  const auto found = keyframes.tracks.find(property);
  return found != keyframes.tracks.end() ? found->second : none;
}

std::string offset_of(const KeyframeValue& frame) {
  return fmt::format("{}{}{:.6g}%", frame.block->range, frame.block->range.empty() ? "" : " ",
                     100 * frame.block->offset.to_double());
}

bool are_at_one_offset(const KeyframeValue& before, const KeyframeValue& after) {
  const double first = before.block->offset.to_double();
  const double second = after.block->offset.to_double();
  const auto is_end = [](double offset) { return offset == 0 || offset == 1; };
  return before.block->range == after.block->range && std::abs(first - second) <= rounding_of_offsets &&
         is_end(first) == is_end(second);
}

std::string place_in_words(const Keyframes& keyframes, bool with_layer) {
  return fmt::format("{}{}{}", fmt::join(keyframes.rule->conditions, " "),
                     with_layer && !keyframes.layer.empty() ? " @layer " + keyframes.layer : "",
                     keyframes.rule->prefix == "-moz-" ? " for Firefox alone" : "");
}

}  // namespace

std::set<std::string> AnimationComparer::counted_properties_of(const Keyframes& keyframes) const {
  std::set<std::string> names;
  for (const auto& [name, track] : keyframes.tracks) {
    if (name != "animation-timing-function" && !name.starts_with("transition") && values_.survey.counts(name))
      names.insert(name);
  }
  if (!names.empty()) names.insert("animation-timing-function");
  return names;
}

/// The interval is the one before the frame at `end`. Past either end of a track lies the element's own
/// value.
std::optional<Difference> AnimationComparer::compare_interval(const std::string& property, const Rules& rules,
                                                              std::size_t end) const {
  std::array<Animation, 2> animations;
  std::array<double, 2> span{0, 1};
  bool are_spelt_alike = true;
  for (const std::size_t place : {0, 1}) {
    if (end + place == 0 || end + place > track_in(*rules[0], property).size()) continue;
    const std::array frames{track_in(*rules[0], property)[end + place - 1],
                            track_in(*rules[1], property)[end + place - 1]};
    are_spelt_alike = are_spelt_alike && values_.are_spelt_alike(*frames[0].longhand, *frames[1].longhand);
    span[place] = frames[0].block->offset.to_double();
    for (const std::size_t side : {0, 1}) {
      const auto* composite = std::ranges::find(composite_names, tidied(frames[side].composition));
      (place == 0 ? animations[side].from : animations[side].to) = {
          frames[side].longhand->value, composite != composite_names.end()
                                            ? static_cast<Composite>(composite - composite_names.begin())
                                            : Composite::replace};
    }
  }
  const bool is_whole = animations[0].from.value && animations[0].to.value;
  if (are_spelt_alike || (span[0] == span[1] && !is_whole)) return std::nullopt;
  const auto compare = [&](const std::optional<std::string>& underlying) {
    for (Animation& each : animations) each.underlying = underlying;
    return values_.in_motion(require_property(property), animations, span);
  };
  if (is_whole && !animations[0].uses_composition()) {
    if (auto difference = compare(std::nullopt);
        difference || !values_.survey.counts("animation-composition"))
      return difference;
    return Difference{.cause = "its values are written differently, and may be added to others",
                      .is_unchecked = true};
  }
  return values_.with_any_partner(property, compare);
}

std::optional<Difference> AnimationComparer::compare_tracks(const std::string& property, const Rules& rules) {
  const std::vector<KeyframeValue>& before = track_in(*rules[0], property);
  const std::vector<KeyframeValue>& after = track_in(*rules[1], property);
  const auto placed = [&](std::optional<Difference> difference, std::size_t index) {
    if (difference && !before.empty())
      difference->before = side_of(*before[std::min(index, before.size() - 1)].declaration, *rules[0]->rule);
    if (difference && !after.empty())
      difference->after = side_of(*after[std::min(index, after.size() - 1)].declaration, *rules[1]->rule);
    return difference;
  };
  const bool is_transform = property_named(property).has_value();
  if (before.empty() != after.empty())
    return placed(
        Difference{.cause = fmt::format("it {} sets {}", before.empty() ? "now" : "no longer", property),
                   .is_unchecked = !is_transform},
        0);
  if (const auto [first, second] = std::ranges::mismatch(before, after, are_at_one_offset);
      first != before.end() || second != after.end())
    return placed(
        Difference{.cause = fmt::format(
                       "where {} had {}, it has {}", property,
                       first != before.end() ? "a keyframe at " + offset_of(*first) : "no more keyframes",
                       second != after.end() ? "one at " + offset_of(*second) : "none"),
                   .is_unchecked = true},
        first - before.begin());
  std::optional<Difference> largest;
  for (std::size_t index = 0; index < before.size(); ++index) {
    const std::string at = "at " + offset_of(before[index]) + ", ";
    for (const auto& [member, what] :
         {std::pair{&KeyframeValue::easing, "easing"}, {&KeyframeValue::composition, "composition"}}) {
      if (!values_.are_spelt_alike(before[index].*member, after[index].*member))
        return placed(Difference{.cause = fmt::format("{}its {} was '{:.60}' and is '{:.60}'", at, what,
                                                      before[index].*member, after[index].*member)},
                      index);
    }
    const Longhand& first = *before[index].longhand;
    const Longhand& second = *after[index].longhand;
    if (values_.are_spelt_alike(first, second)) continue;
    const bool is_interpolated = is_transform && first.is_certain && second.is_certain &&
                                 !first.is_wide_keyword() && !second.is_wide_keyword();
    auto difference =
        is_interpolated ? compare_interval(property, rules, index) : values_.in_rule(first, second);
    if (difference && !is_interpolated) difference->cause.insert(0, at);
    if (is_interpolated) keep_larger(difference, compare_interval(property, rules, index + 1));
    if (difference && is_transform) difference->about = Difference::About::value;
    keep_larger(largest, placed(std::move(difference), index));
  }
  return largest;
}

void AnimationComparer::compare_rules(const Rules& rules, const std::function<void(Difference)>& add) {
  std::set<std::string> names = counted_properties_of(*rules[0]);
  names.merge(counted_properties_of(*rules[1]));
  for (const std::string& name : names) {
    if (auto difference = compare_tracks(name, rules)) add(std::move(*difference));
  }
}

void AnimationComparer::compare(const Names& names) {
  static const std::vector<Keyframes> none;
  std::array<const std::vector<Keyframes>*, 2> lists{};
  std::array<std::set<std::string>, 2> definers;
  std::array<Difference::Side, 2> sides;
  bool counts = false;
  for (const std::size_t side : {0, 1}) {
    const auto found = digests_[side]->animations.find(names[side]);
    lists[side] = found != digests_[side]->animations.end() ? &found->second : &none;
    if (values_.survey.definers[side].contains(names[side]))
      definers[side] = values_.survey.definers[side].at(names[side]);
    for (const Keyframes& each : *lists[side]) {
      counts = counts || !counted_properties_of(each).empty();
      sides[side] = {each.rule->line, "@keyframes " + names[side], std::string(each.rule->file)};
    }
  }
  const std::size_t known = differences_.all.size();
  const auto add = [&](Difference difference) {
    difference.subject = "@keyframes " + names[names[0].empty() ? 1 : 0];
    if (difference.before.line == 0) difference.before = sides[0];
    if (difference.after.line == 0) difference.after = sides[1];
    differences_.all.push_back(std::move(difference));
  };
  const bool is_shared = definers[0].size() > 1 || definers[1].size() > 1;
  const auto places_of = [&](std::size_t side) {
    std::vector<std::string> places;
    for (const Keyframes& each : *lists[side])
      places.push_back(place_in_words(each, is_shared || lists[side]->size() > 1));
    return places;
  };
  if (lists[0]->empty() && lists[1]->empty()) {
    if (names[0] != names[1])
      add({.cause = fmt::format("{} is run in its place, and this file defines neither", names[1]),
           .is_unchecked = true});
  } else if (is_shared && definers[0] != definers[1]) {
    add({.cause = fmt::format(
             "files share the names of their keyframes: {} was defined in {}, and {} is defined in {}",
             names[0], fmt::join(definers[0], " and "), names[1], fmt::join(definers[1], " and ")),
         .is_unchecked = true});
  } else if (!counts && !is_shared) {
    return;
  } else if (lists[0]->empty() || lists[1]->empty()) {
    add({.cause = "the other file has no such animation", .is_unchecked = true});
  } else if (places_of(0) != places_of(1)) {
    add({.cause = fmt::format("its rules stood in {}, and stand in {}", places_of(0), places_of(1)),
         .is_unchecked = true});
  } else {
    for (std::size_t index = 0; index < lists[0]->size(); ++index)
      compare_rules({&(*lists[0])[index], &(*lists[1])[index]}, add);
  }
  differences_.alike += counts && differences_.all.size() == known ? 1 : 0;
}

void AnimationComparer::run() {
  std::array<std::map<std::string, std::string>, 2> partners;
  for (const Names& names : pairs_) {
    for (const std::size_t side : {0, 1}) {
      const auto [known, is_new] = partners[side].emplace(names[side], names[1 - side]);
      const auto rules = digests_[side]->animations.find(names[side]);
      if (is_new || rules == digests_[side]->animations.end()) continue;
      Difference& merged = differences_.all.emplace_back(Difference{
          "@keyframes " + names[side],
          fmt::format("it stands for both {} and {}, so a change from one to the other starts no animation",
                      known->second, names[1 - side])});
      merged.is_unchecked = true;
      (side == 0 ? merged.before : merged.after).line = rules->second.back().rule->line;
    }
  }
  for (const std::size_t side : {0, 1}) {
    for (const auto& [name, rules] : digests_[side]->animations) {
      const bool is_pinned = values_.survey.pinned_names.contains(name);
      if (!is_pinned && partners[side].contains(name)) continue;
      // The same name may have gone to another animation.
      Names names{name, name};
      if (!is_pinned && partners[1 - side].contains(name)) names[1 - side].clear();
      pairs_.insert(names);
    }
  }
  for (const Names& names : pairs_) compare(names);
}

}  // namespace plumbline
