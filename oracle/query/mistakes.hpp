#pragma once

#include "oracle/query/oracle.hpp"

namespace plumbline {

/// This is the matrix that an engine with one known mistake would give.
struct MistakenMatrix {
  const Deviation* deviation;
  std::array<double, 16> matrix;

  /// Says whether the two agree as closely as single precision lets them.
  [[nodiscard]] bool explains(const std::array<double, 16>& actual) const;
};

/// Returns one for each known mistake that would change the matrix of a value. `expected` is the query's own
/// expectation.
[[nodiscard]] std::vector<MistakenMatrix> mistaken_matrices(const Query& query, Settings settings,
                                                            const Expectation& expected);

}  // namespace plumbline
