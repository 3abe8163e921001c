#pragma once

#include "harness/judge/reply.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// A sound engine for scenes, which follows one ray through the centre of each pixel, in floats. It takes
/// each box's style, place and own matrix from the oracle. How they combine into a picture it works out
/// alone, with no polygons and no splitting. The reply is empty for a scene with shapes or gradients, and
/// under any but the default readings.
[[nodiscard]] Reply cast_rays(const Query& query, const Settings& settings);

}  // namespace plumbline
