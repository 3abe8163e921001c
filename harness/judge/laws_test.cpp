#include "harness/judge/judge.hpp"
#include "oracle/generators_test.hpp"

namespace plumbline {
namespace {

using namespace generators;

/// This is a case that is evidence in floats, with the matrix that the oracle's own reading gives.
struct LawTrial {
  Case subject = Case::of(Json::object({{"id", "t"},
                                        {"op", "interpolate"},
                                        {"from", random_list(false)},
                                        {"to", random_list(false)},
                                        {"progress", between(-2, 6) / 4.0}}),
                          nullptr);
  Expectation expected = expectation(subject.query, {});
  std::vector<double> matrix;

  LawTrial() {
    RC_LOG() << subject.json.str() << '\n';
    RC_PRE(expected.no_evidence.f32.empty());
    for (const Decimal& entry : expected.accept.front().find("matrix")->values)
      matrix.push_back(entry.to_double());
  }

  [[nodiscard]] double tolerance(std::size_t index) const {
    return expected.accept.front().find("matrix")->tolerances[index].f32;
  }

  [[nodiscard]] Verdict verdict(const Standard& standard = {}) const {
    return judge(subject, {Json::object({{"matrix", Json::array_of(matrix)}})}, standard, false).verdict;
  }
};

RC_GTEST_PROP(Judge, PassesAnyMatrixWithinItsTolerances, ()) {
  LawTrial trial;
  for (std::size_t index = 0; index < 16; ++index)
    trial.matrix[index] += trial.tolerance(index) * between(-9, 9) / 10;
  RC_ASSERT(trial.verdict() == Verdict::pass);
}

RC_GTEST_PROP(Judge, FailsOneEntryThatLiesOutsideEveryAcceptableAnswer, ()) {
  LawTrial trial;
  const std::size_t index = between(0, 15);
  for (const Answer& answer : trial.expected.accept) {
    const Numbers& numbers = *answer.find("matrix");
    trial.matrix[index] = std::max(
        trial.matrix[index], numbers.values[index].to_double() + 1.1 * numbers.tolerances[index].f32 + 1e-30);
  }
  RC_ASSERT(trial.verdict() == Verdict::fail);
}

RC_GTEST_PROP(Judge, NeverPassesUnderAHarderStandardWhatItFailsUnderAnEasierOne, ()) {
  LawTrial trial;
  const std::size_t index = between(0, 15);
  trial.matrix[index] += trial.tolerance(index) * one_of({2.0, -5.0, 1e4}) + 1e-9;
  RC_PRE(trial.verdict() == Verdict::fail);
  Standard pinned;
  pinned.settings.pin("matrix-2d=shear");
  for (const Standard& harder : {pinned, Standard{.precision = Precision::f64}, Standard{.is_strict = true}})
    RC_ASSERT(trial.verdict(harder) == Verdict::fail);
}

}  // namespace
}  // namespace plumbline
