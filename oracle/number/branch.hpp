#pragma once

#include <span>
#include <string_view>

#include "oracle/number/real.hpp"

/// Branches of the rules. Each is decided by the true value. While tolerances are derived, one that lies
/// within an engine's own error is noted as a fork, and the rule is run again on its far side.
namespace plumbline {

/// What a branch decides, in words for the user whose engine took its far side.
using Question = std::string_view;
inline constexpr Question about_sign = "the sign of a number";
inline constexpr Question about_singularity = "whether a matrix is singular";

[[nodiscard]] bool all_zero(std::span<const Real> values, Question question = about_sign);
[[nodiscard]] inline bool is_zero(const Real& value, Question question = about_sign) {
  return all_zero(std::span(&value, 1), question);
}
[[nodiscard]] bool is_negative(const Real& value, Question question = about_sign);
[[nodiscard]] inline bool equal(const Real& a, const Real& b) {
  return is_zero(a - b, "whether two numbers are equal");
}
[[nodiscard]] inline bool less(const Real& a, const Real& b,
                               Question question = "which number is the greater") {
  return is_negative(a - b, question);
}

/// The texts allow two outcomes and neither is a reading worth naming. The oracle's own answer takes false.
[[nodiscard]] bool either_way();

/// False for the oracle's own answer; true in a run where an engine's error carries the value across zero.
[[nodiscard]] bool strays_across_zero(const Real& value, Question question);

/// Not a fork, like sign().
[[nodiscard]] bool are_truly_zero(std::span<const Real> values);

/// Whether every engine must see these values as zero, and must see so if they are not.
[[nodiscard]] bool is_clear_whether_all_zero(std::span<const Real> values);

}  // namespace plumbline
