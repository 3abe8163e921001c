#include "oracle/query/settle.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Up to two significant digits, so that a tolerance is short and the same on every machine.
double rounded_up(double error) {
  if (error == 0) return 0;
  if (!(error <= 1e300)) return std::numeric_limits<double>::max();
  // Each of these is the double nearest to its decimal, unlike a computed power of ten.
  constexpr int lowest = -300;
  constexpr int steps_per_decade = 90;
  static const std::vector<double> steps = [] {
    std::vector<double> all;
    for (int exponent = -40; exponent < 10; ++exponent) {
      for (int digits = 10; digits < 10 + steps_per_decade; ++digits)
        all.push_back(Decimal::of(digits, exponent).to_double());
    }
    for (int exponent = lowest; exponent <= -lowest; ++exponent)
      all.push_back(Decimal::of(1, exponent).to_double());
    std::sort(all.begin(), all.end());
    return all;
  }();
  // A binary search without branches, none of which could be predicted.
  const double* below = steps.data();
  for (std::size_t count = steps.size() - 1; count > 1; count -= count / 2) {
    below += static_cast<std::size_t>(below[count / 2] < error) * (count / 2);
  }
  return *below < error ? below[1] : *below;
}

Numbers settled(std::string_view name, const std::vector<Real>& values, int digits) {
  Numbers numbers{name, {}, deriving_tolerances() ? errors_of(values) : std::vector<Error>{}};
  numbers.values.reserve(values.size());
  for (const Real& value : values) numbers.values.push_back(round(value, Rounding::significant(digits)));
  for (std::size_t i = 0; i < numbers.tolerances.size(); ++i) {
    for (const Precision precision : precisions) {
      // Even a constant may come out of an engine's general formula one rounding away.
      double& tolerance = numbers.tolerances[i][precision];
      tolerance =
          rounded_up(std::max(tolerance, rounding_unit[precision] * std::abs(values[i].approximate())));
    }
  }
  return numbers;
}

}  // namespace

Answer settle(const Query& query, int digits) {
  Outcome outcome = evaluate(query);
  Answer answer = std::move(outcome.answer);
  for (const auto& [name, values] : outcome.numbers) answer.numbers.push_back(settled(name, values, digits));
  if (outcome.is_text_of_matrix) {
    const Matrix4 matrix = Matrix4::of(outcome.numbers.front().second);
    answer.text = resolved_transform(matrix).str();
    // Interpolating 1 with 1 as (1 - p) + p need not give 1, so an animated m33 or m44 is never certain.
    if (query.op == Op::compute && is_clear_whether_all_zero(departures_from_2d(matrix))) {
      answer.form = answer.text.starts_with("matrix3d") ? "matrix3d(" : "matrix(";
    }
  } else if (!answer.text_name.empty()) {
    answer.text = outcome.text.str();
    if (outcome.is_text_literal && deriving_tolerances()) {
      answer.numbers.push_back(settled("numbers", outcome.text.numbers(), digits));
    }
  }
  answer.undefined = Trace::current().undefined;
  answer.assumed = arithmetic.assumed;
  answer.readings = Trace::current().readings;
  return answer;
}

}  // namespace plumbline
