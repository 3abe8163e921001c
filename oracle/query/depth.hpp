#pragma once

#include "oracle/query/query.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// This says where a box of a scene lies in depth, for a figure. Each corner is x, y, z and w, with x and y
/// on the canvas.
struct BoxInDepth {
  using Corners = std::array<std::array<double, 4>, 4>;

  /// Its matrices put it here.
  Corners placed{};
  /// It lies here once it has been flattened into its parent's plane, if it is.
  Corners drawn{};
};

/// Returns one for each box, in tree order. The scene must have a picture under these settings.
[[nodiscard]] std::vector<BoxInDepth> boxes_in_depth(const Query& query, const Settings& settings);

}  // namespace plumbline
