#pragma once

#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// A scene may take this many times the work that a value may.
inline constexpr double scene_work_factor = 4;

/// Lays a scene out and takes the digits of its boxes and fragments. It needs a Trace and a Ladder.
[[nodiscard]] Geometry geometry_of(const Query& query, int digits);

}  // namespace plumbline
