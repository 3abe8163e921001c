#pragma once

#include <span>
#include <string_view>

#include "oracle/number/real.hpp"

/// These functions decide the rules' branches, by the true value. While tolerances are being derived, a
/// branch that lies within an engine's own error is noted as a fork, and the rule is run again on its far
/// side.
namespace plumbline {

/// A question says what a branch decides, in words for the user whose engine took its far side.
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

/// Call this where the texts allow two outcomes, and neither is a reading worth naming. It returns false for
/// the oracle's own answer, and true in a second run.
[[nodiscard]] bool either_way();

/// Returns false for the oracle's own answer, and true in a run where an engine's error carries the value
/// across zero.
[[nodiscard]] bool strays_across_zero(const Real& value, Question question);

/// Like sign(), this test follows the true values and has no far side.
[[nodiscard]] bool are_truly_zero(std::span<const Real> values);

/// Says whether every sound engine must agree with the oracle on whether these values are all zero.
[[nodiscard]] bool is_clear_whether_all_zero(std::span<const Real> values);

}  // namespace plumbline
