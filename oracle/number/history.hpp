#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "oracle/number/real.hpp"

namespace plumbline {

/// A history says how each value of the fast tier was made. If that tier cannot settle one of them, that
/// value alone is worked out again on MPFR. So a tie in one box of a scene costs nothing in the others.
class History {
 public:
  enum class Step : std::uint8_t {
    exact,
    input,
    pi,
    sum,
    difference,
    product,
    quotient,
    negation,
    root,
    sine,
    cosine,
    angle
  };

  /// Returns `result`, marked as what `step` makes of `a` and `b`.
  [[nodiscard]] Real noted(const Real& result, Step step, const Real& a = {}, const Real& b = {});
  [[nodiscard]] Real noted(const Real& result, const Decimal& input);

  /// Calls `decide` with the value at rising precision, until it no longer throws Unsettled. The cap on
  /// precision comes from the inputs of this value alone.
  void settle(const Real& value, const std::function<void(const Real&)>& decide);

 private:
  using Index = std::uint32_t;

  struct Entry {
    Step step = Step::exact;
    /// These are earlier entries. An exact number has its bits here, and an input its index in `inputs_`.
    std::array<Index, 2> operands{};
  };

  Index append(Step step, std::array<Index, 2> operands);
  /// A value that a double holds exactly has no entry until it is an operand.
  Index entry_of(const Real& value);
  /// Returns the entries that `last` depends on, and itself, in order.
  [[nodiscard]] std::vector<Index> ancestry_of(Index last) const;
  [[nodiscard]] Real replayed(const std::vector<Index>& ancestry) const;

  /// The first entry is zero.
  std::vector<Entry> entries_{1};
  std::vector<Decimal> inputs_;
};

}  // namespace plumbline
