#pragma once

#include "oracle/scene/box.hpp"

namespace plumbline {

/// Returns the scene's boxes in tree order, each with its place, its matrices and its part in a context.
[[nodiscard]] std::vector<Box> lay_out(const Scene& scene, const Environment& environment);

/// Sets `preserves_3d`, `is_stacking_context` and `contains_fixed`, once it is known whether the box
/// participates.
void decide_side_effects(Box& box, const std::vector<Box>& boxes);

}  // namespace plumbline
