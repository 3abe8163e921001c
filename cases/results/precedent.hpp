#pragma once

#include "cases/results/tally.hpp"

namespace plumbline {

/// A precedent is what an earlier run has left of a finding, so that a later one can tell its cause from any
/// other.
struct Precedent {
  /// This is null for a finding that was not shrunk, or that comes from an earlier release.
  Json witness;
  /// This sums up the wrong answer to the witness.
  std::string gives;
  std::string explained_as;

  [[nodiscard]] static Precedent of(const Finding& finding);
  [[nodiscard]] std::string fingerprint() const;
};

/// Returns the kind of fault in a wrong answer and its first few wrong numbers, as in "numbers m41=0".
[[nodiscard]] std::string gist_of(const Result& failure);

}  // namespace plumbline
