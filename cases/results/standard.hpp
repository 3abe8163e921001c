#pragma once

#include "cases/io/members.hpp"
#include "cases/results/result.hpp"
#include "oracle/number/tape.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// This is what an engine is held to.
struct Standard {
  Settings settings;
  Precision precision = Precision::f32;
  /// These are the significant digits of everything that it prints, if the user has said.
  std::optional<int> printed_digits;
  /// The far side of a close branch fails.
  bool is_strict = false;
  /// The engine never claimed the rules that match these globs, or 3D. A selection leaves such cases out, and
  /// one that a route, an experiment or a hunt makes is skipped.
  Names without;
  bool is_without_3d = false;

  /// Returns this standard with the reading that a failure comes nearest to, under which it is shown.
  [[nodiscard]] Standard nearest_to(const std::string& reading) const;
};

/// This is the part of a standard that a summary and an expected-value file store alike. Its readings may be
/// those of a later release.
struct StoredStandard {
  Profile profile = Profile::current;
  Precision precision = Precision::f32;
  /// Each is POINT=NAME, for a reading that is the only one permitted.
  Names readings;
  bool rejects_3d = false;
  std::optional<int> printed_digits;

  [[nodiscard]] static StoredStandard of(const Standard& standard);
  [[nodiscard]] Standard standard() const;
  friend void list_members(Members& json, StoredStandard& standard);
};

[[nodiscard]] inline std::string_view name_of(Precision precision) {
  return precision == Precision::f32 ? "f32" : "f64";
}

}  // namespace plumbline
