#pragma once

#include "cases/documents/tracks.hpp"

namespace plumbline {

/// This reads what a style sheet does to an element, however its rules are merged, split, ordered or named.
class SheetView {
 public:
  const Sheet& sheet;
  const Cascade cascade;

  /// The sheet must outlive it.
  explicit SheetView(const Sheet& viewed);

  /// These are the @keyframes rules that count and that animate a transform property, by name and conditions.
  std::map<std::string, std::map<RuleConditions, const KeyframesRule*>> animations;

  /// Returns null if nothing sets the property.
  [[nodiscard]] const CssDeclaration* declaration_of(const Target& target, std::string_view name) const;
  /// Returns the names of those animations that it runs, in order.
  [[nodiscard]] std::vector<std::string> animation_names_of(const Target& target) const;
  /// Returns the interval of a track that `progress` lies in, and how far along that is.
  [[nodiscard]] Animation sampled(const Track& track, const Decimal& progress, const Target& target) const;
  /// Says whether a change of the property may start a transition, in this state or a plainer one.
  [[nodiscard]] bool has_transition(const Target& target, Property property) const;
  /// Returns the declaration that the element has in a plainer state, such as when it is not hovered.
  [[nodiscard]] const CssDeclaration* plainer_declaration_of(const Target& target,
                                                             std::string_view name) const;
  /// Returns the value after var(), or as it was written if the sheet does not settle it.
  [[nodiscard]] std::string value_of(const CssDeclaration& declaration, const Target& target) const;

 private:
  /// Returns whichever wins of a shorthand and one of its longhands.
  [[nodiscard]] const CssDeclaration* either_of(const std::string& selector, const RuleConditions& conditions,
                                                const std::string& shorthand,
                                                const std::string& longhand) const;

  /// var() loses the case of a name's letters.
  std::map<std::string, std::string> names_in_lower_case_;
};

/// Returns the frame that ends the interval in which `progress` lies. The track must not be empty.
[[nodiscard]] Track::const_iterator end_of_interval(const Track& track, double progress);

}  // namespace plumbline
