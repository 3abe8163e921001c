#pragma once

#include <span>
#include <vector>

#include "oracle/number/real.hpp"

/// What a sound engine may lose beyond the oracle's own operations, because the texts prescribe a less stable
/// formula or layout snaps a length. None of these changes a value; docs/numbers.md gives the reasons.
namespace plumbline {

[[nodiscard]] inline bool deriving_tolerances() { return arithmetic.tape != nullptr; }

/// All zero unless tolerances are being derived.
[[nodiscard]] std::vector<Error> errors_of(std::span<const Real> values);

[[nodiscard]] Real allow(const Real& value, Error error);

/// One rounding of a number of the given size, such as the largest of the entries it was solved with.
[[nodiscard]] Real allow_rounding(const Real& value, double size);

/// Layout works in 1/64 or 1/60 of a pixel.
[[nodiscard]] Real allow_snapping(const Real& length);

/// A size or offset of the query. Every engine's layout holds it exactly if it is a multiple of a quarter
/// pixel.
[[nodiscard]] Real laid_out(const Decimal& length);

/// `value`, which a law gives exactly, for an engine that arrives at it as `computed` does.
[[nodiscard]] Real with_error_of(const Real& value, const Real& computed);

/// A number written in CSS or SVG text, which may have been rounded for printing.
[[nodiscard]] Real written(const Decimal& number);

/// Layout keeps lengths in 32-bit fixed point, so an engine of either class may clamp one that is over 2²⁴
/// px.
void note_length(const Real& length);

}  // namespace plumbline
