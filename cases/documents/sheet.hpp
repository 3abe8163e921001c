#pragma once

#include <deque>
#include <functional>
#include <map>

#include "cases/documents/omission.hpp"
#include "cases/documents/selectors.hpp"
#include "oracle/animate/animation.hpp"
#include "oracle/css/style_sheet.hpp"

namespace plumbline {

/// These are the conditional rules that something stands in, in the form of `comparable_condition`, sorted.
using RuleConditions = std::vector<std::string>;

/// This is where a rule stands.
struct RulePlace {
  /// This is the path of an imported sheet, and empty for the document itself.
  std::string_view file;
  RuleConditions conditions;
  /// Layers compare in the order of their precedence.
  std::vector<std::size_t> layer;
};

struct StyleRule : RulePlace {
  long line = 0;
  std::vector<Selector> selectors;
  std::vector<CssDeclaration> declarations;
};

/// This is a rule that a sheet does not take apart: an at-rule, or a style rule whose selectors are invalid.
struct UnreadRule : RulePlace {
  CssRule rule;
  /// These are the selectors of the style rule that it is nested in, if any.
  std::vector<Selector> selectors;
};

/// This is one block of a @keyframes rule, at one of its offsets.
struct KeyframeBlock {
  Decimal offset;
  long line = 0;
  std::vector<CssDeclaration> declarations;
  /// The offset may be in a named range of a timeline (Scroll-driven Animations 1).
  std::string range;
};

struct KeyframesRule : RulePlace {
  long line = 0;
  std::string name;
  /// This is a vendor's prefix, such as -webkit-, or empty.
  std::string prefix;

  /// The offsets never fall.
  std::vector<KeyframeBlock> blocks;
};

/// This is a custom property that @property has registered.
struct Registration {
  long line = 0;
  std::optional<std::string_view> initial_value;
  bool inherits = true;
};

/// A sheet holds the rules of some style sheets, with their nesting written out.
struct Sheet {
  std::deque<StyleRule> rules;
  std::vector<KeyframesRule> keyframes;
  std::map<std::string, Registration, std::less<>> registrations;
  /// These concern the properties of CSS Transforms alone.
  std::vector<Omission> omissions;
  /// These include each @property, and each @import that was not followed.
  std::vector<UnreadRule> unread;
  /// These are the layers' full names, in the order in which they first appear. One with no name ends in a
  /// number.
  std::vector<std::string> layer_names;

  /// This is a sheet that an @import names. With no text, `path` is its address in a form to compare by.
  struct Imported {
    std::string path;
    std::optional<std::string> text;
  };
  /// If it is set, this finds the sheet at an address, from the file that names it.
  std::function<Imported(const std::string& address, std::string_view file)> find_import;

  /// Adds a style sheet after those so far, to apply under those conditions. Throws QueryError past a limit,
  /// with a message that starts with the line.
  void append(std::string text, long first_line = 1, const RuleConditions& conditions = {});
  /// Adds a style attribute, as a rule whose selector is the name of an element that no other has.
  void append_attribute(std::string text, long line, const std::string& element);

 private:
  friend class SheetReader;

  /// The declarations point into these.
  std::deque<std::string> texts_;
  std::size_t bytes_ = 0;
  std::map<std::string, std::size_t> layers_;
  std::size_t imports_ = 0;
};

/// Returns the conditions that the `media` attribute of a style element stands for.
[[nodiscard]] RuleConditions media_conditions(std::string_view media);

/// Returns the property of CSS Transforms that a declaration sets, under any vendor's prefix.
[[nodiscard]] std::optional<Property> transform_property_of(const CssDeclaration& declaration);

}  // namespace plumbline
