#include "oracle/query/answer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracle/number/allowance.hpp"

namespace plumbline {
namespace {

/// A tolerance above this share of the numbers that it belongs to lets anything pass.
constexpr double useless_share = 0.1;

/// Rounds up to two significant digits, so that a tolerance is short and the same on every machine.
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
  // This binary search has no branches, because the processor could not predict them.
  const double* below = steps.data();
  for (std::size_t count = steps.size() - 1; count > 1; count -= count / 2) {
    below += static_cast<std::size_t>(below[count / 2] < error) * (count / 2);
  }
  return *below < error ? below[1] : *below;
}

int part_of(const Numbers& numbers, std::size_t index) {
  if (numbers.name != "matrix") return numbers.name == "numbers" ? static_cast<int>(index) : 0;
  return index % 4 == 3 ? 2 : index >= 12 ? 1 : 0;
}

}  // namespace

Numbers Numbers::of(std::string_view name, std::span<const Real> values, int digits) {
  Numbers numbers{name, {}, deriving_tolerances() ? errors_of(values) : std::vector<Error>{}};
  numbers.values.reserve(values.size());
  for (const Real& value : values) numbers.values.push_back(round(value, Rounding::significant(digits)));
  for (std::size_t i = 0; i < numbers.tolerances.size(); ++i) {
    for (const Precision precision : precisions) {
      // Even a constant may come out of an engine's general formula one rounding away. An engine that
      // decomposes and recomposes leaves the rounding of a whole part in an entry that should be zero.
      const double size =
          numbers.values[i].is_zero() ? numbers.size_of_part(i) : std::abs(values[i].approximate());
      double& tolerance = numbers.tolerances[i][precision];
      tolerance = rounded_up(std::max(tolerance, rounding_unit[precision] * size));
    }
  }
  return numbers;
}

double Numbers::size_of_part(std::size_t index) const {
  double size = 1;
  for (std::size_t other = 0; other < values.size(); ++other) {
    if (part_of(*this, other) == part_of(*this, index))
      size = std::max(size, std::abs(values[other].to_double()));
  }
  return size;
}

bool Numbers::lets_anything_pass(Precision precision, std::span<const double> slack) const {
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double tolerance = tolerances[i][precision] + (i < slack.size() ? slack[i] : 0);
    if (!(tolerance <= useless_share || tolerance <= useless_share * size_of_part(i))) return true;
  }
  return false;
}

}  // namespace plumbline
