#pragma once

#include "cases/features/matrices.hpp"
#include "cases/io/json.hpp"

/// The matrices of a failure, for people. These only describe; no verdict depends on them.
namespace plumbline {

/// Returns the matrix that an answer gives, as numbers, as text or by points, if that is finite.
[[nodiscard]] Entries matrix_given(const Json& answer, const Query& query);

/// Says whether one matrix is a positive multiple of the other, so that they differ but draw the same.
[[nodiscard]] bool look_alike(const Entries& a, const Entries& b);

/// Says what a viewer would see, as in "a box is in the wrong place".
[[nodiscard]] std::string_view difference_in_words(const Entries& expected, const Entries& actual);

}  // namespace plumbline
