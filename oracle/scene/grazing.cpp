#include "oracle/scene/grazing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// This is a plane in doubles, which is enough for a mask: no exact answer depends on it.
struct RoughPlane {
  /// The normal has unit length, and the last entry is the distance from the origin.
  std::array<double, 4> equation{};
  std::array<double, 3> least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  std::array<double, 3> most{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  explicit RoughPlane(const Plane& plane) {
    for (std::size_t axis = 0; axis < 4; ++axis) equation[axis] = plane.equation[axis].approximate();
    const double norm = std::hypot(equation[0], equation[1], equation[2]);
    for (double& entry : equation) entry /= norm;
    for (const Polygon::Vertex& vertex : plane.extent.vertices) include(plane.matrix, vertex.point);
  }

  void include(const Matrix4& matrix, const Vector3& point) {
    // This is half of the most by which snapping, at any scale, can bring two planes together.
    constexpr double margin = 1.5;
    const auto image = [&](int row) {
      return matrix.at(row, 0).approximate() * point[0].approximate() +
             matrix.at(row, 1).approximate() * point[1].approximate() +
             matrix.at(row, 3).approximate() * point[2].approximate();
    };
    const double w = image(3);
    for (int axis = 0; axis < 3; ++axis) {
      least[axis] = std::min(least[axis], w > 0 ? image(axis) / w - margin : -HUGE_VAL);
      most[axis] = std::max(most[axis], w > 0 ? image(axis) / w + margin : HUGE_VAL);
    }
  }

  [[nodiscard]] bool grazes(const RoughPlane& other) const {
    // At a steeper angle, the strip in which two planes are close is narrower than the band of an edge.
    constexpr double least_cosine = 0.988;
    constexpr double same_plane = 1e-9;
    double cosine = 0;
    double difference = std::abs(equation[3] - other.equation[3]);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (least[axis] > other.most[axis] || most[axis] < other.least[axis]) return false;
      cosine += equation[axis] * other.equation[axis];
      difference += std::abs(equation[axis] - other.equation[axis]);
    }
    return difference > same_plane &&
           (std::abs(cosine) > least_cosine || in_2012() || has_fractional_scale());
  }
};

}  // namespace

std::vector<std::vector<std::size_t>> planes_that_meet(const std::vector<Plane>& planes) {
  std::vector<std::size_t> order(planes.size());
  std::iota(order.begin(), order.end(), 0);
  if (planes.size() <= few_planes) return {planes.size(), order};
  const std::vector<RoughPlane> rough(planes.begin(), planes.end());
  std::vector<std::vector<std::size_t>> others;
  for (const RoughPlane& plane : rough) {
    order.clear();
    for (std::size_t other = 0; other < rough.size(); ++other) {
      if (plane.grazes(rough[other])) order.push_back(other);
    }
    // A deep stack of close planes would cost the square of its size, and the nearest mask as much as all do.
    const auto last = order.begin() + static_cast<long>(std::min(order.size(), few_planes));
    std::ranges::partial_sort(order, last, {}, [&](std::size_t other) {
      return std::pair(std::abs(rough[other].equation[3] - plane.equation[3]), other);
    });
    others.emplace_back(order.begin(), last);
  }
  return others;
}

}  // namespace plumbline
