#pragma once

#include "oracle/number/ladder.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// Returns the demand with the share of work, and the way of deciding ties, that suit the scene's size.
[[nodiscard]] Demand fitted_to(const Scene& scene, Demand demand);

/// Lays a scene out and takes the digits of its boxes and fragments. It needs a Trace and a Ladder.
[[nodiscard]] Geometry geometry_of(const Query& query, int digits);

}  // namespace plumbline
