#pragma once

#include "cases/rules/random.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// The query with a few small changes, most of which bring in a part of `donor`: a function, an argument, a
/// declaration or a box. Both have the same op. The result may be malformed, and the oracle says whether it
/// is.
[[nodiscard]] Query mutated(Query query, Query donor, Random& random);

}  // namespace plumbline
