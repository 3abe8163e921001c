#pragma once

#include "harness/judge/judgement.hpp"
#include "harness/judge/reply.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// An answer that cannot be made sense of.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A number that an engine gave, and how much of it may be due to printing.
struct Measured {
  double value;
  double slack;
};

/// CSS text with each number taken out and a # in its place.
struct SplitText {
  std::string words;
  std::vector<double> numbers;

  [[nodiscard]] static SplitText of(std::string_view text);
};

/// A local point and where the engine put it: x, y and perhaps z.
struct SeenPoint {
  std::array<double, 3> local;
  std::vector<double> seen;
};

/// An engine's answer, read once so that it can be held against each acceptable one.
struct Observed {
  std::vector<std::pair<std::string_view, bool>> flags;
  std::string throws;
  std::vector<std::pair<std::string_view, std::vector<Measured>>> numbers;
  std::vector<SeenPoint> points;

  std::optional<std::string> text;
  std::string words;
  std::vector<Measured> text_numbers;
  /// The matrix that the text stands for; empty if it stands for none.
  std::vector<Measured> text_matrix;

  /// Throws Unreadable.
  [[nodiscard]] static Observed of(const Reply& reply, const Query& query, const Standard& standard);

  [[nodiscard]] bool has_value() const { return !numbers.empty() || !points.empty() || text.has_value(); }
};

/// Half a unit in the last place of `value` printed to `digits` significant digits.
[[nodiscard]] double half_unit(double value, int digits);
/// The same, for CSS text, which may also stop at six decimals.
[[nodiscard]] double half_css_unit(double value, int digits);

}  // namespace plumbline
