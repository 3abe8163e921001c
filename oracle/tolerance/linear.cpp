#include "oracle/tolerance/linear.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/laws.hpp"

namespace plumbline {
namespace {

double largest_of(const Vector3& vector) {
  return std::max({std::abs(vector[0].approximate()), std::abs(vector[1].approximate()),
                   std::abs(vector[2].approximate())});
}

}  // namespace

Real normalise(Vector3& vector) {
  const Real size = length(vector);
  vector = vector / size;
  // A vector on a coordinate axis comes to exactly 1 or -1 there, which error bounds alone cannot prove.
  if (const auto axis = coordinate_axis_of(vector))
    vector[*axis] = with_error_of(sign(vector[*axis]), vector[*axis]);
  return size;
}

Real remove_component(Vector3& vector, const Vector3& unit) {
  const Real component = dot(unit, vector);
  vector = vector - component * unit;
  if (const auto axis = coordinate_axis_of(unit)) vector[*axis] = zero_by_law(vector[*axis]);
  return component;
}

Vector2 remove_components(Vector3& vector, const Vector3& first, const Vector3& second) {
  const Vector2 components{remove_component(vector, first), remove_component(vector, second)};
  // A vector that is perpendicular to two directions in the xy plane lies along z.
  if (first[2].is_constant_zero() && second[2].is_constant_zero())
    vector = {zero_by_law(vector[0]), zero_by_law(vector[1]), vector[2]};
  return components;
}

// Cramer's rule gives the same value as the text's inverse.
Vector3 solve(const Frame& columns, Vector3 row, const Vector3& shift) {
  const Frame normals{cross(columns[1], columns[2]), cross(columns[2], columns[0]),
                      cross(columns[0], columns[1])};
  const auto by_cramers_rule = [&] {
    return (row[0] * normals[0] + row[1] * normals[1] + row[2] * normals[2]) / dot(columns[0], normals[0]);
  };
  Vector3 solution = by_cramers_rule();
  if (!deriving_tolerances()) return solution;

  // An engine that inverts the 4x4 may pivot on its translation. That mixes the roundings of the last
  // equation, whose terms are m44 and each shift times its unknown, into every other equation.
  double pivot = HUGE_VAL;
  double largest_term = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (!shift[axis].is_constant_zero()) pivot = std::min(pivot, std::abs(shift[axis].approximate()));
    largest_term = std::max(largest_term, std::abs(shift[axis].approximate() * solution[axis].approximate()));
  }
  for (int axis = 0; axis < 3; ++axis)
    row[axis] = allow_rounding(row[axis], largest_term * std::min(1.0, largest_of(columns[axis]) / pivot));
  solution = by_cramers_rule();

  // Elimination also spreads the rounding of the largest unknown over the others.
  const double largest = largest_of(solution);
  for (Real& unknown : solution) unknown = allow_rounding(unknown, largest);
  return solution;
}

namespace {

using Magnitudes = std::array<std::array<double, 4>, 4>;

/// A zero that was computed, such as cos 90°, is a rounding error in an engine, and spreads like any entry.
double as_an_engine_has(const Real& entry) {
  return entry.approximate() == 0 && !entry.is_constant_zero() ? rounding_unit.f32 : entry.approximate();
}

/// Returns |L| |U| for the factors that partial pivoting finds, with the rows where they were. Elimination
/// gives the exact result for a matrix that is off by one rounding of these.
Magnitudes terms_of_elimination(Magnitudes rows) {
  Magnitudes terms{};
  std::vector<int> left{0, 1, 2, 3};
  for (int column = 0; column < 4; ++column) {
    const int pivot = std::ranges::max(left, {}, [&](int row) { return std::abs(rows[row][column]); });
    for (const int row : left) {
      const double factor = rows[row][column] / rows[pivot][column];
      for (int rest = column; rest < 4 && std::isfinite(factor); ++rest) {
        terms[row][rest] += std::abs(factor * rows[pivot][rest]);
        if (row != pivot && rest != column) rows[row][rest] -= factor * rows[pivot][rest];
      }
    }
    std::erase(left, pivot);
  }
  return terms;
}

}  // namespace

std::array<Real, 16> found_by_any_method(std::array<Real, 16> inverse, const std::array<Real, 16>& matrix) {
  if (!deriving_tolerances()) return inverse;
  Magnitudes entries{};
  Magnitudes transposed{};
  Magnitudes sizes{};
  for (int index = 0; index < 16; ++index) {
    entries[index / 4][index % 4] = transposed[index % 4][index / 4] = as_an_engine_has(matrix[index]);
    sizes[index / 4][index % 4] = std::abs(as_an_engine_has(inverse[index]));
  }
  // An engine may pivot in rows or in columns. A change E in a matrix changes its inverse X by X E X.
  const Magnitudes by_rows = terms_of_elimination(entries);
  const Magnitudes by_columns = terms_of_elimination(transposed);
  for (int index = 0; index < 16; ++index) {
    double change = 0;
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < 4; ++j)
        change += sizes[index / 4][i] * std::max(by_rows[i][j], by_columns[j][i]) * sizes[j][index % 4];
    }
    inverse[index] = allow_rounding(inverse[index], change);
  }
  return inverse;
}

Vector3 difference_of_directions(const Vector3& a, const Vector3& b, bool are_written) {
  // Equal numbers normalise to equal numbers in any arithmetic.
  if (are_truly_zero(a - b)) return {};
  const bool are_proportional = sign(dot(a, b)) > 0 && are_truly_zero(cross(a, b));
  if (are_proportional && are_written) return {};
  const Vector3 gap = a / length(a) - b / length(b);
  return are_proportional ? Vector3{zero_by_law(gap[0]), zero_by_law(gap[1]), zero_by_law(gap[2])} : gap;
}

bool stays_singular_when_rounded(const std::array<Real, 16>& matrix) {
  // The oracle's own noise, in a zero that is not rational, is far below this.
  constexpr double noise = 1e-20;
  const auto is_short = [](const Real& entry) {
    const double eighths = 8 * entry.approximate();
    return std::abs(eighths) <= 64 && std::abs(std::remainder(eighths, 1)) < noise;
  };
  // The translation of an affine matrix has no part in its determinant.
  const auto is_zero_at = [&](std::size_t index) { return std::abs(matrix[index].approximate()) < noise; };
  const bool is_affine = is_zero_at(3) && is_zero_at(7) && is_zero_at(11);
  if (std::ranges::all_of(std::span(matrix).first(is_affine ? 12 : 16), is_short)) return true;

  std::array<std::size_t, 4> rows{0, 1, 2, 3};
  for (bool has_more = true; has_more; has_more = std::ranges::next_permutation(rows).found) {
    if (!is_zero_at(rows[0]) && !is_zero_at(4 + rows[1]) && !is_zero_at(8 + rows[2]) &&
        !is_zero_at(12 + rows[3]))
      return false;
  }
  return true;
}

Real interpolated_about(const Real& identity, const Real& value, const Real& progress) {
  if (!deriving_tolerances()) return value;
  const double size = std::abs(value.approximate());
  const double share = progress.approximate();
  // A larger number has roundings of that size already, and a zero comes out exactly either way.
  if (2 * size >= identity.approximate() || sign(value) == 0) return value;
  return allow_rounding(value, identity.approximate() * (std::abs(1 - share) + std::abs(share)));
}

}  // namespace plumbline
