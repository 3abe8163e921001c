#pragma once

#include <string>
#include <vector>

#include "oracle/query/query.hpp"

/// These describe a matrix, for people and for triage. No verdict depends on them.
namespace plumbline {

/// A matrix has 16 entries in the order of matrix3d(), or none.
using Entries = std::vector<double>;

/// Browsers print six digits, so this passes over any difference that may be their rounding.
[[nodiscard]] bool is_about(double value, double other);
[[nodiscard]] bool agree_in(const Entries& a, const Entries& b, std::initializer_list<std::size_t> indices);
/// Multiplies a column of one linear block with a column of another.
[[nodiscard]] double product_of_columns(const Entries& a, std::size_t first, const Entries& b,
                                        std::size_t second);

/// Returns the matrix that is the answer to a query, under the oracle's own reading.
[[nodiscard]] Entries matrix_due(const Query& query);
[[nodiscard]] bool leaves_plane(const Entries& matrix);
/// Returns what the matrix does, in words such as "rotation" and "mirror".
[[nodiscard]] std::vector<const char*> effects_of(const Entries& matrix);

/// Returns the transform functions that give the matrix, to four digits, as in "translate(10px, 0px)
/// rotate(30deg)".
[[nodiscard]] std::string as_functions(const Entries& matrix);
/// Returns matrix() or matrix3d(), to seven digits.
[[nodiscard]] std::string as_matrix(const Entries& matrix);

}  // namespace plumbline
