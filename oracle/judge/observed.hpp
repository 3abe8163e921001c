#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "oracle/judge/points.hpp"
#include "oracle/judge/printing.hpp"

namespace plumbline {

/// This is thrown for an answer that cannot be made sense of.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// These are the members of an answer that are lists of numbers, each with its length.
inline constexpr std::array<std::pair<std::string_view, std::size_t>, 7> numeric_members{{{"matrix", 16},
                                                                                          {"translate", 3},
                                                                                          {"scale", 3},
                                                                                          {"skew", 3},
                                                                                          {"perspective", 4},
                                                                                          {"quaternion", 4},
                                                                                          {"point", 4}}};
inline constexpr std::array<std::string_view, 4> flag_members{"valid", "decomposable", "is2D", "isIdentity"};

/// This is an engine's answer to any query but a scene. It holds only the members that the engine gave.
struct Observed {
  std::vector<std::pair<std::string_view, bool>> flags;
  std::string throws;
  /// Each has the length that `numeric_members` gives it.
  std::vector<std::pair<std::string_view, std::vector<double>>> numbers;
  std::vector<SeenPoint> points;
  /// The text is "serialized" for a parse query, and "resolved" for any other.
  std::optional<std::string> text;

  /// The answer is what the oracle makes of a rewriter's output, of which only the meaning counts.
  bool is_rewritten = false;
  /// For that output, this is how far rounding may have moved each of the first member's numbers.
  std::vector<double> slack;
  /// This is a way in which that output differs from its input, and that no number shows.
  std::string objection;

  [[nodiscard]] bool has_value() const { return !numbers.empty() || !points.empty() || text.has_value(); }
};

/// This is the text of an answer, read once so that it can be held against each acceptable one.
struct ObservedText {
  SplitText split;
  /// This is the matrix that the text stands for. It is empty if the text stands for none.
  std::vector<double> matrix;

  /// Throws Unreadable.
  [[nodiscard]] static ObservedText of(const std::string& text, const Query& query);
};

}  // namespace plumbline
