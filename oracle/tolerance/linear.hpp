#pragma once

#include "oracle/number/vector.hpp"

/// These are the kernels of linear algebra. A kernel owns its formula, the results that it knows exactly, and
/// what a sound engine may lose beyond the formula's own roundings. docs/numbers.md gives the reasons.
namespace plumbline {

/// Divides a vector by its length, and returns that length.
Real normalise(Vector3& vector);

/// Makes a vector perpendicular to a unit vector, and returns how much of it lay along that one.
Real remove_component(Vector3& vector, const Vector3& unit);
/// Does the same for two perpendicular unit vectors, one after the other.
Vector2 remove_components(Vector3& vector, const Vector3& first, const Vector3& second);

/// Returns the x for which x · columns[i] = row[i]. `shift` is the last column of the affine 4x4 matrix that
/// an engine inverts to find it.
[[nodiscard]] Vector3 solve(const Frame& columns, Vector3 row, const Vector3& shift);

/// Returns a / |a| - b / |b|. `are_written` says that both come straight from the query, so that an engine
/// can tell exactly whether they are proportional.
[[nodiscard]] Vector3 difference_of_directions(const Vector3& a, const Vector3& b, bool are_written);

/// Says whether an engine finds this singular matrix's determinant to be exactly zero, as it does if every
/// term has a zero factor, or if the entries are so short that nothing is rounded.
[[nodiscard]] bool stays_singular_when_rounded(const std::array<Real, 16>& matrix);

/// Returns a number that was interpolated at that progress unchanged. An engine may interpolate its distance
/// from `identity`, as it must to accumulate it, so a small one has the roundings of a number of that size.
[[nodiscard]] Real interpolated_about(const Real& identity, const Real& value, const Real& progress);

/// Returns the inverse of a 4x4 matrix unchanged. An engine may find it by cofactors, or by elimination.
[[nodiscard]] std::array<Real, 16> found_by_any_method(std::array<Real, 16> inverse,
                                                       const std::array<Real, 16>& matrix);

}  // namespace plumbline
