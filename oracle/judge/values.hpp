#pragma once

#include "oracle/judge/comparison.hpp"
#include "oracle/judge/verdict.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// This is the verdict on an answer to any query but a scene.
struct ValueJudgement {
  Verdict verdict = Verdict::skip;
  /// This says why the verdict is neither a pass nor contested.
  std::string reason;
  /// The verdict is a skip because the answer, though right, shows too little.
  bool is_partial = false;
  /// This is the acceptable answer that fits or, for a failure, the nearest one. It points into the
  /// expectation.
  const Answer* nearest = nullptr;
  /// For a failure, these are the departures from that answer.
  Departures departures;
  /// The answer is accepted, but has used more than half of a tolerance.
  bool is_close = false;

  /// These are the combinations of readings that were tried, and those that an accepted answer fits.
  std::vector<Readings> tried;
  std::vector<Readings> fitting;
  /// A reading may permit the default's result beside its own, so that this result fits them all. If the
  /// answer is that result, these are the combinations whose own result it is.
  std::vector<Readings> fitting_first;
};

/// Runs and the C++ library both judge by this. The generated tests have ports of it.
[[nodiscard]] ValueJudgement judge_value(const Query& query, const Expectation& expected,
                                         const Observed& observed, const Demands& demands);

}  // namespace plumbline
