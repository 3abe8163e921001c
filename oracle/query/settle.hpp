#pragma once

#include "oracle/query/outcome.hpp"

namespace plumbline {

/// Evaluates the query and takes its digits, with their tolerances if those are being derived. It needs a
/// Trace and a Ladder.
[[nodiscard]] Answer settle(const Query& query, int digits);

}  // namespace plumbline
