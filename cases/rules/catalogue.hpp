#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cases/rules/grammar.hpp"
#include "oracle/trace/grounds.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// Rises whenever an id comes to mean another query.
inline constexpr int suite_version = 1;

/// One statement that an engine can get wrong on its own. The files of cases/rules/ define them.
struct Rule {
  std::string_view id;
  std::string_view title;
  /// Such as "CSS Transforms 2 §13.1.2".
  std::string section;
  std::string url;
  /// The heading of the 2012 draft that states it; empty if that draft has no such rule.
  std::string_view section_2012;
  /// Its share of a suite, against the other rules'.
  int weight = 10;
  /// The members of an answer, any one of which shows what the rule is about. Empty if the usual ones do.
  std::vector<std::string_view> evidence;
  Authority authority;
  /// What its section is about, in a few words.
  std::string_view section_title;
  /// The wider topic that it belongs to, such as "Animation".
  std::string_view area;
  /// This says what a case has that runs it, as in "boxes that cross in 3D". It is empty if the case's
  /// functions, properties and units say as much.
  std::string_view condition;

  [[nodiscard]] bool is_in(Profile profile) const {
    return profile == Profile::current || !section_2012.empty();
  }
  /// A free-form rule states nothing of its own. Its cases put the other rules together at random.
  [[nodiscard]] bool is_free_form() const { return id.starts_with("mixed."); }
};

[[nodiscard]] std::span<const Rule> rules();
/// Null for an unknown id.
[[nodiscard]] const Rule* rule_named(std::string_view id);

/// Where a text states a rule.
struct Citation {
  std::string section;
  /// Empty if the 2012 draft has no heading for the rule.
  std::string_view title;
  std::string url;

  [[nodiscard]] static Citation of(const Rule& rule, Profile profile);
};

/// The address of each Working Group issue.
[[nodiscard]] std::vector<std::string> issue_links(const Authority& authority);

/// Each rule's id is a production that expands to a query aimed at it.
[[nodiscard]] const Grammar& case_grammar();

}  // namespace plumbline
