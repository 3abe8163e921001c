#include "reports/bugs/matrices.hpp"

#include <algorithm>
#include <cmath>

#include "harness/judge/judge.hpp"
#include "oracle/query/plain_matrix.hpp"

namespace plumbline {
namespace {

/// A browser shows an element's matrix by where it puts its corner, and points along each axis from there.
/// Returns nothing unless one matrix without perspective puts every point where it was seen.
Entries matrix_of_points(std::vector<SeenPoint> points) {
  Entries matrix{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
  for (SeenPoint& point : points) point.seen.resize(3, point.local[2]);
  const auto corner = std::ranges::find(points, std::array<double, 3>{}, &SeenPoint::local);
  if (corner == points.end()) return {};
  std::ranges::copy(corner->seen, matrix.begin() + 12);
  for (const SeenPoint& point : points) {
    if (std::ranges::count(point.local, 0) != 2) continue;
    const auto axis =
        std::ranges::find_if(point.local, [](double each) { return each != 0; }) - point.local.begin();
    for (int row = 0; row < 3; ++row)
      matrix[4 * axis + row] = (point.seen[row] - corner->seen[row]) / point.local[axis];
  }
  const auto is_in_place = [&](const SeenPoint& point) {
    const Homogeneous due = times(matrix, {point.local[0], point.local[1], point.local[2], 1});
    return std::equal(point.seen.begin(), point.seen.end(), due.begin(),
                      [](double a, double b) { return std::abs(a - b) < 0.1; });
  };
  return points.size() >= 3 && std::ranges::all_of(points, is_in_place) ? matrix : Entries();
}

}  // namespace

Entries matrix_given(const Json& answer, const Query& query) {
  Entries matrix;
  try {
    Observed observed = observed_in({answer}, query);
    const auto numbers =
        std::ranges::find(observed.numbers, "matrix", [](const auto& each) { return each.first; });
    if (numbers != observed.numbers.end()) matrix = std::move(numbers->second);
    if (matrix.empty() && observed.text) matrix = ObservedText::of(*observed.text, query).matrix;
    if (matrix.empty()) matrix = matrix_of_points(observed.points);
  } catch (const Unreadable&) {
    return {};
  }
  return std::ranges::all_of(matrix, [](double entry) { return std::isfinite(entry); }) ? matrix : Entries();
}

bool look_alike(const Entries& a, const Entries& b) {
  return a[15] * b[15] > 0 && !is_about(a[15], b[15]) &&
         std::ranges::equal(
             a, b, [&](double first, double second) { return is_about(first / a[15], second / b[15]); });
}

std::string_view difference_in_words(const Entries& expected, const Entries& actual) {
  if (look_alike(expected, actual)) return "every number of the matrix is off by the same factor";
  if (agree_in(expected, actual, {0, 1, 2, 4, 5, 6, 8, 9, 10})) {
    return !agree_in(expected, actual, {12, 13, 14})    ? "a box is in the wrong place"
           : agree_in(expected, actual, {3, 7, 11, 15}) ? "a number is slightly wrong"
                                                        : "a box has the wrong perspective";
  }
  // A turn keeps the columns' lengths and the angles between them, and a scale keeps each one's direction.
  bool is_turned = true;
  bool is_scaled = true;
  for (std::size_t column = 0; column < 3; ++column) {
    for (std::size_t other = 0; other <= column; ++other)
      is_turned = is_turned && is_about(product_of_columns(expected, column, expected, other),
                                        product_of_columns(actual, column, actual, other));
    const double lengths = std::sqrt(product_of_columns(expected, column, expected, column) *
                                     product_of_columns(actual, column, actual, column));
    is_scaled = is_scaled && is_about(product_of_columns(expected, column, actual, column), lengths);
  }
  return is_turned   ? "a box is turned wrongly"
         : is_scaled ? "a box has the wrong size"
                     : "a box has the wrong shape";
}

}  // namespace plumbline
