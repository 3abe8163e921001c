#include "cases/features/matrices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

constexpr double degrees_per_radian = 180 / std::numbers::pi;
const Entries identity_entries{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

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
    return functions.empty() ? "none" : fmt::format("{}", fmt::join(functions, " "));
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

Entries numbers_in(const Answer& answer, std::string_view name) {
  Entries values;
  if (const Numbers* numbers = answer.find(name))
    std::ranges::transform(numbers->values, std::back_inserter(values), &Decimal::to_double);
  return values;
}

}  // namespace

bool is_about(double value, double other) {
  constexpr double unnoticed = 2e-5;
  return std::abs(value - other) <= unnoticed * std::max({1.0, std::abs(value), std::abs(other)});
}

double product_of_columns(const Entries& a, std::size_t first, const Entries& b, std::size_t second) {
  return a[4 * first] * b[4 * second] + a[4 * first + 1] * b[4 * second + 1] +
         a[4 * first + 2] * b[4 * second + 2];
}

bool agree_in(const Entries& a, const Entries& b, std::initializer_list<std::size_t> indices) {
  return std::ranges::all_of(indices, [&](std::size_t index) { return is_about(a[index], b[index]); });
}

Entries matrix_due(const Query& query) {
  try {
    Settings own;
    own.pinned.fill(true);
    const Entries matrix = numbers_in(answers(query, own, {}).front(), "matrix");
    return std::ranges::all_of(matrix, [](double entry) { return std::isfinite(entry); }) ? matrix
                                                                                          : Entries();
  } catch (const QueryError&) {
    return {};
  }
}

bool leaves_plane(const Entries& matrix) {
  return !agree_in(matrix, identity_entries, {2, 3, 6, 7, 8, 9, 10, 11, 14, 15});
}

std::vector<const char*> effects_of(const Entries& matrix) {
  const auto length = [&](std::size_t column) {
    return std::sqrt(product_of_columns(matrix, column, matrix, column));
  };
  const auto is_skewed = [&](std::size_t a, std::size_t b) {
    return !is_about(product_of_columns(matrix, a, matrix, b), 0);
  };
  double determinant = 0;
  double trace = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [next, last] = std::pair((axis + 1) % 3, (axis + 2) % 3);
    determinant += matrix[axis] * (matrix[4 + next] * matrix[8 + last] - matrix[4 + last] * matrix[8 + next]);
    trace += length(axis) > 0 ? matrix[5 * axis] / length(axis) : 1;
  }
  const bool has_skew = is_skewed(0, 1) || is_skewed(0, 2) || is_skewed(1, 2);
  std::vector<const char*> effects;
  // The trace of a rotation is 1 + 2 cos θ, which is negative past 120°. A decomposition counts a mirror as a
  // half turn.
  for (const auto& [name, applies] :
       {std::pair{"translation", !agree_in(matrix, identity_entries, {12, 13, 14})},
        {"move-x", !is_about(matrix[12], 0)},
        {"move-y", !is_about(matrix[13], 0)},
        {"move-z", !is_about(matrix[14], 0)},
        {"scale", !is_about(length(0), 1) || !is_about(determinant, 1)},
        {"rotation", matrix[0] < 0 || !agree_in(matrix, identity_entries, {1, 2, 6}) || matrix[5] < 0},
        {"wide-turn", trace < 0 || determinant < 0},
        {"skew", has_skew},
        {"mirror", determinant < 0},
        {"perspective", !agree_in(matrix, identity_entries, {3, 7, 11, 15})},
        {"depth", leaves_plane(matrix)}}) {
    if (applies) effects.push_back(name);
  }
  return effects;
}

std::string as_functions(const Entries& matrix) {
  if (!leaves_plane(matrix)) return as_2d_functions(matrix);
  std::string whole = fmt::format("matrix3d({})", short_numbers(matrix));
  const Answer parts =
      answers({.op = Op::decompose, .value = fmt::format("matrix3d({})", fmt::join(matrix, ","))}, {}, {})
          .front();
  if (parts.numbers.empty() || !is_about(matrix[15], 1)) return whole;
  const auto part = [&](std::string_view name) { return numbers_in(parts, name); };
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

std::string as_matrix(const Entries& matrix) {
  const Entries flat{matrix[0], matrix[1], matrix[4], matrix[5], matrix[12], matrix[13]};
  return fmt::format("matrix{}({:.7g})", leaves_plane(matrix) ? "3d" : "",
                     fmt::join(leaves_plane(matrix) ? matrix : flat, ", "));
}

}  // namespace plumbline
