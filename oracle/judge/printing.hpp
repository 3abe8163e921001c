#pragma once

#include "oracle/query/oracle.hpp"

/// What an engine's printing may lose. It is worked out from the expected numbers and never from the engine's
/// own, so that no answer can widen its tolerance.
namespace plumbline {

/// The significant digits at which CSS text may stop, unless the user says otherwise.
inline constexpr int usual_css_digits = 6;

/// Half a unit in the last place of `value` printed to `digits` significant digits.
[[nodiscard]] double half_unit(double value, int digits);
/// The same, for CSS text, which may also stop at six decimals.
[[nodiscard]] double half_css_unit(double value, int digits);

/// CSS text with each number taken out and a # in its place.
struct SplitText {
  std::string words;
  std::vector<double> numbers;

  [[nodiscard]] static SplitText of(std::string_view text);
};

/// Whether the query animates translate, rotate or scale, whose text is judged by the matrix that it stands
/// for.
[[nodiscard]] bool is_judged_by_meaning(const Query& query);
/// For such a query, how far printing the text can move each entry of the expected matrix.
[[nodiscard]] std::vector<double> slack_of_meaning(const Query& query, const Answer& expected, int digits);

}  // namespace plumbline
