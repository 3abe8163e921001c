#include "oracle/number/allowance.hpp"

#include "oracle/number/tiers.hpp"

namespace plumbline {

std::vector<Error> errors_of(std::span<const Real> values) {
  if (!deriving_tolerances()) return std::vector<Error>(values.size());
  std::vector<Tape::Index> nodes;
  nodes.reserve(values.size());
  for (const Real& value : values) nodes.push_back(Tiers::node(value));
  return arithmetic.tape->errors(nodes);
}

Real allow(const Real& value, Error error) {
  if (!deriving_tolerances() || error == Error{}) return value;
  return Tiers::at_node(value, arithmetic.tape->charged({Tiers::node(value), 1}, {}, error, false));
}

Real allow_rounding(const Real& value, double size) {
  return allow(value, {rounding_unit.f32 * size, rounding_unit.f64 * size});
}

Real allow_snapping(const Real& length) {
  constexpr double layout_unit = 1.0 / 60;
  return allow(length, {layout_unit, layout_unit});
}

Real laid_out(const Decimal& length) {
  const Real value(length);
  note_length(value);
  return std::fmod(value.approximate(), 0.25) == 0 ? value : allow_snapping(value);
}

Real with_error_of(const Real& value, const Real& computed) {
  return Tiers::at_node(value, Tiers::node(computed));
}

Real written(const Decimal& number) {
  Real value(number);
  if (!deriving_tolerances() || !arithmetic.tape->written_error) return value;
  const double error = arithmetic.tape->written_error(number);
  return allow(value, {error, error});
}

void note_length(const Real& length) {
  constexpr double longest_portable_length = 0x1p24;
  if (deriving_tolerances() && std::abs(length.approximate()) > longest_portable_length)
    arithmetic.tape->progress.overflowed = {true, true};
}

}  // namespace plumbline
