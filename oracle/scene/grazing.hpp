#pragma once

#include "oracle/scene/sorting.hpp"

namespace plumbline {

/// Returns, for each plane, the others whose meeting with it a picture's mask must allow for. Among few
/// planes that is all of them. Among many, the lines along which an engine may split them would mask the
/// whole picture, so it is only those that come close enough, over an area, for an engine to sort them either
/// way.
[[nodiscard]] std::vector<std::vector<std::size_t>> planes_that_meet(const std::vector<Plane>& planes);

}  // namespace plumbline
