#pragma once

#include "harness/shrink/command.hpp"
#include "reports/tally.hpp"

/// A failing case, for people who do not have Plumbline. `result` is a line of results.jsonl.
namespace plumbline {

/// The finding that a case shows.
struct Bug {
  std::string key;
  /// What goes wrong, in one plain sentence with no full stop.
  std::string title;
  /// Null if it breaks none.
  const Rule* rule = nullptr;
  /// Experiments or a diagnosis have led to that rule. Otherwise it is only the one that the case is aimed
  /// at.
  bool is_rule_established = true;

  /// `entry` is the finding's in summary.json, or null.
  [[nodiscard]] static Bug of(const std::string& key, const Rule* rule, const Json& entry,
                              const Json& result);
  [[nodiscard]] static Bug of(const Finding& finding);
};

/// Markdown for a bug tracker.
[[nodiscard]] std::string bug_report(const Json& result, const Json& summary, const Bug& bug,
                                     LocalPaths paths);

}  // namespace plumbline
