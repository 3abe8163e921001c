#include "harness/compare/sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/spelling.hpp"
#include "harness/compare/animations.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

/// This is a selector under some conditions, with the line of its first rule in each sheet, or else 0.
struct SelectorInUse {
  Target target;
  std::array<long, 2> lines{};
  std::set<std::string> variables;
};

/// This is what a sheet gives one subject.
struct Styled {
  Query element = on_sample_box(Op::element);
  /// This is the style in words, as it was written.
  std::string written;
  long line = 0;
};

class SheetComparer {
 public:
  SheetComparer(const Sheet& before, const Sheet& after, const Meanings& meanings, Differences& differences)
      : views_{SheetView(before), SheetView(after)}, meanings_(meanings), differences_(differences) {}

  void run() {
    for (const SheetView& view : views_) find_consumers(view.sheet);
    for (const std::size_t side : {0, 1}) find_subjects(side);
    for (const auto& [name, subject] : subjects_) {
      name_ = &name;
      subject_ = &subject;
      const std::size_t known = differences_.all.size();
      compare_at_rest();
      for (const std::string& variable : subject.variables) compare_variable(variable);
      compare_animation_names();
      differences_.alike += differences_.all.size() == known ? 1 : 0;
    }
    animations_.compare_the_rest();
    compare_imports();
  }

 private:
  /// Finds, for each custom property that can end up in a transform, one declaration through which it does.
  void find_consumers(const Sheet& sheet) {
    std::multimap<std::string, std::string_view> values;
    std::vector<std::pair<std::string_view, const CssDeclaration*>> pending;
    const auto take_in = [&](const std::vector<CssDeclaration>& declarations) {
      for (const CssDeclaration& each : declarations) {
        if (is_custom_property(each.name)) values.emplace(each.name, each.value);
        if (property_named(canonical_name(each.name))) pending.emplace_back(each.value, &each);
      }
    };
    for (const StyleRule& rule : sheet.rules) take_in(rule.declarations);
    for (const KeyframesRule& rule : sheet.keyframes) {
      for (const KeyframeBlock& block : rule.blocks) take_in(block.declarations);
    }
    for (std::size_t index = 0; index < pending.size(); ++index) {
      const auto [value, consumer] = pending[index];
      for (const std::string& name : variables_in(value)) {
        if (!consumers_.emplace(name, consumer).second) continue;
        for (auto [each, end] = values.equal_range(name); each != end; ++each)
          pending.emplace_back(each->second, consumer);
      }
    }
  }

  void find_subjects(std::size_t side) {
    static const Selector universal{{}};
    for (const auto& [name, registration] : views_[side].sheet.registrations) {
      if (consumers_.contains(name))
        subjects_.try_emplace("*", SelectorInUse{{&universal}}).first->second.variables.insert(name);
    }
    for (const StyleRule& rule : views_[side].sheet.rules) {
      std::set<std::string> variables;
      bool matters = false;
      for (const CssDeclaration& each : rule.declarations) {
        const std::string name = canonical_name(each.name);
        if (consumers_.contains(name)) variables.insert(name);
        matters = matters || property_named(name) || name == "animation" || name == "animation-name" ||
                  std::ranges::count(grouping_properties(), name) > 0;
      }
      if (!matters && variables.empty()) continue;
      for (const Selector& selector : rule.selectors) {
        const std::string name =
            fmt::format("{}{}{}", text_of(selector), rule.conditions.empty() ? "" : " in ",
                        fmt::join(rule.conditions, " "));
        SelectorInUse& subject =
            subjects_.try_emplace(name, SelectorInUse{{&selector, rule.conditions}}).first->second;
        if (subject.lines[side] == 0) subject.lines[side] = rule.line;
        subject.variables.insert(variables.begin(), variables.end());
      }
    }
  }

  [[nodiscard]] std::array<const CssDeclaration*, 2> declarations_of(std::string_view name) const {
    return {views_[0].declaration_of(subject_->target, name),
            views_[1].declaration_of(subject_->target, name)};
  }

  [[nodiscard]] Difference::Side side_of(std::size_t side, const CssDeclaration* declaration) const {
    if (declaration == nullptr) return {subject_->lines[side]};
    return {declaration->line, fmt::format("{}: {}{}", declaration->name, tidied(declaration->value),
                                           declaration->is_important ? " !important" : "")};
  }

  void add(Difference difference) {
    difference.subject = *name_;
    differences_.all.push_back(std::move(difference));
  }

  void add(Difference difference, const std::array<const CssDeclaration*, 2>& declarations) {
    difference.before = side_of(0, declarations[0]);
    difference.after = side_of(1, declarations[1]);
    add(std::move(difference));
  }

