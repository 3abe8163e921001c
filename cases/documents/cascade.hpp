#pragma once

#include <unordered_map>
#include <unordered_set>

#include "cases/documents/sheet.hpp"
#include "oracle/css/variables.hpp"

namespace plumbline {

/// This stands for an element that matches one selector, while some conditions hold. A style sheet alone does
/// not say what else it matches, so it has no other rules but the plainer and the universal ones.
struct Target {
  const Selector* selector = nullptr;
  RuleConditions conditions;
};

/// This is a declaration, with what decides its precedence.
struct Candidate {
  const CssDeclaration* declaration;
  /// A style attribute has no rule.
  const StyleRule* rule = nullptr;
  /// These are the counts of ids, classes and types.
  std::array<int, 3> specificity{};

  /// CSS Cascade 5, §6.1.
  [[nodiscard]] bool yields_to(const Candidate& other) const;
};

/// Says whether an engine drops the declaration, because it knows neither its prefix nor its value. Only the
/// properties of CSS Transforms are checked for their values.
[[nodiscard]] bool is_dropped(const CssDeclaration& declaration);

/// A value after var() has been replaced, or else the reason why the sheet does not settle it.
struct Settled {
  std::string value;
  std::string obstacle;
};

/// This finds the custom properties of a sheet that win, one selector at a time.
class Cascade {
 public:
  /// The sheet must outlive it.
  explicit Cascade(const Sheet& sheet);

  /// Returns the value with each var() replaced, in tidy form. `overriding` are custom properties that the
  /// element has before any of the sheet's.
  [[nodiscard]] Settled settled(std::string_view value, const Target& target,
                                const Declarations& overriding = {}) const;

 private:
  struct Uses {
    std::unordered_set<std::string> values;
    std::string_view last;
  };

  /// Returns null if nothing sets the property. `selector` is from `text_of`.
  [[nodiscard]] const CssDeclaration* winner(const std::string& selector, const RuleConditions& conditions,
                                             const std::string& name) const;
  /// Returns the different values that the sheet's rules give a property, in the form of `comparable`.
  [[nodiscard]] const std::unordered_set<std::string>& values_of(const std::string& name) const;
  [[nodiscard]] std::optional<std::string_view> own_variable(const std::string& name,
                                                             const Target& target) const;
  [[nodiscard]] std::optional<std::string_view> inherited_variable(const std::string& name,
                                                                   const RuleConditions& conditions) const;

  const Sheet& sheet_;
  /// The key is a property and a selector. Each has one winner for each set of conditions.
  std::unordered_map<std::string, std::map<RuleConditions, Candidate>> winners_;
  std::unordered_map<std::string, Uses> uses_;
};

/// These are the properties from outside CSS Transforms that can make a stacking context or flatten a 3D one.
[[nodiscard]] std::span<const std::string_view> grouping_properties();

}  // namespace plumbline
