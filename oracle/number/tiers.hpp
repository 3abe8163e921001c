#pragma once

#include <cmath>

#include "oracle/number/ball.hpp"
#include "oracle/number/enclosure.hpp"
#include "oracle/number/history.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/number/real.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {

/// This type opens Real's representation, to the files of this folder alone.
struct Tiers {
  static_assert(Real::inflation == ball::inflation);

  static bool fast() { return arithmetic.bits == 0; }

  static Ball ball(const Real& value) {
    return {value.held_.high, value.held_.low, value.held_.radius, value.held_.places};
  }
  static Real of(const Ball& ball) { return at_node(ball, 0); }
  /// If the fast tier has given no result, this asks for more precision.
  static Real of(const std::optional<Ball>& ball) { return of(ball ? *ball : throw Unsettled()); }

  static Enclosure enclosure(const Real& value);
  /// `operations` is what it cost to make the enclosure, in multiplications.
  static Real of(Enclosure enclosure, int operations = 1);

  static bool is_constant_one(const Real& value) { return value.is_constant_one(); }
  static Tape::Index node(const Real& value) { return value.held_.node; }
  static Real at_node(const Ball& ball, Tape::Index node) {
    // A Real is copied in wide moves, which stall the processor when they read what narrow ones just wrote.
    using Words [[gnu::vector_size(16)]] = double;
    const auto tags = std::bit_cast<double>(std::array{static_cast<Tape::Index>(ball.places), node});
    struct Halves {
      Words first, second;
    };
    return std::bit_cast<Real>(Halves{{ball.high, ball.low}, {ball.radius, tags}});
  }
  static Real at_node(Real value, Tape::Index node) {
    value.held_.node = node;
    return value;
  }

  static bool fits_float(double value) {
    return std::abs(value) < 0x1p100 && static_cast<double>(static_cast<float>(value)) == value;
  }

  /// Puts `result` in the history, if there is one.
  static Real noted(const Real& result, History::Step step, const Real& a = {}, const Real& b = {}) {
    return arithmetic.history != nullptr ? arithmetic.history->noted(result, step, a, b) : result;
  }

  /// Puts `result` on the tape, if there is one, as a rounded function of `a` and `b`.
  static Real recorded(Real result, Tape::Operand a, Tape::Operand b, double size, bool algebraic = true) {
    if (arithmetic.tape != nullptr) {
      result.held_.node = arithmetic.tape->rounded(a, b, size, algebraic && fits_float(result.approximate()));
    }
    return result;
  }
};

}  // namespace plumbline
