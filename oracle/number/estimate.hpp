#pragma once

#include <cmath>

#include "oracle/number/real.hpp"

namespace plumbline {

/// An estimate is a double with a proven bound on its distance from the true value. It serves a filter, which
/// settles the plain cases of a test quickly and leaves the others to Real. After an overflow the bound is
/// not finite, and the estimate settles nothing.
struct Estimate {
  double value = 0;
  double error = 0;

  [[nodiscard]] static Estimate of(const Real& number);

  [[nodiscard]] bool is_positive() const { return value > error; }
  [[nodiscard]] bool is_negative() const { return -value > error; }
  /// The true value lies between these two, whatever their own rounding.
  [[nodiscard]] double least() const { return std::isfinite(error) ? value - 2 * error : -HUGE_VAL; }
  [[nodiscard]] double most() const { return std::isfinite(error) ? value + 2 * error : HUGE_VAL; }

  friend Estimate operator+(const Estimate& a, const Estimate& b) {
    return rounded(a.value + b.value, a.error + b.error);
  }
  friend Estimate operator*(const Estimate& a, const Estimate& b) {
    return rounded(a.value * b.value, std::abs(a.value) * b.error + (std::abs(b.value) + b.error) * a.error);
  }
  friend Estimate operator/(const Estimate& a, const Estimate& b) {
    const double quotient = a.value / b.value;
    const double clearance = std::abs(b.value) - b.error;
    return rounded(quotient, clearance > 0 ? (a.error + std::abs(quotient) * b.error) / clearance : HUGE_VAL);
  }

 private:
  /// Adds the operation's own rounding to the error that it inherits. The factor covers the roundings in
  /// working out the bound, and the last term covers underflow.
  static Estimate rounded(double value, double inherited) {
    return {value, (inherited + 0x1p-52 * std::abs(value)) * (1 + 0x1p-40) + 0x1p-400};
  }
};

}  // namespace plumbline
