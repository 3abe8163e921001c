#pragma once

#include <optional>

#include "cases/results/standard.hpp"

namespace plumbline {

struct Judgement {
  Verdict verdict = Verdict::pass;
  std::string reason;
  /// The reading that an accepted answer fits or, for a failure, the one that it comes nearest to.
  std::string reading;
  /// When accepted only on the far side of a close branch, what that branch decides.
  std::string_view far_side;
  std::vector<std::string_view> rules;
  /// What any reading ran, which is where a deviation could show.
  std::vector<std::string_view> reachable_rules;
  /// The query's CSS is valid.
  bool was_valid = true;
  /// For a failure or an error.
  Symptom symptom = Symptom::error;
  Fault fault = Fault::other;
  /// How easy the fault is to see, from 0 for what looks like rounding to 1.
  double plainness = 1;
  long wrong_pixels = 0;
  /// So little is wrong that any mistake which nudges the picture would seem to explain it.
  bool is_slight = false;
  /// It is accepted, but has used more than half of a tolerance.
  bool is_close = false;
  /// Changes when the acceptable results do. Only for numbers.
  std::uint64_t expectation_hash = 0;
  /// For each choice point that the case tells apart, the readings that fit the answer.
  Followed follows;
  Exhibits exhibits;
  /// File names and contents that the exhibits refer to.
  std::vector<std::pair<std::string, std::string>> files;

  [[nodiscard]] bool is_accepted() const { return verdict == Verdict::pass || verdict == Verdict::contested; }
  /// The answer may be too little to pass, but nothing in it is wrong.
  [[nodiscard]] bool is_faultless() const { return is_accepted() || fault == Fault::partial; }
};

/// Builds Judgement::follows from the combinations of readings that were tried, and those that fit.
[[nodiscard]] Followed readings_followed(const std::vector<Readings>& tried,
                                         const std::vector<Readings>& fitting);

}  // namespace plumbline
