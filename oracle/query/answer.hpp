#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oracle/number/real.hpp"
#include "oracle/number/tape.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// This is a member of an answer that is a list of numbers.
struct Numbers {
  /// The name is "matrix", a part of a decomposition, or "numbers" for those inside the answer's text.
  std::string_view name;
  std::vector<Decimal> values;
  /// Only the answers of an Expectation have tolerances.
  std::vector<Error> tolerances;

  /// Rounds the values, and takes their tolerances to two digits if those are being derived.
  [[nodiscard]] static Numbers of(std::string_view name, std::span<const Real> values, int digits);

  /// Returns the size of the largest number of the same part, and at least 1. A matrix has three parts, whose
  /// entries have like sizes: the linear block, the translation and the bottom row.
  [[nodiscard]] double size_of_part(std::size_t index) const;
  /// Says whether some tolerance, with `slack` added to it, is over a tenth of the size of its part.
  [[nodiscard]] bool lets_anything_pass(Precision precision, std::span<const double> slack = {}) const;
};

inline constexpr std::string_view ill_conditioned =
    "no evidence: so ill-conditioned that almost any answer would pass";

/// Each vertex is x, y, z and w.
using Vertices = std::vector<std::array<Decimal, 4>>;

/// This is the answer to a scene, in numbers.
struct Geometry {
  struct Box {
    std::string name;
    bool is_visible;
    std::vector<Decimal> matrix;
    Vertices polygon;
    /// These are x, y, width and height on the canvas. There are none if the box is unbounded or clipped
    /// away.
    std::vector<Decimal> bounds;

    friend bool operator==(const Box&, const Box&) = default;
  };

  std::vector<Box> boxes;
  /// The fragments come back to front, each with the index of its box.
  std::vector<std::pair<int, Vertices>> fragments;
  /// For each of the query's points, this is the box that is hit or else -1, and the offsetX and offsetY
  /// there.
  std::vector<std::pair<int, std::vector<Decimal>>> hits;

  friend bool operator==(const Geometry&, const Geometry&) = default;
};

/// An answer is the result of any query, with its digits certified.
struct Answer {
  /// A flag is named "valid", "decomposable", "is2D" or "isIdentity".
  std::vector<std::pair<std::string_view, bool>> flags;
  std::string_view throws;
  /// The text is named "serialized" or "resolved". The name is empty if there is no text.
  std::string_view text_name;
  std::string text;
  /// The text of a transform list must start with this: "none", "matrix(" or "matrix3d(". It is empty if an
  /// engine's error could change that.
  std::string_view form;
  std::vector<Numbers> numbers;
  /// The matrix is sixteen NaNs.
  bool is_nan = false;
  /// Only the answer to a scene has geometry.
  std::shared_ptr<const Geometry> geometry;

  /// If the texts leave the result open, this says why.
  std::string undefined;
  /// A comparison was still open at the cap on precision, and was counted as equality.
  bool assumed = false;

  Readings readings{};
  /// This is "default", or names the readings that differ from it.
  std::string reading = "default";
  /// In an Expectation, this says for which precisions an engine's own error can lead to this answer.
  PerPrecision<bool> reachable{true, true};
  /// If the rules give this answer only on the far side of a close branch, this names the branch.
  std::string_view far_side;

  /// Returns false if the answer has nothing but its flags, or what it throws.
  [[nodiscard]] bool has_value() const { return !numbers.empty() || !text_name.empty() || is_nan; }

  [[nodiscard]] const Numbers* find(std::string_view name) const {
    for (const Numbers& each : numbers) {
      if (each.name == name) return &each;
    }
    return nullptr;
  }
};

}  // namespace plumbline
