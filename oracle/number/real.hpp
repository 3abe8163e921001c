#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "oracle/number/decimal.hpp"
#include "oracle/number/processor.hpp"

namespace plumbline {

/// This is thrown when a computation has no value, as in a division by zero or the tangent of a right angle.
class NoValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every rule is written over this type, which is a real number with a proven error bound.
/// Which tier holds it, and whether its operations are recorded for tolerances, is up to `certify` and is
/// invisible here. It means nothing once the run that made it has ended. It has no comparison operators,
/// because branches go through branch.hpp.
class Real {
 public:
  Real() = default;
  /// Makes a constant of a formula. The conversion is implicit, so that rules read as formulas.
  Real(int constant) : held_{static_cast<double>(constant)} {}
  Real(double) = delete;
  /// Makes a number of the query, which an engine must round on reading.
  explicit Real(const Decimal& input);
  /// Makes a coordinate that was worked out in doubles, to six decimals. It is no number of the query, so it
  /// does not raise the cap on precision.
  [[nodiscard]] static Real measured(double coordinate);
  [[nodiscard]] static Real pi();

  /// The approximation serves error models, pictures and explanations. It never decides a rule's result or
  /// branch.
  [[nodiscard]] double approximate() const { return held_.high; }
  /// Says whether the value is zero by construction, and so zero in every engine too.
  [[nodiscard]] bool is_constant_zero() const {
    // A double-double whose high word is zero has no low one. The shift drops the sign.
    return ((std::bit_cast<std::uint64_t>(held_.high) << 1) | std::bit_cast<std::uint64_t>(held_.radius) |
            held_.node) == 0;
  }

  friend Real operator+(const Real& a, const Real& b) {
    return a.is_constant_zero() ? b : b.is_constant_zero() ? a : add(a, b);
  }
  friend Real operator-(const Real& a, const Real& b) {
    return b.is_constant_zero() ? a : a.is_constant_zero() ? -b : subtract(a, b);
  }
  friend Real operator*(const Real& a, const Real& b) {
    return a.is_constant_zero() || b.is_constant_zero() ? Real() : multiply(a, b);
  }
  friend Real operator-(const Real& value);
  friend int sign(const Real& value);
  Real& operator+=(const Real& other) {
    if (other.is_constant_zero()) return *this;
    return is_constant_zero() ? *this = other : *this = add(*this, other);
  }
  Real& operator*=(const Real& other) { return *this = *this * other; }

 private:
  /// The operations reach the representation through this type.
  friend struct Tiers;

  /// This holds a Ball, and a node of the tape or an entry of the history. On MPFR, `places` is the
  /// complement of an index into the run's enclosures, `high` only approximates that enclosure, and the
  /// radius is infinite.
  struct Held {
    double high = 0;
    double low = 0;
    double radius = 0;
    int places = 0;
    std::uint32_t node = 0;
  };

  /// This is ball::inflation, repeated so that the rules need no header of the tiers.
  static constexpr double inflation = 1 + 0x1p-40;

  explicit Real(const Held& held) : held_(held) {}
  [[nodiscard]] bool is_constant_one() const {
    return std::bit_cast<std::uint64_t>(held_.high) == std::bit_cast<std::uint64_t>(1.0) && held_.node == 0 &&
           held_.radius == 0 && held_.low == 0;
  }
  static int sign_near_zero(const Real& value);
  static Real add(const Real& a, const Real& b);
  static Real subtract(const Real& a, const Real& b);
  static Real multiply(const Real& a, const Real& b);
  [[nodiscard]] bool is_enclosed() const { return held_.places < 0; }

  Held held_;
};

/// Throws NoValue for a zero divisor.
[[nodiscard]] Real operator/(const Real& a, const Real& b);

/// Returns -1, 0 or 1, by the true value. Use it for steps that are continuous across zero, where it does not
/// matter which way an engine goes. A branch that changes the result uses branch.hpp.
[[nodiscard]] inline int sign(const Real& value) {
  if (std::abs(value.held_.high) > value.held_.radius * Real::inflation) return value.held_.high > 0 ? 1 : -1;
  return value.is_constant_zero() ? 0 : Real::sign_near_zero(value);
}
/// Returns the sign of the sum of the products a[i] * b[i]. Doubles nearly always settle it.
[[nodiscard]] int sign_of_dot(const std::array<Real, 3>& a, const std::array<Real, 3>& b);
/// The result is correctly rounded.
[[nodiscard]] Decimal round(const Real& value, Rounding rounding);

[[nodiscard]] inline Real square(const Real& value) { return value * value; }
[[nodiscard]] inline Real abs(const Real& value) { return sign(value) < 0 ? -value : value; }
[[nodiscard]] inline Real min(const Real& a, const Real& b) { return sign(a - b) <= 0 ? a : b; }
[[nodiscard]] inline Real max(const Real& a, const Real& b) { return sign(a - b) >= 0 ? a : b; }
[[nodiscard]] Real lerp(const Real& from, const Real& to, const Real& progress);
/// The value must not be negative.
[[nodiscard]] Real sqrt(const Real& value);
[[nodiscard]] Real floor(const Real& value);
[[nodiscard]] Real exp(const Real& value);
/// The value must be positive.
[[nodiscard]] Real log(const Real& value);
/// The base must not be zero. If it is negative, the exponent must be whole.
[[nodiscard]] Real pow(const Real& base, const Real& exponent);

struct SineCosine {
  Real sine;
  Real cosine;
};

/// Angles are in degrees everywhere, so that a right angle is exact.
[[nodiscard]] SineCosine sin_cos(const Real& angle);
/// Throws NoValue at a right angle.
[[nodiscard]] Real tan(const Real& angle);
/// The result lies in (-180°, 180°].
[[nodiscard]] Real atan2(const Real& y, const Real& x);

}  // namespace plumbline
