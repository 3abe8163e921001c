#pragma once

#include <cmath>

#include "oracle/number/enclosure.hpp"
#include "oracle/number/real.hpp"

namespace plumbline {

/// Real's representation, for the files of this folder alone.
struct Tiers {
  static bool fast() { return arithmetic.bits == 0; }

  static const Ball& ball(const Real& value) { return value.ball_; }
  static Real of(const Ball& ball) { return Real(ball); }
  /// Asks for the next tier when the fast one has declined.
  static Real of(const std::optional<Ball>& ball) { return ball ? Real(*ball) : throw Unsettled(); }

  static Enclosure enclosure(const Real& value);
  /// `operations` is the cost of having made it, in multiplications.
  static Real of(Enclosure enclosure, int operations = 1);

  static Enclosure sum(const Real& a, const Real& b) {
    return add(enclosure(a), enclosure(b), arithmetic.bits);
  }
  static Enclosure product(const Real& a, const Real& b) {
    return multiply(enclosure(a), enclosure(b), arithmetic.bits);
  }
  static Enclosure negation(const Real& value) { return negate(enclosure(value)); }

  static Tape::Index node(const Real& value) { return value.node_; }
  static Real at_node(Real value, Tape::Index node) {
    value.node_ = node;
    return value;
  }

  static bool fits_float(const Real& value) {
    const double high = value.ball_.high;
    return std::abs(high) < 0x1p100 && static_cast<double>(static_cast<float>(high)) == high;
  }

  /// Puts `result` on the tape, if there is one, as a rounded function of `a` and `b`.
  static Real recorded(Real result, Tape::Operand a, Tape::Operand b, double size, bool algebraic = true) {
    if (arithmetic.tape != nullptr) {
      result.node_ = arithmetic.tape->rounded(a, b, size, algebraic && fits_float(result));
    }
    return result;
  }
};

}  // namespace plumbline
