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
};

/// A page that needs nothing else, and shows what is expected beside what the reader's browser does.
/// `images` are the names and contents of the files that the result refers to.
[[nodiscard]] std::string standalone_page(const Json& result,
                                          const std::vector<std::pair<std::string, std::string>>& images,
                                          const Json& summary, const Bug& bug);

/// Markdown for a bug tracker.
[[nodiscard]] std::string bug_report(const Json& result, const Json& summary, const Bug& bug);

}  // namespace plumbline