  /// Returns false if the values differ and cannot be worked out.
  bool take_in(std::string_view name, std::array<Styled, 2>& styles) {
    const auto declarations = declarations_of(name);
    std::array<Settled, 2> values;
    std::array<std::string, 2> texts;
    for (const std::size_t side : {0, 1}) {
      if (declarations[side] == nullptr) continue;
      values[side] = views_[side].cascade.settled(declarations[side]->value, subject_->target);
      texts[side] = comparable(declarations[side]->value);
    }
    if (const std::string& obstacle = values[values[0].obstacle.empty() ? 1 : 0].obstacle;
        !obstacle.empty()) {
      if (texts[0] != texts[1])
        add({.cause = "the values are written differently, and " + obstacle, .is_unmatched = true},
            declarations);
      return texts[0] == texts[1];
    }
    for (const std::size_t side : {0, 1}) {
      if (declarations[side] == nullptr) continue;
      Styled& styled = styles[side];
      styled.element.style.emplace_back(name, values[side].value);
      styled.written += (styled.written.empty() ? "" : "; ") + side_of(side, declarations[side]).value;
      if (styled.line == 0) styled.line = declarations[side]->line;
    }
    return true;
  }

  [[nodiscard]] std::optional<Difference> difference_between(const std::array<Styled, 2>& styles) const {
    const auto& [before, after] = styles;
    if (auto difference = meanings_.difference_between(before.element, after.element)) return difference;
    // These take effect together with other rules too, so they count even where this one has no transform.
    for (const PropertyInfo& info : properties()) {
      std::array queries{on_sample_box(Op::compute, info.property),
                         on_sample_box(Op::compute, info.property)};
      for (const std::size_t side : {0, 1}) {
        const std::string* value = find_declaration(styles[side].element.style, info.name);
        queries[side].value = value != nullptr ? *value : info.initial;
      }
      if (auto difference =
              has_matrix(info.property) ? std::nullopt : meanings_.difference_between(queries[0], queries[1]))
        return difference;
    }
    if (!views_[0].cascade.values_of("transform-style").contains("preserve-3d") ||
        before.element.style == after.element.style)
      return std::nullopt;
    const std::string change = change_of_side_effects(before.element.style, after.element.style, true);
    return change.empty() ? std::nullopt : std::optional(Difference{.cause = change, .distance = 0});
  }

  void compare_at_rest() {
    std::array<Styled, 2> styles;
    for (const PropertyInfo& info : properties()) {
      if (!take_in(info.name, styles)) return;
    }
    for (const std::string_view name : grouping_properties()) {
      if (!take_in(name, styles)) return;
    }
    if (auto difference = difference_between(styles)) {
      if (subject_->lines[0] == 0 || subject_->lines[1] == 0) {
        difference->cause = "the other file has no rule with this selector that transforms or groups";
        difference->is_unmatched = true;
      }
      for (const std::size_t side : {0, 1})
        (side == 0 ? difference->before : difference->after) = {
            styles[side].line > 0 ? styles[side].line : subject_->lines[side], styles[side].written};
      return add(std::move(*difference));
    }
    for (const PropertyInfo& info : properties()) {
      const auto declarations = declarations_of(info.name);
      auto difference = difference_in_cascade(std::string(info.name), declarations);
      if (difference) return add(std::move(*difference), declarations);
      compare_transition(info.property, declarations);
    }
  }

  /// Two rules that are alike on their own may differ on an element that has other rules as well.
  [[nodiscard]] std::optional<Difference> difference_in_cascade(
      const std::string& name, const std::array<const CssDeclaration*, 2>& declarations) const {
    const auto& [before, after] = declarations;
    if (before == nullptr || after == nullptr) {
      if (before == after || views_[before != nullptr ? 0 : 1].cascade.values_of(name).size() < 2)
        return std::nullopt;
      return Difference{.cause = fmt::format("it {} overrides the {} of other rules",
                                             before != nullptr ? "no longer" : "now", name)};
    }
    if (before->is_important != after->is_important)
      return Difference{.cause = "only one of the two is !important"};
    const std::vector<std::string> kept = variables_in(after->value);
    for (const std::string& variable : variables_in(before->value)) {
      if (views_[0].cascade.values_of(variable).size() > 1 && std::ranges::count(kept, variable) == 0)
        return Difference{
            .cause = fmt::format("it no longer follows {}, which has other values elsewhere", variable)};
    }
    return std::nullopt;
  }

  void compare_transition(Property property, const std::array<const CssDeclaration*, 2>& ends) {
    const Target& target = subject_->target;
    if (!has_matrix(property) || ends[0] == nullptr || ends[1] == nullptr ||
        !views_[0].has_transition(target, property))
      return;
    auto difference = difference_in_motion(meanings_, property, 0, 1, [&](const Decimal& progress) {
      std::array<Animation, 2> animations;
      for (const std::size_t side : {0, 1}) {
        const SheetView& view = views_[side];
        const CssDeclaration* start = view.plainer_declaration_of(target, name_of(property));
        animations[side] = {{start != nullptr ? view.value_of(*start, target) : "none"},
                            {view.value_of(*ends[side], target)},
                            progress};
      }
      return animations;
    });
    if (!difference) return;
    difference->cause = "in its transition, " + difference->cause;
    std::tie(difference->before.line, difference->after.line) = std::pair(ends[0]->line, ends[1]->line);
    add(std::move(*difference));
  }

