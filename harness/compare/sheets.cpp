#include "harness/compare/sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

#include "cases/documents/spelling.hpp"
#include "harness/compare/animations.hpp"

namespace plumbline {
namespace {

using About = Difference::About;

/// These are all the assignments of one longhand that each sheet makes with one reach and one rank. Each but
/// the first is one that an engine may drop, and so fall back on those before it.
using Chain = std::array<std::vector<const Assignment*>, 2>;

std::string key_of_reach(const Assignment& assignment) {
  return fmt::format("{}\n{}\n{}", assignment.reach->in_words(), assignment.rank(), assignment.reach->needs);
}

/// Says how the places of two assignments with one selector differ.
Difference change_of_place(const Assignment& before, const Assignment& after) {
  const Reach& first = *before.reach;
  const Reach& second = *after.reach;
  const auto change = [](std::string_view what, const std::string& old, const std::string& now) {
    return Difference{
        .cause = fmt::format(fmt::runtime(what), old.empty() ? "none" : old, now.empty() ? "none" : now),
        .is_unchecked = true};
  };
  const auto conditions_of = [](const Reach& each) {
    return fmt::format("{}", fmt::join(each.rule->conditions, " "));
  };
  if (first.rule->conditions != second.rule->conditions)
    return change("its conditions were {}, and are {}", conditions_of(first), conditions_of(second));
  if (first.layer != second.layer) return change("its layer was {}, and is {}", first.layer, second.layer);
  if (first.needs != second.needs)
    return change(
        "an engine drops a whole rule for a selector that it does not know: such selectors were {}, and are "
        "{}",
        first.needs, second.needs);
  if (first.specificity != second.specificity)
    return change("its specificity was {}, and is {}", fmt::format("{}", first.specificity),
                  fmt::format("{}", second.specificity));
  return {.cause = "only one of the two is !important"};
}

class SheetComparer {
 public:
  SheetComparer(const Survey::Pair& digests, ValueComparer values, Differences& differences)
      : digests_(digests), survey_(values.survey), values_(std::move(values)), differences_(differences) {}

  void run() {
    for (const std::size_t side : {0, 1}) {
      for (const Assignment& each : digests_[side]->assignments) {
        if (!survey_.counts(each.longhand->name)) continue;
        const auto [known, is_new] = index_.try_emplace(each.longhand->name + "\n" + key_of_reach(each));
        if (is_new) known->second = &chains_.emplace_back();
        (*known->second)[side].push_back(&each);
        subjects_.insert(each.reach->in_words());
      }
    }
    pair_those_that_moved();
    for (Chain& chain : chains_) compare_folded(chain);
    for (const Chain& chain : chains_) compare_chain(chain);
    compare_order(std::move(counterparts_), values_, differences_);
    for (const Difference& each : differences_.all) subjects_.erase(each.subject);
    differences_.alike += std::ssize(subjects_);
    compare_layers(digests_, survey_, differences_);
    animations_.run();
  }

 private:
  /// The longhands of one shorthand share a message.
  void add(Difference difference, const Counterparts& pair) {
    difference.subject = pair[pair[0] != nullptr ? 0 : 1]->reach->in_words();

    std::array<const CssDeclaration*, 2> declarations{};
    for (const std::size_t side : {0, 1}) {
      if (pair[side] == nullptr) continue;
      declarations[side] = pair[side]->declaration;
      Difference::Side& shown = side == 0 ? difference.before : difference.after;
      if (shown.line == 0) shown = pair[side]->side();
    }
    const auto [known, is_new] =
        reported_.try_emplace({difference.subject, declarations}, differences_.all.size());
    if (is_new) return differences_.all.push_back(std::move(difference));
    Difference& earlier = differences_.all[known->second];
    if (earlier.cause.find(difference.cause) == std::string::npos) earlier.cause += "; " + difference.cause;
    earlier.is_unchecked = earlier.is_unchecked && difference.is_unchecked;
  }

  /// What one sheet alone has may be in the other under other conditions, or with another rank.
  void pair_those_that_moved() {
    std::map<std::pair<std::string, std::string>, std::array<std::deque<Chain*>, 2>> alone;
    for (Chain& chain : chains_) {
      const std::size_t side = chain[0].empty() ? 1 : 0;
      if (chain[1 - side].empty())
        alone[{chain[side].back()->reach->text, chain[side].back()->longhand->name}][side].push_back(&chain);
    }
    for (auto& [key, sides] : alone) {
      for (std::size_t index = 0; index < sides[0].size() && index < sides[1].size(); ++index) {
        const Counterparts pair{(*sides[0][index])[0].back(), (*sides[1][index])[1].back()};
        add(change_of_place(*pair[0], *pair[1]), pair);
        *sides[0][index] = *sides[1][index] = {};
      }
    }
  }

