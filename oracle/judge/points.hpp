#pragma once

#include "harness/judge/mismatch.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

/// Judging a matrix by where an engine put some points.
namespace plumbline {

/// A local point and where the engine put it: x, y and perhaps z.
struct SeenPoint {
  std::array<double, 3> local;
  std::vector<double> seen;
};

[[nodiscard]] std::vector<Mismatch> misplaced_points(const std::vector<SeenPoint>& points,
                                                     const Numbers& matrix, const Query& query);

/// What more the points would need in order to show the matrix; empty if they do show it.
[[nodiscard]] std::string lack_of_points(const std::vector<SeenPoint>& points, const Numbers& matrix,
                                         const Query& query);

}  // namespace plumbline
