#include "oracle/judge/points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace plumbline {
namespace {

using Coordinates = std::array<double, 3>;

/// Layout may snap the origin, and a client rectangle, to 1/60 px; a rectangle is also rounded to floats.
constexpr double layout_unit = 1.0 / 60;
/// In single precision, this is the least tolerance of an entry that should be zero.
constexpr double rounding_of_zero = 4.8e-7;
/// An engine clips somewhat short of w = 0.
constexpr double least_w = 0.05;
/// Layout holds no rectangle that reaches further from the origin, in px.
constexpr double furthest_laid_out = 0x1p23;
/// An engine chooses its points. Closer ones would hide an error of the linear part in the snapping, and ones
/// further from the box an error of the translation in the rounding.
constexpr double least_spread = 10;
constexpr double furthest_beyond_box = 10'000;

double units_per_px_of(const Query& query) {
  if (!query.shape || !query.shape->view_box) return 1;
  const DecimalRect& view = *query.shape->view_box;
  const double units = std::max(view[2].to_double() / query.box[0].to_double(),
                                view[3].to_double() / query.box[1].to_double());
  return std::isnormal(units) ? units : 1;
}

/// Where the matrix puts a point, in homogeneous coordinates, and how far each of those may be off.
struct Placed {
  std::array<double, 4> value{};
  std::array<double, 4> error{};

  Placed(const Numbers& matrix, const Coordinates& local) {
    for (std::size_t index = 0; index < 16; ++index) {
      const double coordinate = index < 12 ? local[index / 4] : 1;
      const double entry = matrix.values[index].to_double();
      value[index % 4] += entry * coordinate;
      // What is allowed in a zero of the bottom row would grow with the square of a point's distance.
      const double unearned = index % 4 == 3 && entry == 0 ? rounding_of_zero : 0;
      error[index % 4] += std::max(matrix.tolerances[index].f32 - unearned, 0.0) * std::abs(coordinate) +
                          (index < 12 ? layout_unit * std::abs(entry) : 0);
    }
  }

  [[nodiscard]] bool is_in_view(double units_per_px) const {
    const double furthest = std::max({std::abs(value[0]), std::abs(value[1]), std::abs(value[2])});
    return value[3] >= least_w && furthest <= furthest_laid_out * units_per_px * value[3];
  }
};

double dot(const Coordinates& a, const Coordinates& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// In how many independent directions the points lie well apart, by Gram-Schmidt with the longest first.
int directions_spanned(std::vector<Coordinates> points, double spread) {
  const auto subtract_from_all = [&](const Coordinates taken, auto share_of) {
    for (Coordinates& point : points) {
      const double share = share_of(point);
      for (std::size_t axis = 0; axis < 3; ++axis) point[axis] -= share * taken[axis];
    }
  };
  if (points.empty()) return 0;
  subtract_from_all(points.front(), [](const Coordinates&) { return 1.0; });
  for (int directions = 0;; ++directions) {
    const Coordinates longest =
        *std::max_element(points.begin(), points.end(),
                          [](const Coordinates& a, const Coordinates& b) { return dot(a, a) < dot(b, b); });
    if (directions == 3 || dot(longest, longest) < spread * spread) return directions;
    subtract_from_all(longest,
                      [&](const Coordinates& point) { return dot(point, longest) / dot(longest, longest); });
  }
}

bool leaves_plane(const Numbers& matrix) {
  constexpr std::array off_plane{2, 6, 8, 9, 11, 14};
  return matrix.values[10] != Decimal::of(1) ||
         std::any_of(off_plane.begin(), off_plane.end(),
                     [&](int index) { return !matrix.values[index].is_zero(); });
}

}  // namespace

std::vector<Mismatch> misplaced_points(const std::vector<SeenPoint>& points, const Numbers& matrix,
                                       const Query& query) {
  const double units = units_per_px_of(query);
  const double snapping = 2 * layout_unit * std::max(units, 1.0);
  std::vector<Mismatch> mismatches;
  for (const SeenPoint& point : points) {
    const Placed placed(matrix, point.local);
    for (std::size_t axis = 0; axis < point.seen.size() && placed.is_in_view(units); ++axis) {
      const double expected = placed.value[axis] / placed.value[3];
      const double tolerance =
          (placed.error[axis] + std::abs(expected) * placed.error[3]) / placed.value[3] + snapping;
      if (std::abs(point.seen[axis] - expected) <= tolerance) continue;
      mismatches.push_back({fmt::format("{} of the point ({})", "xyz"[axis], fmt::join(point.local, ", ")),
                            expected, point.seen[axis], tolerance});
    }
  }
  return mismatches;
}

PointSetting PointSetting::of(const Numbers& matrix, const Query& query) {
  double extent = furthest_beyond_box + std::max(query.box[0].to_double(), query.box[1].to_double());
  for (const Decimal& part : query.shape ? query.shape->rect : DecimalRect{})
    extent += std::abs(part.to_double());
  // An SVG shape is always flattened, so nothing off its plane can be seen.
  return {units_per_px_of(query), std::ceil(std::numbers::sqrt3 * extent),
          !query.shape && leaves_plane(matrix)};
}

std::string lack_of_points(const std::vector<SeenPoint>& points, const Numbers& matrix, const Query& query) {
  const auto [units, reach, needs_depth] = PointSetting::of(matrix, query);
  const double spread = std::max(least_spread, units);
  std::vector<Coordinates> telling;
  for (const SeenPoint& point : points) {
    const bool is_near = dot(point.local, point.local) <= reach * reach;
    if (!is_near || !Placed(matrix, point.local).is_in_view(units) || (needs_depth && point.seen.size() < 3))
      continue;
    telling.push_back({point.local[0], point.local[1], needs_depth ? point.local[2] : 0});
  }
  if (directions_spanned(std::move(telling), spread) >= (needs_depth ? 3 : 2)) return {};
  return fmt::format(
      "points that layout can hold, in front of the viewer and near the box, that are {:.3g} px apart in {}",
      spread, needs_depth ? "three directions, each with its z" : "two directions");
}

}  // namespace plumbline