  /// A minifier may fold translate, rotate and scale into transform, so where one of the four is gone they
  /// are compared together. They still override other rules one by one.
  void compare_folded(Chain& chain) {
    const std::size_t own_side = chain[0].empty() ? 1 : 0;
    if (!chain[1 - own_side].empty() || chain[own_side].empty()) return;
    const Assignment& alone = *chain[own_side].back();
    const auto own_property = property_named(alone.longhand->name);
    if (!own_property) return;
    std::array<Declarations, 2> styles;
    std::array<Difference::Side, 2> sides;
    bool is_settled = true;
    for (const PropertyInfo& info : properties()) {
      const auto found = index_.find(fmt::format("{}\n{}", info.name, key_of_reach(alone)));
      if (found == index_.end() ||
          (info.property != *own_property && !(has_matrix(info.property) && has_matrix(*own_property))))
        continue;
      for (const std::size_t side : {0, 1}) {
        const std::vector<const Assignment*> all = std::exchange((*found->second)[side], {});
        styles[side].emplace_back(info.name, all.empty() ? info.initial : all.back()->longhand->value);
        if (all.empty()) continue;
        is_settled = is_settled && all.size() == 1 && all.back()->longhand->is_certain &&
                     !all.back()->longhand->is_opaque;
        const Difference::Side shown = all.back()->side();
        sides[side] =
            sides[side].line == 0
                ? shown
                : Difference::Side{sides[side].line, sides[side].value + "; " + shown.value, shown.file};
      }
    }
    const bool is_folded = sides[0].line > 0 && sides[1].line > 0;
    std::optional<Difference> difference = values_.at_rest(styles);
    const bool has_company = survey_.movers[0].size() > 1 || survey_.movers[1].size() > 1 ||
                             survey_.may_mix("transform") || survey_.may_mix(alone.longhand->name);
    if (!difference && is_folded && is_settled && !has_company) return;
    const std::string change =
        fmt::format("it {} sets {}", own_side == 0 ? "no longer" : "now", alone.longhand->name);
    if (!difference) {
      difference = {.cause = change + ", which overrides other rules",
                    .is_unchecked = true,
                    .about = About::other_rules};
    } else {
      difference->about = About::value;
      if (!is_folded) difference->cause = fmt::format("{}, and {}", change, difference->cause);
    }
    std::tie(difference->before, difference->after) = std::tie(sides[0], sides[1]);
    add(std::move(*difference), {own_side == 0 ? &alone : nullptr, own_side == 1 ? &alone : nullptr});
  }

  void compare_chain(const Chain& chain) {
    const std::size_t shared = std::min(chain[0].size(), chain[1].size());
    for (const std::size_t side : {0, 1}) {
      for (const Assignment* each : std::span(chain[side]).first(chain[side].size() - shared))
        add_lone(*each, side, shared > 0);
    }
    for (long back = static_cast<long>(shared); back > 0; --back) {
      const Counterparts pair{chain[0].end()[-back], chain[1].end()[-back]};
      counterparts_.push_back(pair);
      if (pair_animations(*pair[0]->longhand, *pair[1]->longhand)) continue;
      auto difference = values_.in_rule(*pair[0]->longhand, *pair[1]->longhand);
      if (difference &&
          (property_named(pair[0]->longhand->name) || is_custom_property(pair[0]->longhand->name)))
        difference->about = About::value;
      if (difference) add(std::move(*difference), pair);
    }
  }

  void add_lone(const Assignment& assignment, std::size_t side, bool is_fallback) {
    const Longhand& longhand = *assignment.longhand;
    const CountedProperty* counted = counted_property(longhand.name);
    // A transition of harmless properties alone matters only by overriding one of others.
    if (survey_.value_of(longhand).empty() && counted != nullptr && !survey_.has_counted_transitions) return;
    const bool moves = counted != nullptr && counted->moves && longhand.is_certain && !is_fallback &&
                       !survey_.value_of(longhand).empty() &&
                       !values_.are_spelt_alike(longhand.value, counted->initial);
    add({.cause = fmt::format("it {} {} {}", side == 0 ? "no longer" : "now",
                              is_fallback ? "has a fallback for" : "sets", assignment.declaration->name),
         .is_unchecked = !moves},
        {side == 0 ? &assignment : nullptr, side == 1 ? &assignment : nullptr});
  }

  /// Returns false unless both are lists of keyframes, of one length and with `none` in the same places.
  bool pair_animations(const Longhand& before, const Longhand& after) {
    if (before.name != "animation-name" || !before.is_certain || !after.is_certain || before.is_opaque ||
        after.is_opaque)
      return false;
    const std::array names{animation_names_in(before.value), animation_names_in(after.value)};
    if (!std::ranges::equal(names[0], names[1], {}, &std::string::empty, &std::string::empty)) return false;
    for (std::size_t index = 0; index < names[0].size(); ++index) {
      if (!names[0][index].empty()) animations_.pair(names[0][index], names[1][index]);
    }
    return true;
  }

  Survey::Pair digests_;
  const Survey& survey_;
  ValueComparer values_;
  Differences& differences_;
  AnimationComparer animations_{digests_, values_, differences_};
  std::deque<Chain> chains_;
  std::unordered_map<std::string, Chain*> index_;
  std::vector<Counterparts> counterparts_;
  /// These are the selectors, each with its conditions.
  std::unordered_set<std::string> subjects_;
  std::map<std::pair<std::string, std::array<const CssDeclaration*, 2>>, std::size_t> reported_;
};

}  // namespace

void compare_sheets(const Survey::Pair& digests, const Survey& survey, int digits, Differences& differences) {
  SheetComparer(digests, {survey, digits}, differences).run();
  compare_unread_rules(digests, survey, digits, differences);
}

void compare_sheets(const Survey::Pair& digests, int digits, Differences& differences) {
  compare_sheets(digests, Survey(digests), digits, differences);
}

void compare_rules_of(const Survey::Pair& digests, int digits, Differences& differences) {
  const Survey survey(digests);
  SheetComparer(digests, {survey, digits, false}, differences).run();
}

}  // namespace plumbline
