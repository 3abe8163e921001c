#pragma once

#include "cases/results/result.hpp"
#include "oracle/trace/settings.hpp"
#include "reports/bugs/matrices.hpp"

/// Figures of a box under a matrix, or in motion. Each is the data of templates/figure.html.
namespace plumbline {

/// One pane of a figure.
struct PoseTrack {
  std::string caption;
  /// "right", "wrong" or empty. A wrong track also shows the outline of the first one.
  std::string_view tone;
  /// There is one for each frame. An empty one leaves its frame blank.
  std::vector<Entries> matrices;
};

/// `progress` has one value for each frame of a motion, and none for a still. The query's own is shown first.
[[nodiscard]] Json pose_figure(const Query& query, const std::vector<PoseTrack>& tracks,
                               const std::vector<double>& progress);

/// Returns null unless the result has an expected and an actual matrix that differ.
[[nodiscard]] Json figure_of_matrices(const Result& result, const Query& query, const std::string& engine);

}  // namespace plumbline
