#include "reports/bugs/matrices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "harness/judge/judge.hpp"
#include "oracle/query/plain_matrix.hpp"

namespace plumbline {
namespace {

constexpr double degrees_per_radian = 180 / std::numbers::pi;
/// Browsers print six digits, so anything smaller than this may be their rounding.
constexpr double unnoticed = 2e-5;

bool is_about(double value, double other) {
  return std::abs(value - other) <= unnoticed * std::max({1.0, std::abs(value), std::abs(other)});
}

std::string short_numbers(std::span<const double> values, std::string_view unit = {}) {
  std::vector<std::string> texts;
  for (const double value : values)
    texts.push_back(fmt::format("{:.4g}{}", is_about(value, 0) ? 0 : value, unit));
  return fmt::format("{}", fmt::join(texts, ", "));
}

/// A list of transform functions that leaves out those that change nothing.
struct FunctionList {
  std::vector<std::string> functions;

  void add(std::string_view name, const std::vector<double>& values, double neutral,
           std::string_view unit = {}) {
    if (!std::ranges::all_of(values, [&](double value) { return is_about(value, neutral); }))
      functions.push_back(fmt::format("{}({})", name, short_numbers(values, unit)));
  }

  void add_rotation(std::array<double, 3> axis, double angle) {
    const double longest = *std::ranges::max_element(axis, {}, [](double each) { return std::abs(each); });
    if (is_about(longest, 0)) return;
    for (double& each : axis) each /= longest;
    const double turn = longest < 0 ? -angle : angle;
    if (std::ranges::count_if(axis, [](double each) { return is_about(each, 0); }) == 2) {
      add(std::array{"rotateX", "rotateY", "rotate"}.at(std::ranges::find(axis, 1) - axis.begin()), {turn}, 0,
          "deg");
    } else {
      functions.push_back(fmt::format("rotate3d({}, {:.4g}deg)", short_numbers(axis), turn));
    }
  }

  [[nodiscard]] std::string str() const {
    return functions.empty() ? "no transform" : fmt::format("{}", fmt::join(functions, " "));
  }
};

std::string as_2d_functions(const Entries& matrix) {
  const auto [a, b, c, d] = std::array{matrix[0], matrix[1], matrix[4], matrix[5]};
  FunctionList list;
  list.add("translate", {matrix[12], matrix[13]}, 0, "px");
  if (is_about(b, 0) && is_about(c, 0)) {
    list.add("scale", {a, d}, 1);
  } else if (is_about(a, 1) && is_about(d, 1)) {
    list.add("skew", {degrees_per_radian * std::atan(c), degrees_per_radian * std::atan(b)}, 0, "deg");
  } else if (const double determinant = a * d - b * c; !is_about(determinant, 0)) {
    list.add("rotate", {degrees_per_radian * std::atan2(b, a)}, 0, "deg");
    list.add("skewX",
             {degrees_per_radian * std::atan(is_about(a * c + b * d, 0) ? 0 : (a * c + b * d) / determinant)},
             0, "deg");
    list.add("scale", {std::hypot(a, b), determinant / std::hypot(a, b)}, 1);
  } else {
    return fmt::format("matrix({})", short_numbers(std::array{a, b, c, d, matrix[12], matrix[13]}));
  }
  return list.str();
}

double product_of_columns(const Entries& a, std::size_t first, const Entries& b, std::size_t second) {
  return a[4 * first] * b[4 * second] + a[4 * first + 1] * b[4 * second + 1] +
         a[4 * first + 2] * b[4 * second + 2];
}

bool agree_in(const Entries& a, const Entries& b, std::initializer_list<std::size_t> indices) {
  return std::ranges::all_of(indices, [&](std::size_t index) { return is_about(a[index], b[index]); });
}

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

bool leaves_plane(const Entries& matrix) {
  return !agree_in(matrix, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                   {2, 3, 6, 7, 8, 9, 10, 11, 14, 15});
}

bool look_alike(const Entries& a, const Entries& b) {
  return a[15] * b[15] > 0 && !is_about(a[15], b[15]) &&
         std::ranges::equal(
             a, b, [&](double first, double second) { return is_about(first / a[15], second / b[15]); });
}

std::string as_functions(const Entries& matrix) {
  if (!leaves_plane(matrix)) return as_2d_functions(matrix);
  std::string whole = fmt::format("matrix3d({})", short_numbers(matrix));
  const Answer parts =
      answers({.op = Op::decompose, .value = fmt::format("matrix3d({})", fmt::join(matrix, ","))}, {}, {})
          .front();
  if (parts.numbers.empty() || !is_about(matrix[15], 1)) return whole;
  const auto part = [&](std::string_view name) {
    std::vector<double> values;
    for (const Decimal& value : parts.find(name)->values) values.push_back(value.to_double());
    return values;
  };
  const std::vector<double> skew = part("skew");
  const std::vector<double> perspective = part("perspective");
  const std::vector<double> quaternion = part("quaternion");
  const bool has_plain_parts =
      std::ranges::all_of(std::array{skew[0], skew[1], skew[2], perspective[0], perspective[1],
                                     perspective[3] - 1, std::max(perspective[2], 0.0)},
                          [](double value) { return is_about(value, 0); });
  if (!has_plain_parts) return whole;
  FunctionList list;
  if (!is_about(perspective[2], 0)) list.add("perspective", {-1 / perspective[2]}, 0, "px");
  list.add("translate3d", part("translate"), 0, "px");
  list.add_rotation({quaternion[0], quaternion[1], quaternion[2]},
                    2 * degrees_per_radian * std::acos(std::min(quaternion[3], 1.0)));
  list.add("scale3d", part("scale"), 1);
  return list.str();
}

std::string_view difference_in_words(const Entries& expected, const Entries& actual) {
  if (look_alike(expected, actual)) return "the matrix reads back with other numbers that draw the same";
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
