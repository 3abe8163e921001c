#pragma once

#include "cases/results/tally.hpp"
#include "reports/bugs/cause.hpp"
#include "reports/bugs/command.hpp"

/// A failing case, for people who do not have Plumbline.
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
  /// This is the nearest query that the engine passes, and the CSS in which it differs if it means the same.
  Json twin;
  std::string workaround;
  bool depends_on_position = false;

  [[nodiscard]] static Bug of(const Finding& finding);
};

/// Markdown for a bug tracker.
[[nodiscard]] std::string bug_report(const Result& result, const Summary& summary, const Bug& bug,
                                     LocalPaths paths);

}  // namespace plumbline
