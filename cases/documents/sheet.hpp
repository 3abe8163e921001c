#pragma once

#include <deque>
#include <map>

#include "cases/documents/omission.hpp"
#include "cases/documents/selectors.hpp"
#include "oracle/animate/animation.hpp"
#include "oracle/css/style_sheet.hpp"

namespace plumbline {

/// These are the conditional rules that something stands in, in the form of `comparable_condition`, sorted.
using RuleConditions = std::vector<std::string>;

struct StyleRule {
  long line = 0;
  std::vector<Selector> selectors;
  RuleConditions conditions;
  /// Layers compare in the order of their precedence.
  std::vector<std::size_t> layer;
  std::vector<CssDeclaration> declarations;
};

/// This is one block of a @keyframes rule, at one of its offsets.
struct KeyframeBlock {
  Decimal offset;
  long line = 0;
  std::vector<CssDeclaration> declarations;
};

struct KeyframesRule {
  long line = 0;
  std::string name;
  /// This is a vendor's prefix, such as -webkit-, or empty.
  std::string prefix;
  RuleConditions conditions;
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
  /// The sheet's own @import rules are not followed.
  std::vector<CssRule> imports;

  /// Adds a style sheet after those so far. Throws QueryError past a limit, with a message that starts with
  /// the line.
  void append(std::string text, long first_line = 1);

 private:
  friend class SheetReader;

  /// The declarations point into these.
  std::deque<std::string> texts_;
  std::size_t bytes_ = 0;
  /// This numbers the layers' full names as they first appear.
  std::map<std::string, std::size_t> layers_;
};

/// Returns the property of CSS Transforms that a declaration sets, under any vendor's prefix.
[[nodiscard]] std::optional<Property> transform_property_of(const CssDeclaration& declaration);

}  // namespace plumbline
