#pragma once

#include "cases/catalogue.hpp"
#include "cases/io/json.hpp"

/// A failing case, for people who do not have Plumbline. `result` is a line of results.jsonl.
namespace plumbline {

/// The finding that a case shows.
struct Bug {
  std::string key;
  /// In a sentence.
  std::string cause;
  /// Null if it breaks none.
  const Rule* rule = nullptr;
  /// For one with no name, what a case must have to show it.
  std::string needs;

  [[nodiscard]] std::string title(const Json& result) const;
};

/// Markdown for a bug tracker.
[[nodiscard]] std::string bug_report(const Json& result, const Json& summary, const Bug& bug);

}  // namespace plumbline
