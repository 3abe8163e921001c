#pragma once

#include "harness/judge/judgement.hpp"
#include "oracle/query/drawing.hpp"
#include "reports/site/files.hpp"

/// Figures of a scene. Each is the data of templates/figure.html, or of one of its panes.
namespace plumbline {

/// Shows the expected picture beside the engine's, with what is wrong marked. `directory` is the run's, and
/// `query` the scene as the engine was asked it.
[[nodiscard]] Json figure_of_scene(const Result& result, const Query& query, const Standard& standard,
                                   const std::filesystem::path& directory, const std::string& engine,
                                   SiteFiles& files);

/// Draws a scene of plain convex shapes as polygons.
[[nodiscard]] Json pane_of_plain_scene(const Drawing& drawing, const std::string& caption);

/// Returns null if no painted box of the scene leaves the plane of the screen.
[[nodiscard]] Json pane_from_side(const Query& query, const Settings& settings, const Drawing& drawing);

}  // namespace plumbline
