#pragma once

#include "oracle/judge/mismatch.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

/// Judging a matrix by where an engine put some points.
namespace plumbline {

/// A local point and where the engine put it: x, y and perhaps z.
struct SeenPoint {
  std::array<double, 3> local;
  std::vector<double> seen;
};

/// This is what the judging of points needs to know of a query and its matrix.
struct PointSetting {
  /// A shape's points are in user units, and layout works in px.
  double units_per_px = 1;
  /// A point counts only if it is within this distance of the origin.
  double reach = 0;
  bool needs_depth = false;

  [[nodiscard]] static PointSetting of(const Numbers& matrix, const Query& query);
};

[[nodiscard]] std::vector<Mismatch> misplaced_points(const std::vector<SeenPoint>& points,
                                                     const Numbers& matrix, const Query& query);

/// What more the points would need in order to show the matrix; empty if they do show it.
[[nodiscard]] std::string lack_of_points(const std::vector<SeenPoint>& points, const Numbers& matrix,
                                         const Query& query);

}  // namespace plumbline
