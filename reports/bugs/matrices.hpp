#pragma once

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"

/// The matrices of a failure, for people. These only describe; no verdict depends on them.
namespace plumbline {

/// The 16 entries in the order of matrix3d(), or none.
using Entries = std::vector<double>;

/// Returns the matrix that an answer gives, as numbers, as text or by points, if that is finite.
[[nodiscard]] Entries matrix_given(const Json& answer, const Query& query);

[[nodiscard]] bool leaves_plane(const Entries& matrix);
/// Says whether one matrix is a positive multiple of the other, so that they differ but draw the same.
[[nodiscard]] bool look_alike(const Entries& a, const Entries& b);

/// Returns the transform functions that give the matrix, to four digits, as in "translate(10px, 0px)
/// rotate(30deg)".
[[nodiscard]] std::string as_functions(const Entries& matrix);

/// Says what a viewer would see, as in "a box is in the wrong place".
[[nodiscard]] std::string_view difference_in_words(const Entries& expected, const Entries& actual);

}  // namespace plumbline
