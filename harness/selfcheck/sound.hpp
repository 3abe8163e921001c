#pragma once

#include "cases/io/json.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {

/// Two ways to write a correct engine in plain floating point. They share no code with the oracle.
enum class Style {
  /// The texts' formulas in the texts' order.
  literal,
  /// As a numerical programmer would: other formulas, other orders of summation, fused multiply-add.
  rearranged,
};

/// The answer to a compute, interpolate or decompose query about `transform`, from its resolved functions.
/// Null for any other query.
[[nodiscard]] Json sound_answer(const Json& query, Precision precision, Style style);

}  // namespace plumbline
