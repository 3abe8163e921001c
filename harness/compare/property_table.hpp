#pragma once

#include "oracle/css/style_sheet.hpp"

/// These read `properties.json`, which says what can bear on a transform.
namespace plumbline {

/// This is a longhand that is known to bear on a transform, or on the box that one applies to.
struct CountedProperty {
  std::string initial;
  /// These are the keywords and the types, such as <size>, that every engine takes.
  std::vector<std::string> takes;
  bool is_list = false;
  /// Another value is certain to move an element that the rest of the style suits.
  bool moves = false;
  /// All that matters is whether it flattens the element's children (CSS Transforms 2, §7.1).
  bool only_groups = false;
  bool inherits = false;
  /// A logical property is one of these physical ones.
  std::vector<std::string> may_be;
};

/// This is what a declaration gives one longhand.
struct Longhand {
  std::string name;
  std::string value;
  /// Every engine takes the declaration, so it overrides those before it.
  bool is_certain = false;
  /// The value is that of a shorthand which was not taken apart, or has var() in it.
  bool is_opaque = false;
  /// This is the value of a transition without those parts that concern harmless properties.
  std::string counted_part;

  /// Says whether the value is a keyword such as `inherit`, which every property takes.
  [[nodiscard]] bool is_wide_keyword() const;
};

/// Returns null for a property that is harmless, or of which nothing is known.
[[nodiscard]] const CountedProperty* counted_property(std::string_view name);
[[nodiscard]] bool is_harmless_property(std::string_view name);
/// Says whether the property sets the size of units such as `ex` and `lh`.
[[nodiscard]] bool sets_font_metrics(std::string_view name);
[[nodiscard]] bool is_harmless_rule(std::string_view at_name);
/// Says whether every engine knows a pseudo-class or pseudo-element. One with arguments ends in a bracket.
[[nodiscard]] bool is_known_pseudo(std::string_view name);

/// Says whether a file with this extension, which is no document, can hold a transform all the same.
[[nodiscard]] bool may_hold_transforms(std::string_view extension);

/// Returns nothing for a declaration that is harmless, or that every engine drops.
[[nodiscard]] std::vector<Longhand> longhands_of(const CssDeclaration& declaration);

}  // namespace plumbline
