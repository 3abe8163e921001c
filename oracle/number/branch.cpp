#include "oracle/number/branch.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/number/allowance.hpp"
#include "oracle/number/tiers.hpp"

namespace plumbline {
namespace {

/// Returns the precisions at which an engine's error could put every one of the values on either side of
/// zero.
PerPrecision<bool> open_classes(std::span<const Real> values) {
  const Tape& tape = *arithmetic.tape;
  bool all_exact = true;
  for (const Real& value : values) {
    const Tape::Index node = Tiers::node(value);
    if (std::abs(value.approximate()) > (tape.is_exact(node) ? 0 : tape.crude_error(node))) return {};
    all_exact = all_exact && tape.is_exact(node);
  }
  if (all_exact) return {};

  const std::vector<Error> errors = errors_of(values);
  PerPrecision<bool> open;
  for (const Precision precision : precisions) {
    bool within = true;
    bool noisy = false;
    for (std::size_t i = 0; i < values.size(); ++i) {
      within = within && std::abs(values[i].approximate()) <= errors[i][precision];
      noisy = noisy || errors[i][precision] > 0;
    }
    open[precision] = within && noisy;
  }
  return open;
}

bool flipped(std::span<const Real> values, Question question) {
  return arithmetic.tape != nullptr && arithmetic.tape->flip(open_classes(values), question);
}

}  // namespace

bool are_truly_zero(std::span<const Real> values) {
  // If one value is plainly not zero, the others need not be settled, which could take the highest precision.
  const auto plainly_nonzero = [](const Real& value) {
    return (Tiers::fast() ? ball::sign(Tiers::ball(value)) : Tiers::enclosure(value).sign()).value_or(0) != 0;
  };
  return std::none_of(values.begin(), values.end(), plainly_nonzero) &&
         std::all_of(values.begin(), values.end(), [](const Real& value) { return sign(value) == 0; });
}

bool all_zero(std::span<const Real> values, Question question) {
  return are_truly_zero(values) != flipped(values, question);
}

bool is_negative(const Real& value, Question question) {
  return (sign(value) < 0) != flipped({&value, 1}, question);
}

bool either_way() { return arithmetic.tape != nullptr && arithmetic.tape->flip({true, true}, {}); }

bool strays_across_zero(const Real& value, Question question) { return flipped({&value, 1}, question); }

bool is_clear_whether_all_zero(std::span<const Real> values) {
  return arithmetic.tape == nullptr || !open_classes(values).f32;
}

}  // namespace plumbline
