#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline {

struct SimpleSelector;

/// A compound selector is the simple ones that must hold of one element.
struct CompoundSelector {
  /// This joins it to the one before: a space, >, + or ~.
  char combinator = ' ';
  std::vector<SimpleSelector> parts;
  /// Each selector that :is() or nesting abbreviates has the specificity of the heaviest. This makes it up.
  std::array<int, 3> borrowed_specificity{};
};

using Selector = std::vector<CompoundSelector>;

struct SimpleSelector {
  enum class Kind { type, id, class_name, attribute, pseudo_class, pseudo_element };

  Kind kind = Kind::type;
  std::string name;
  /// An attribute has the first character of its operator here, and then its value. A functional pseudo-class
  /// has its argument, unless that is a list of selectors.
  std::string argument;
  std::vector<Selector> selectors;
  /// An attribute may have `i` or `s` after its value.
  std::string flag;
};

/// Parses a list of selectors, and writes out what nesting and a leading :is() abbreviate. `parents` are the
/// selectors of the enclosing style rule, if there is one. Returns nothing for an invalid list. Throws
/// QueryError past the limit on what it may grow to.
[[nodiscard]] std::optional<std::vector<Selector>> parse_selectors(std::string_view text,
                                                                   const std::vector<Selector>& parents);

/// Returns the counts of ids, classes and types (Selectors 4, §17).
[[nodiscard]] std::array<int, 3> specificity_of(const Selector& selector);

/// Selectors that differ only in how a minifier spells them have the same text.
[[nodiscard]] std::string text_of(const Selector& selector);

/// Returns the text of each selector that has one class, attribute or pseudo-class less, as `.a .b` is to
/// `.a:hover .b`. They match an element in its other states too.
[[nodiscard]] std::vector<std::string> plainer_selectors(const Selector& selector);

}  // namespace plumbline