  /// A custom property means nothing alone, so two that are written differently are put into a value that
  /// uses them.
  void compare_variable(const std::string& name) {
    auto declarations = declarations_of(name);
    std::array<std::string, 2> texts;
    std::array<CssDeclaration, 2> initials;
    for (const std::size_t side : {0, 1}) {
      if (declarations[side] != nullptr) texts[side] = comparable(declarations[side]->value);
      const auto registered = views_[side].sheet.registrations.find(name);
      if (registered == views_[side].sheet.registrations.end() || *name_ != "*" ||
          !registered->second.initial_value)
        continue;
      initials[side] = {.name = "initial-value",
                        .value = *registered->second.initial_value,
                        .line = registered->second.line};
      const std::string initial = comparable(initials[side].value);
      // A rewriter may write the initial value out for engines that lack @property.
      if (texts[side] != initial) texts[side] += (texts[side].empty() ? "" : ";") + initial;
      if (declarations[side] == nullptr) declarations[side] = &initials[side];
    }
    if (texts[0] == texts[1]) return;
    const CssDeclaration& consumer = *consumers_.at(name);
    const auto value_in = [&](std::size_t side, const Declarations& overriding = {}) {
      return views_[side].cascade.settled(consumer.value, subject_->target, overriding).value;
    };
    std::array<Query, 2> queries;
    for (const std::size_t side : {0, 1}) {
      queries[side] = on_sample_box(Op::compute, *transform_property_of(consumer));
      queries[side].value = value_in(side);
    }
    const std::string& meant = queries[0].value;
    if (meant.empty() || queries[1].value.empty() || meant == value_in(0, {{name, "unknown"}}) ||
        is_dropped({canonical_name(consumer.name), meant}))
      return add(
          {.cause = fmt::format("{} is written differently, and the file does not settle what it does", name),
           .is_unmatched = true},
          declarations);
    auto difference = meanings_.difference_between(queries[0], queries[1]);
    if (!difference) return;
    difference->cause = fmt::format("with {} in {}: {:.60}, {}", name, consumer.name, tidied(consumer.value),
                                    difference->cause);
    add(std::move(*difference), declarations);
  }

  void compare_animation_names() {
    const std::array names{views_[0].animation_names_of(subject_->target),
                           views_[1].animation_names_of(subject_->target)};
    if (names[0].size() != names[1].size()) {
      const auto side_of_names = [&](std::size_t side) {
        return Difference::Side{subject_->lines[side], fmt::format("{}", fmt::join(names[side], ", "))};
      };
      return add({.cause = "it runs another number of animations that transform",
                  .before = side_of_names(0),
                  .after = side_of_names(1),
                  .is_unmatched = true});
    }
    for (std::size_t index = 0; index < names[0].size(); ++index)
      animations_.compare({names[0][index], names[1][index]}, subject_->target);
  }

  /// What an @import brings is not read, so it is alike only if both sheets have it.
  void compare_imports() {
    std::map<std::string, std::array<long, 2>> lines;
    for (const std::size_t side : {0, 1}) {
      for (const CssRule& rule : views_[side].sheet.imports) {
        Tokens tokens(rule.prelude, Tokens::Syntax::style_sheet);
        tokens.skip_function("url");
        lines[tokens.peek().text][side] = rule.line;
      }
    }
    for (const auto& [address, line] : lines) {
      if (line[0] == 0 || line[1] == 0)
        differences_.all.push_back({"@import " + address,
                                    "the other file has no such import, and it is not followed",
                                    {line[0]},
                                    {line[1]},
                                    {},
                                    true});
    }
  }

  const std::array<SheetView, 2> views_;
  const Meanings& meanings_;
  Differences& differences_;
  AnimationComparer animations_{views_, meanings_, differences_};
  std::map<std::string, const CssDeclaration*> consumers_;
  std::map<std::string, SelectorInUse> subjects_;
  /// These are the subject at hand, and its name.
  const SelectorInUse* subject_ = nullptr;
  const std::string* name_ = nullptr;
};

}  // namespace

void compare_sheets(const Sheet& before, const Sheet& after, const Meanings& meanings,
                    Differences& differences) {
  SheetComparer(before, after, meanings, differences).run();
}

void compare_animations_of(const Sheet& before, const Sheet& after, const Meanings& meanings,
                           Differences& differences) {
  const std::array views{SheetView(before), SheetView(after)};
  AnimationComparer(views, meanings, differences).compare_the_rest();
}

}  // namespace plumbline
