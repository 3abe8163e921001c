#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/number/real.hpp"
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

  /// With tolerances to two digits, from the tape if there is one.
  [[nodiscard]] static Numbers of(std::string_view name, std::span<const Real> values, int digits);

  /// The size of the largest number of the same part, and at least 1. A matrix has three parts, whose entries
  /// have like sizes: the linear block, the translation and the bottom row.
  [[nodiscard]] double size_of_part(std::size_t index) const;
  /// Whether some tolerance, with `slack` added to it, is over a tenth of the size of its part.
  [[nodiscard]] bool lets_anything_pass(Precision precision, std::span<const double> slack = {}) const;
};

inline constexpr std::string_view ill_conditioned =
    "no evidence: so ill-conditioned that almost any answer would pass";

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
  /// Only in an acceptable answer that is not what the rules give: the close branch on whose far side it
  /// lies.
  std::string_view far_side;

  /// False if its flags, or what it throws, are all that there is to say.
  [[nodiscard]] bool has_value() const { return !numbers.empty() || !text_name.empty() || is_nan; }

  [[nodiscard]] const Numbers* find(std::string_view name) const {
    for (const Numbers& each : numbers) {
      if (each.name == name) return &each;
    }
    return nullptr;
  }
};

}  // namespace plumbline
