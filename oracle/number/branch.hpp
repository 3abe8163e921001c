#pragma once

#include <initializer_list>
#include <span>

#include "oracle/number/real.hpp"

/// Branches of the rules. Each is decided by the true value. While tolerances are derived, one that lies
/// within an engine's own error is noted as a fork, and the rule is run again with that branch going the
/// other way.
namespace plumbline {

[[nodiscard]] bool all_zero(std::span<const Real> values);
[[nodiscard]] inline bool all_zero(std::initializer_list<Real> values) {
  return all_zero(std::span(values.begin(), values.size()));
}
[[nodiscard]] inline bool is_zero(const Real& value) { return all_zero(std::span(&value, 1)); }
[[nodiscard]] bool is_negative(const Real& value);
[[nodiscard]] inline bool equal(const Real& a, const Real& b) { return is_zero(a - b); }
[[nodiscard]] inline bool less(const Real& a, const Real& b) { return is_negative(a - b); }

/// The texts allow two outcomes and neither is a reading worth naming. The oracle's own answer takes false.
[[nodiscard]] bool either_way();

/// False for the oracle's own answer; true in a run where an engine's error carries the value across zero.
[[nodiscard]] bool strays_across_zero(const Real& value);

/// Not a fork, like sign().
[[nodiscard]] bool are_truly_zero(std::span<const Real> values);

/// Whether every engine must see these values as zero, and must see so if they are not.
[[nodiscard]] bool is_clear_whether_all_zero(std::span<const Real> values);

}  // namespace plumbline
