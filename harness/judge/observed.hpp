#pragma once

#include "harness/judge/members.hpp"
#include "harness/judge/points.hpp"
#include "harness/judge/printing.hpp"

namespace plumbline {

/// An engine's answer, read once so that it can be held against each acceptable one.
struct Observed {
  std::vector<std::pair<std::string_view, bool>> flags;
  std::string throws;
  std::vector<std::pair<std::string_view, std::vector<double>>> numbers;
  std::vector<SeenPoint> points;

  std::optional<std::string> text;
  SplitText split_text;
  /// The matrix that the text stands for; empty if it stands for none.
  std::vector<double> text_matrix;

  /// Throws Unreadable.
  [[nodiscard]] static Observed of(const Json& answer, const Query& query);

  [[nodiscard]] bool has_value() const { return !numbers.empty() || !points.empty() || text.has_value(); }
};

}  // namespace plumbline
