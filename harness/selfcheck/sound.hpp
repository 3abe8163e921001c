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

/// The answer to a valid query of any op but `scene`. It reads plain values itself, and takes a list with
/// math functions from the query's resolved functions. Null for a query with anything else that it does not
/// know.
[[nodiscard]] Json sound_answer(const Json& query, Precision precision, Style style);

}  // namespace plumbline
