#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "oracle/number/decimal.hpp"
#include "oracle/number/processor.hpp"

namespace plumbline {

/// A ball is a number of the fast tier: a double-double midpoint and a proven radius.
/// `places` says that the true value is a whole multiple of 10^-places. Once the radius is below half of that
/// step, the ball holds a single such multiple, which is how 0.1 + 0.2 - 0.3 is known to be zero and a tie in
/// rounding is known to be a tie. An overflow leaves a radius that is not finite, and every test here is
/// written to come out as "unsettled" for it.
struct Ball {
  static constexpr int unknown_places = 1000;

  double high = 0;
  double low = 0;
  double radius = 0;
  int places = 0;

  [[nodiscard]] bool is_double() const { return low == 0 && radius == 0; }
  [[nodiscard]] bool is_exactly(double value) const { return high == value && is_double(); }
};

namespace ball {

/// This bound covers the relative error of each double-word algorithm used here, which is at most 15·2^-106
/// (Joldes, Muller and Popescu, "Tight and rigorous error bounds for basic building blocks of double-word
/// arithmetic", 2017).
inline constexpr double roundoff = 0x1p-100;
/// This factor covers the rounding of the radius's own arithmetic, and the low words that it leaves out.
inline constexpr double inflation = 1 + 0x1p-40;
/// This term covers underflow, which the algorithms' proofs exclude.
inline constexpr double underflow = 0x1p-700;

inline constexpr int largest_power = 60;
/// These are exact up to 10^22, and off by a few roundings beyond it.
inline constexpr auto near_powers_of_ten = powers_of_ten<double, largest_power + 1>();

struct Pair {
  double high;
  double low;
};

inline Pair exact_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

inline Pair exact_product(double a, double b) {
  const double product = a * b;
  return {product, std::fma(a, b, -product)};
}

/// Returns exact zero if that is the only multiple of 10^-places in the ball, and otherwise the ball itself.
inline Ball snapped(const Ball& value) {
  const double reach = std::abs(value.high) + value.radius;
  return value.places <= largest_power && reach * near_powers_of_ten[value.places] < 0.5 ? Ball{} : value;
}

inline Ball negate(const Ball& value) { return {-value.high, -value.low, value.radius, value.places}; }

/// This sum is right for any balls, but does not notice when its result is exact.
inline Ball add_inexactly(const Ball& a, const Ball& b) {
  const Pair head = exact_sum(a.high, b.high);
  const Pair sum = exact_sum(head.high, head.low + (a.low + b.low));
  const double size = std::abs(a.high) + std::abs(b.high);
  return {sum.high, sum.low, (a.radius + b.radius + roundoff * size) * inflation + underflow,
          std::max(a.places, b.places)};
}

/// This product is right for any balls, but does not notice when its result is exact.
inline Ball multiply_inexactly(const Ball& a, const Ball& b) {
  const Pair head = exact_product(a.high, b.high);
  const double tail = head.low + (a.high * b.low + a.low * b.high);
  const double high = head.high + tail;
  const double spread = std::abs(a.high) * b.radius + (std::abs(b.high) + b.radius) * a.radius;
  return {high, tail - (high - head.high), (spread + roundoff * std::abs(high)) * inflation + underflow,
          std::min(a.places + b.places, Ball::unknown_places)};
}

/// The test is written as one branch, because the processor could not predict several.
inline bool are_doubles(const Ball& a, const Ball& b) {
  return (a.radius + b.radius) + (std::abs(a.low) + std::abs(b.low)) == 0;
}

inline Ball add(const Ball& a, const Ball& b) {
  if (are_doubles(a, b) && std::abs(a.high) + std::abs(b.high) < 1 / underflow) {
    const Pair sum = exact_sum(a.high, b.high);
    return {sum.high, sum.low, 0, std::max(a.places, b.places)};
  }
  const Ball sum = add_inexactly(a, b);
  return std::abs(sum.high) <= 2 * sum.radius ? snapped(sum) : sum;
}

inline Ball subtract(const Ball& a, const Ball& b) { return add(a, negate(b)); }

inline Ball multiply(const Ball& a, const Ball& b) {
  const Pair head = exact_product(a.high, b.high);
  const double size = std::abs(head.high);
  if (!(size > underflow)) {
    if (a.is_exactly(0) || b.is_exactly(0)) return {};
  } else if (are_doubles(a, b) && size < 1 / underflow) {
    return {head.high, head.low, 0, std::min(a.places + b.places, Ball::unknown_places)};
  }
  return multiply_inexactly(a, b);
}

/// Returns -1, 0 or 1, or nothing if the ball straddles zero.
inline std::optional<int> sign(const Ball& value) {
  if (std::abs(value.high) > value.radius * inflation) return value.high > 0 ? 1 : -1;
  if (value.is_exactly(0)) return 0;
  return std::nullopt;
}

/// The divisor must not straddle zero.
[[nodiscard]] Ball divide(const Ball& a, const Ball& b);
/// The value must be positive throughout.
[[nodiscard]] Ball sqrt(const Ball& value);
/// Returns nothing if the decimal is too long, too large or too small for this tier.
[[nodiscard]] std::optional<Ball> from_decimal(const Decimal& value);
/// Returns nothing if the ball holds values that round differently.
[[nodiscard]] std::optional<Decimal> round(const Ball& value, Rounding rounding);
[[nodiscard]] std::optional<Ball> floor(const Ball& value);

struct SineCosine {
  Ball sine;
  Ball cosine;
};

/// Angles are in degrees.
[[nodiscard]] std::optional<SineCosine> sin_cos(const Ball& angle);
/// The point must lie clear of the origin and of the negative x axis.
[[nodiscard]] std::optional<Ball> atan2(const Ball& y, const Ball& x);
[[nodiscard]] const Ball& pi();

}  // namespace ball
}  // namespace plumbline
