#pragma once

#include <functional>

#include "oracle/number/ladder.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/trace.hpp"

/// The ways in to the rules. Each throws QueryError for a query that is malformed or past a limit.
namespace plumbline {

/// The certified answer, then each other result that a permitted reading gives.
[[nodiscard]] std::vector<Answer> answers(const Query& query, const Settings& settings, const Demand& demand);

/// Everything that a sound engine may answer.
struct Expectation {
  /// The oracle's own reading comes first. Results that readings share are repeated for each.
  std::vector<Answer> accept;
  /// Why no answer can be held against an engine of that class; empty if one can.
  PerPrecision<std::string> no_evidence;
  /// The rules that the oracle's own reading ran.
  std::vector<std::string_view> rules;
  /// Those that any reading or side of a close branch ran.
  std::vector<std::string_view> reachable_rules;
  std::vector<ChoicePoint> consulted;
};

/// `written_error`, if given, is how far each number in the query's CSS may be from the one that was meant.
[[nodiscard]] Expectation expectation(const Query& query, const Settings& settings,
                                      const std::function<double(const Decimal&)>& written_error = {});

/// Whether the query goes beyond the 2D subset of Transforms 2, §3.
[[nodiscard]] bool uses_3d(const Query& query, const Settings& settings);

struct Explanation {
  std::vector<Remark> remarks;
  std::vector<Answer> answers;
};

[[nodiscard]] Explanation explain(const Query& query, const Settings& settings);

/// A function of a list, in px and degrees, for candidates that have no CSS parser.
struct ResolvedFunction {
  std::string_view name;
  std::vector<Decimal> arguments;
};

/// Nothing if `list` is not a valid transform list.
[[nodiscard]] std::optional<std::vector<ResolvedFunction>> resolve_functions(const std::string& list,
                                                                             const Query& query,
                                                                             const Settings& settings);

/// How many answers this thread has settled on each tier.
struct TierCounts {
  long fast = 0;
  long precise = 0;
};
[[nodiscard]] TierCounts tier_counts();

}  // namespace plumbline
