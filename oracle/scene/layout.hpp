#pragma once

#include "oracle/scene/box.hpp"

namespace plumbline {

/// Returns the scene's boxes in tree order, each with its place, its matrices and its part in a context.
[[nodiscard]] std::vector<Box> lay_out(const Scene& scene, const Environment& environment);

}  // namespace plumbline
