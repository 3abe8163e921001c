#pragma once

#include <functional>

#include "oracle/number/ladder.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/drawing.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/trace.hpp"

/// These functions are the way in to the rules, for values and scenes alike. Each throws QueryError for a
/// query that is malformed or past a limit.
namespace plumbline {

/// Returns the certified answer, and then each other answer that a permitted reading gives.
[[nodiscard]] std::vector<Answer> answers(const Query& query, const Settings& settings, const Demand& demand);

/// An expectation holds everything that a sound engine may answer.
struct Expectation {
  /// A value has acceptable answers. The oracle's own reading comes first, and an answer that several
  /// readings share is repeated for each.
  std::vector<Answer> accept;
  /// A scene has a drawing for each permitted reading, with the oracle's own first.
  std::vector<Drawing> drawings;
  /// If no value can be held against an engine of some precision, this says why.
  PerPrecision<std::string> no_evidence;
  /// The query has CSS that the oracle does not know, and that may be valid.
  bool has_newer_css = false;
  /// The oracle's own reading ran these rules.
  std::vector<std::string_view> rules;
  /// Some reading, or some side of a close branch, ran each of these.
  std::vector<std::string_view> reachable_rules;
  std::vector<ChoicePoint> consulted;
};

/// `written_error`, if given, is how far each number in the query's CSS may be from the one that was meant.
[[nodiscard]] Expectation expectation(const Query& query, const Settings& settings,
                                      const std::function<double(const Decimal&)>& written_error = {});

/// This is what a query needs of an engine, under the oracle's own reading.
struct Needs {
  std::vector<std::string_view> rules;
  /// It goes beyond the 2D subset of CSS Transforms 2, §3.
  bool uses_3d = false;
};

[[nodiscard]] Needs needs_of(const Query& query, const Settings& settings);

struct Derivation {
  std::vector<Remark> remarks;
  std::vector<Answer> answers;
};

[[nodiscard]] Derivation explain(const Query& query, const Settings& settings);

/// This is one function of a list, in px and degrees, for candidates that have no CSS parser.
struct ResolvedFunction {
  std::string_view name;
  std::vector<Decimal> arguments;
};

/// Returns nothing if `list` is not a valid transform list. resolved_forms.hpp has the same for all other
/// CSS.
[[nodiscard]] std::optional<std::vector<ResolvedFunction>> resolve_functions(const std::string& list,
                                                                             const Query& query,
                                                                             const Settings& settings);

[[nodiscard]] bool is_valid_path_data(const std::string& data);

/// These count the answers that the current thread has certified on each tier.
struct TierCounts {
  long fast = 0;
  long precise = 0;
};
[[nodiscard]] TierCounts tier_counts();

}  // namespace plumbline
