#pragma once

#include "harness/judge/scene_numbers.hpp"

namespace plumbline {

/// The fault of a scene that a script finds, where a picture would not.
struct WrongMeasurement : Measurement {
  Symptom symptom = Symptom::bounds;
  /// What is measured, as in "the box at the point (20, 30)".
  std::string what;
  /// The boxes' names, in tree order.
  std::vector<std::string> boxes;
  /// For a hit test.
  std::array<int, 2> point{};
  /// Every permitted reading gives the same ranges, so a value outside them is wrong.
  bool is_settled = true;

  /// Judges the result's answer again. Returns nothing if the fault is of another kind.
  [[nodiscard]] static std::optional<WrongMeasurement> of(const Result& result, const Standard& standard);

  /// `values` are the given or the due ones.
  [[nodiscard]] std::string in_words(const std::vector<double>& values) const;
  /// A script for a page that holds the scene in the element `holder`. It leaves its numbers in `actual`.
  [[nodiscard]] std::string script(std::string_view holder) const;
};

}  // namespace plumbline
