#pragma once

#include <span>
#include <vector>

#include "oracle/number/ladder.hpp"
#include "oracle/number/real.hpp"
#include "oracle/number/tape.hpp"

/// These read and add to the error that a sound engine may have in a number. None of them changes a value.
/// The rules never call them: the kernels in oracle/tolerance do.
namespace plumbline {

[[nodiscard]] inline bool deriving_tolerances() { return arithmetic.tape != nullptr; }

/// The errors are all zero unless tolerances are being derived.
[[nodiscard]] std::vector<Error> errors_of(std::span<const Real> values);

[[nodiscard]] Real allow(const Real& value, Error error);

/// Allows for one rounding of a number of the given size.
[[nodiscard]] Real allow_rounding(const Real& value, double size);

/// Returns `value`, which a law gives exactly, with the error of an engine that reaches it as `computed`
/// does.
[[nodiscard]] Real with_error_of(const Real& value, const Real& computed);

}  // namespace plumbline
