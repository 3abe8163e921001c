#pragma once

#include "harness/compare/digest.hpp"

namespace plumbline {

/// The sheets of a folder share their custom properties, keyframes and layers, and one element may have rules
/// from all of them. A survey holds what the comparison of one pair needs to know of them all.
class Survey {
 public:
  /// These are the digests of one file, before and after. Either may be null.
  using Pair = std::array<const Digest*, 2>;

  /// `names` are those of the pairs, for messages.
  Survey(std::span<const Pair> pairs, std::span<const std::string> names);
  explicit Survey(const Pair& pair) : Survey({&pair, 1}, std::array<std::string, 1>{}) {}

  /// Says whether a longhand can bear on a transform in these sheets.
  [[nodiscard]] bool counts(const std::string& property) const;
  /// Returns the part of the value that can.
  [[nodiscard]] std::string value_of(const Longhand& longhand) const;
  /// Says whether a value of the property may be interpolated with, or added to, one from another rule.
  [[nodiscard]] bool may_mix(const std::string& property) const;

  /// For each custom property, these are the declarations that refer to it, as longhand and value.
  std::map<std::string, std::set<std::pair<std::string, std::string>>> consumers;
  /// For each property with a matrix, these are its values, one for each list of functions.
  std::map<std::string, std::map<std::string, std::string>> partners;
  /// For each side, these are the selectors and animations that set a property with a matrix.
  std::array<std::set<std::string>, 2> movers;
  /// For each side and each name of keyframes, these are the files that define it.
  std::array<std::map<std::string, std::set<std::string>>, 2> definers;
  /// Another file or a custom property may name these keyframes, so they must keep their names.
  std::set<std::string> pinned_names;
  /// These hold something that counts.
  std::set<std::string> layers;
  std::set<std::string> registered;
  /// A selector of something that counts names these attributes.
  std::set<std::string> selected_attributes;
  /// One of these may stand for several arguments.
  std::set<std::string> lists;
  bool may_preserve_3d = false;
  bool has_counted_transitions = false;
  /// Some keyframes of a transform property leave the start or the end to the element, or add to it.
  std::set<std::string> leans_on_element;

 private:
  void take_in(const Longhand& longhand, const CssDeclaration& declaration, const Digest& digest);
  void take_in(const Digest& digest, std::size_t side, const std::string& name);
  void follow_variables();

  std::set<std::string> counted_variables_;
  std::set<std::string> used_variables_;
  /// These custom properties have a value that is more than a colour, a string or an address.
  std::set<std::string> may_move_;
  std::set<std::string> not_always_initial_;
  std::set<std::string> transitioned_;
  std::multimap<std::string, const std::string*> values_of_variables_;
  /// The lists of a transition pair by position, so a longhand may meet the timing or the properties of
  /// another rule.
  bool has_lists_of_timing_ = false;
  bool has_lists_of_properties_ = false;
  bool has_font_metrics_ = false;
};

}  // namespace plumbline
