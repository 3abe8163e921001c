#pragma once

#include "cases/documents/svg_drawing.hpp"

namespace plumbline {

/// Returns the shapes of a scene that draw it. A resource that a scene cannot hold is listed among the
/// drawer's omissions.
[[nodiscard]] std::vector<SvgNode> shapes_of(const Drawn& drawn, SvgDrawer& drawer);

/// Makes the shapes fill a box. `svg` is what `SvgDrawer::outermost` gave.
void fill_with(SceneNode& box, SvgNode svg);

}  // namespace plumbline
