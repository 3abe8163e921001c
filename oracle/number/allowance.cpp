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

Real with_error_of(const Real& value, const Real& computed) {
  return deriving_tolerances() ? Tiers::at_node(value, Tiers::node(computed)) : value;
}

}  // namespace plumbline
