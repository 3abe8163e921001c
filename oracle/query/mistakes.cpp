#include "oracle/query/mistakes.hpp"

#include <cmath>

#include "oracle/deviations/deviations.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

std::optional<std::array<double, 16>> matrix_in(const Expectation& expected) {
  const Numbers* numbers = expected.accept.empty() ? nullptr : expected.accept.front().find("matrix");
  if (numbers == nullptr) return std::nullopt;
  std::array<double, 16> matrix{};
  std::ranges::transform(numbers->values, matrix.begin(), &Decimal::to_double);
  return matrix;
}

}  // namespace

bool MistakenMatrix::explains(const std::array<double, 16>& actual) const {
  return std::ranges::equal(matrix, actual,
                            [](double a, double b) { return std::abs(a - b) <= 1e-4 * (1 + std::abs(a)); });
}

std::vector<MistakenMatrix> mistaken_matrices(const Query& query, Settings settings,
                                              const Expectation& expected) {
  std::vector<MistakenMatrix> all;
  const auto right = matrix_in(expected);
  settings.pinned.fill(true);
  for (const Deviation& deviation : deviations()) {
    if (!right || deviation.is_about_scenes || !can_show_in(deviation, expected.reachable_rules)) continue;
    settings.deviations = {&deviation};
    try {
      const auto matrix = matrix_in(expectation(query, settings));
      const bool is_finite =
          matrix && std::ranges::all_of(*matrix, [](double each) { return std::isfinite(each); });
      if (is_finite && !MistakenMatrix{&deviation, *matrix}.explains(*right))
        all.push_back({&deviation, *matrix});
    } catch (const QueryError&) {
      // The mistake leads past a limit, so it explains no answer.
    }
  }
  return all;
}

}  // namespace plumbline
