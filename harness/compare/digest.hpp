#pragma once

#include <set>
#include <unordered_map>

#include <boost/core/noncopyable.hpp>

#include "cases/documents/sheet.hpp"
#include "harness/compare/difference.hpp"
#include "harness/compare/property_table.hpp"

namespace plumbline {

/// This says which elements one selector of a rule gives its declarations to, and when.
struct Reach {
  const StyleRule* rule;
  const Selector* selector;
  std::string text;
  std::array<int, 3> specificity;
  /// An engine that does not know one of these pseudo-classes or pseudo-elements drops the whole rule.
  std::string needs;
  std::string layer;

  /// Returns the selector with its conditions.
  [[nodiscard]] std::string in_words() const;
};

/// This is the value that a declaration gives one longhand, for one selector.
struct Assignment {
  const Longhand* longhand;
  const CssDeclaration* declaration;
  const Reach* reach;

  [[nodiscard]] Difference::Side side() const;
  /// Of two assignments to one property that have the same rank, the later one wins.
  [[nodiscard]] std::string rank() const;
};

/// This is the value that a keyframe gives one longhand.
struct KeyframeValue {
  const Longhand* longhand;
  const CssDeclaration* declaration;
  const KeyframeBlock* block;
  /// These are empty if the keyframe leaves them to the element.
  std::string easing;
  std::string composition;
};

struct Keyframes {
  const KeyframesRule* rule;
  std::string layer;
  /// The key is a longhand.
  std::map<std::string, std::vector<KeyframeValue>> tracks;
};

/// A digest is a sheet with its shorthands and lists of selectors written out, and without what is harmless
/// or can never take effect. It does not show how rules were merged, split or nested.
class Digest : boost::noncopyable {
 public:
  const Sheet& sheet;
  /// These are in the order of the sheet.
  std::vector<Assignment> assignments;
  /// These are the @keyframes rules that may win, by name.
  std::map<std::string, std::vector<Keyframes>> animations;
  /// These are the custom properties that any declaration refers to, even a harmless one.
  std::set<std::string> used_variables;

  /// The sheet must outlive it.
  explicit Digest(const Sheet& digested);

  /// Returns the full name of its layer, or an empty one.
  [[nodiscard]] std::string layer_of(const RulePlace& place) const;

 private:
  const std::vector<Longhand>& expanded(const CssDeclaration& declaration);
  void add_rule(const StyleRule& rule);
  void drop_overridden();
  void add_keyframes(const KeyframesRule& rule);

  std::deque<Reach> reaches_;
  std::unordered_map<std::string, std::vector<Longhand>> longhands_;
};

/// Returns the declaration as a message shows it.
[[nodiscard]] Difference::Side side_of(const CssDeclaration& declaration, const RulePlace& place);

/// Returns each name in the text that could be a custom property's.
[[nodiscard]] std::vector<std::string> dashed_names_in(std::string_view text);

/// Returns the names in a value of animation-name that is not opaque. `none` is an empty one.
[[nodiscard]] std::vector<std::string> animation_names_in(std::string_view value);

}  // namespace plumbline
