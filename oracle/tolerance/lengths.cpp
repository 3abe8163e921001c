#include "oracle/tolerance/lengths.hpp"

#include <algorithm>

#include "oracle/number/allowance.hpp"

namespace plumbline {
namespace {

constexpr double layout_unit = 1.0 / 60;

}  // namespace

Real written(const Decimal& number) {
  Real value(number);
  if (!deriving_tolerances() || !arithmetic.tape->written_error) return value;
  const double error = arithmetic.tape->written_error(number);
  return allow(value, {error, error});
}

Real laid_out(const Real& length) { return allow(length, {layout_unit, layout_unit}); }

Real truncated(const Real& length) {
  // Tolerances are of the first order, and an error of a whole step would leave no room for the second.
  constexpr double error = 1.25 * layout_unit;
  return allow(length, {error, error});
}

Real laid_out(const Decimal& length) {
  const Real value = in_layout_range(Real(length));
  return std::fmod(value.approximate(), 0.25) == 0 ? value : laid_out(value);
}

Real painted(const Real& size, double device_scale) {
  const double snap = std::max(std::abs(std::remainder(size.approximate(), 1)),
                               std::abs(std::remainder(size.approximate(), 1 / device_scale)));
  return snap < 1e-12 ? size : allow(size, {snap, snap});
}

Real in_layout_range(const Real& length) {
  constexpr double longest_portable_length = 0x1p24;
  if (deriving_tolerances() && std::abs(length.approximate()) > longest_portable_length)
    arithmetic.tape->progress.overflowed = {true, true};
  return length;
}

}  // namespace plumbline
