#pragma once

#include <optional>

#include "cases/io/json.hpp"
#include "cases/io/phrases.hpp"
#include "cases/results/summary.hpp"
#include "oracle/trace/grounds.hpp"

/// Queries and answers, as a person would want to read them.
namespace plumbline {

/// One "name: value" on each line.
[[nodiscard]] std::string query_in_words(const Json& query);
[[nodiscard]] std::string answer_in_words(const Json& answer);

/// Rounded down, so that only a perfect score reads 100%.
[[nodiscard]] std::string percentage(std::optional<double> share);
/// "25% of the way"
[[nodiscard]] std::string progress_in_words(double progress);

/// A sentence that says on which drawing paths a picture is wrong; empty if `paths` is.
[[nodiscard]] std::string_view paths_in_words(const Names& paths);

/// A sentence that says what a finding rests on.
[[nodiscard]] std::string_view grounds_in_words(Grounds grounds);

/// Returns "chromium 156.0", or the like.
[[nodiscard]] std::string engine_label(const Summary& summary);
/// Names the subset and the rules that a run has left out, if any.
[[nodiscard]] std::string omissions_in_words(const Summary& summary);

/// A query, for someone who does not know its format.
struct CaseWording {
  /// A sentence that says what the engine is asked to do.
  std::string task;
  /// What it is to do that with, one thing on each line.
  std::string lines;

  [[nodiscard]] static CaseWording of(const Json& query);
};

}  // namespace plumbline
