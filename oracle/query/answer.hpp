#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/number/tape.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// A field of an answer that is a list of numbers.
struct Numbers {
  /// "matrix", a part of a decomposition, or "numbers" for those inside the answer's text.
  std::string_view name;
  std::vector<Decimal> values;
  /// Only in an acceptable answer.
  std::vector<Error> tolerances;
};

/// A result with its digits settled.
struct Answer {
  /// "valid", "decomposable" or "is2D".
  std::vector<std::pair<std::string_view, bool>> flags;
  std::string_view throws;
  /// "serialized" or "resolved"; empty when there is no text.
  std::string_view text_name;
  std::string text;
  /// For a transform list, what `text` must start with: "none", "matrix(" or "matrix3d(". Empty if an
  /// engine's error could change that.
  std::string_view form;
  std::vector<Numbers> numbers;
  /// The matrix is sixteen NaNs.
  bool is_nan = false;

  /// Why the specification leaves the result open, if it does.
  std::string undefined;
  /// A comparison was still open at the cap on precision, and was counted as equality.
  bool assumed = false;

  Readings readings{};
  /// "default", or the readings that differ from it.
  std::string reading = "default";
  /// Only in an acceptable answer: the classes whose own error can lead here.
  PerPrecision<bool> reachable{true, true};

  [[nodiscard]] const Numbers* find(std::string_view name) const {
    for (const Numbers& each : numbers) {
      if (each.name == name) return &each;
    }
    return nullptr;
  }
};

}  // namespace plumbline
