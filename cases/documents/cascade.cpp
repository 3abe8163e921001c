#include "cases/documents/cascade.hpp"

#include <fmt/format.h>

#include <set>

#include "cases/documents/spelling.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {

std::span<const std::string_view> grouping_properties() {
  static constexpr auto names = std::to_array<std::string_view>(
      {"position", "z-index", "opacity", "overflow", "overflow-x", "overflow-y", "filter", "backdrop-filter",
       "clip-path", "mask", "mask-image", "isolation", "mix-blend-mode", "contain", "content-visibility",
       "will-change", "view-transition-name"});
  return names;
}

bool Candidate::yields_to(const Candidate& other) const {
  const bool is_important = declaration->is_important;
  if (is_important != other.declaration->is_important) return !is_important;
  if ((rule == nullptr) != (other.rule == nullptr)) return rule != nullptr;
  if (rule != nullptr && rule->layer != other.rule->layer)
    return (rule->layer < other.rule->layer) != is_important;
  return std::pair(specificity, declaration->offset) <
         std::pair(other.specificity, other.declaration->offset);
}

bool is_dropped(const CssDeclaration& declaration) {
  if (!transform_property_of(declaration)) return false;
  const auto property = property_named(canonical_name(declaration.name));
  try {
    return !property || !is_valid_value(*property, declaration.value);
  } catch (const QueryError&) {
    // A value with var() or the like is valid until that is replaced.
    return false;
  }
}

Cascade::Cascade(const Sheet& sheet) : sheet_(sheet) {
  for (const StyleRule& rule : sheet.rules) {
    std::vector<std::string> selectors;
    for (const CssDeclaration& declaration : rule.declarations) {
      const std::string name = canonical_name(declaration.name);
      if (!is_custom_property(name)) continue;
      Uses& uses = uses_[name];
      uses.values.insert(comparable(uses.last = declaration.value));
      if (selectors.empty()) std::ranges::transform(rule.selectors, std::back_inserter(selectors), text_of);
      const Candidate candidate{&declaration, &rule};
      for (const std::string& selector : selectors) {
        Candidate& best = winners_[fmt::format("{} {}", name, selector)]
                              .try_emplace(rule.conditions, candidate)
                              .first->second;
        if (best.yields_to(candidate)) best = candidate;
      }
    }
  }
}

const CssDeclaration* Cascade::winner(const std::string& selector, const RuleConditions& conditions,
                                      const std::string& name) const {
  const auto found = winners_.find(name + " " + selector);
  if (found == winners_.end()) return nullptr;
  const Candidate* best = nullptr;
  // A rule applies if its conditions are among those that hold. The outer ones have few enough subsets to try
  // each.
  constexpr std::size_t most_varied = 6;
  const std::size_t varied = std::min(conditions.size(), most_varied);
  for (std::size_t subset = 0; subset < std::size_t{1} << varied; ++subset) {
    RuleConditions some;
    for (std::size_t index = 0; index < conditions.size(); ++index) {
      if (index < varied ? (subset >> index & 1) != 0 : subset != 0) some.push_back(conditions[index]);
    }
    const auto each = found->second.find(some);
    if (each != found->second.end() && (best == nullptr || best->yields_to(each->second)))
      best = &each->second;
  }
  return best != nullptr ? best->declaration : nullptr;
}

const std::unordered_set<std::string>& Cascade::values_of(const std::string& name) const {
  static const Uses none;
  const auto found = uses_.find(name);
  return (found != uses_.end() ? found->second : none).values;
}

std::optional<std::string_view> Cascade::own_variable(const std::string& name, const Target& target) const {
  std::vector<std::string> selectors;
  if (target.selector != nullptr) {
    selectors = plainer_selectors(*target.selector);
    selectors.insert(selectors.begin(), text_of(*target.selector));
  }
  selectors.emplace_back("*");
  for (const std::string& selector : selectors) {
    if (const CssDeclaration* found = winner(selector, target.conditions, name)) return found->value;
  }
  const auto registered = sheet_.registrations.find(name);
  if (registered == sheet_.registrations.end() || registered->second.inherits) return std::nullopt;
  return registered->second.initial_value.value_or("initial");
}

std::optional<std::string_view> Cascade::inherited_variable(const std::string& name,
                                                            const RuleConditions& conditions) const {
  for (const char* selector : {"body", ":root", "html", "svg", ":host", ":where(:root)", ":where(html)"}) {
    if (const CssDeclaration* found = winner(selector, conditions, name)) return found->value;
  }
  if (const auto registered = sheet_.registrations.find(name); registered != sheet_.registrations.end())
    return registered->second.initial_value.value_or("initial");
  // An element that has the property at all has this value.
  return values_of(name).size() == 1 ? std::optional(uses_.at(name).last) : std::nullopt;
}

Settled Cascade::settled(std::string_view value, const Target& target, const Declarations& overriding) const {
  std::vector<std::string> needed = variables_in(value);
  if (needed.empty()) return {tidied(value)};
  Declarations own;
  Declarations inherited;
  std::vector<std::string> open;
  for (std::set<std::string> seen; !needed.empty();) {
    const std::string name = std::move(needed.back());
    needed.pop_back();
    if (!seen.insert(name).second) continue;
    if (seen.size() > limits::functions)
      return {.obstacle =
                  fmt::format("it refers to more than the limit of {} custom properties", limits::functions)};
    const auto given = std::ranges::find(overriding, name, &Declarations::value_type::first);
    const auto near = given != overriding.end() ? std::optional<std::string_view>(given->second)
                                                : own_variable(name, target);
    const auto far = inherited_variable(name, target.conditions);
    if (near) own.emplace_back(name, *near);
    if (far) inherited.emplace_back(name, *far);
    if (!near && !far) open.push_back(name);
    for (const auto& each : {near, far})
      std::ranges::move(variables_in(each.value_or("")), std::back_inserter(needed));
  }
  try {
    if (const auto text = with_variables(value, own, inherited)) {
      // A value that has become empty is invalid, and so behaves as `unset` (CSS Variables 1, §3.1).
      const std::string tidy = tidied(*text);
      return {tidy.empty() ? "unset" : tidy};
    }
  } catch (const QueryError& error) {
    return {.obstacle = error.what()};
  }
  if (open.empty()) return {"unset"};
  return {.obstacle = fmt::format("the file {} {:.60}",
                                  values_of(open.back()).empty() ? "does not set" : "has several values for",
                                  open.back())};
}

}  // namespace plumbline
