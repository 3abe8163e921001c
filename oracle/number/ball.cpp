#include "oracle/number/ball.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#include "oracle/number/processor.hpp"

namespace plumbline::ball {
namespace {

/// A double holds each power of ten exactly, up to this one.
constexpr int largest_exact_power = 22;

Ball quotient(const Ball& a, const Ball& b) {
  const double first = a.high / b.high;
  const Pair back = exact_product(first, b.high);
  const double remainder = ((a.high - back.high) - back.low) + (a.low - first * b.low);
  const double second = remainder / b.high;
  const double high = first + second;
  const double least_divisor = std::abs(b.high) * (1 - 0x1p-50) - b.radius * inflation;
  const double spread = least_divisor > 0 ? (a.radius + std::abs(high) * b.radius + underflow) / least_divisor
                                          : std::numeric_limits<double>::infinity();
  return {high, second - (high - first), (spread + roundoff * std::abs(high)) * inflation + underflow,
          Ball::unknown_places};
}

[[gnu::noinline]] std::array<Ball, 2 * largest_power + 1> enclosed_powers() {
  std::array<Ball, 2 * largest_power + 1> table;
  Ball* const one = &table[largest_power];
  *one = {1};
  for (int exponent = 1; exponent <= largest_power; ++exponent) {
    one[exponent] = multiply(one[exponent - 1], Ball{10});
    one[-exponent] = quotient(*one, one[exponent]);
  }
  return table;
}

const Ball& power_of_ten(int exponent) {
  static const auto powers = enclosed_powers();
  return powers[largest_power + exponent];
}

/// Returns value × 10^places, if that is an integer that a double holds exactly.
std::optional<std::int64_t> coefficient(const Ball& value) {
  if (value.places > largest_exact_power) return std::nullopt;
  const double scale = near_powers_of_ten[value.places];
  const double scaled = value.high * scale;
  if (!(std::abs(scaled) < 0x1p49 && value.radius * scale < 0.1)) return std::nullopt;
  return static_cast<std::int64_t>(scaled + std::copysign(0.5, scaled));
}

std::optional<Ball> scaled_by_ten(const Ball& value, int exponent) {
  if (std::abs(exponent) > largest_power) return std::nullopt;
  if (exponent == 0) return value;
  Ball result =
      exponent > 0 ? multiply(value, power_of_ten(exponent)) : quotient(value, power_of_ten(-exponent));
  result.places = value.places == Ball::unknown_places ? value.places : std::max(0, value.places - exponent);
  return result;
}

Ball from_integer(std::int64_t value) {
  const auto high = static_cast<double>(value);
  return {high, static_cast<double>(value - static_cast<std::int64_t>(high))};
}

/// Returns the number of decimal places of a / b, if the quotient of the two decimals is itself a decimal.
int places_of_quotient(const Ball& a, const Ball& b) {
  const auto dividend = coefficient(a);
  auto divisor = dividend ? coefficient(b) : std::nullopt;
  if (!divisor || *divisor == 0) return Ball::unknown_places;
  const int twos = std::countr_zero(static_cast<std::uint64_t>(*divisor));
  int fives = 0;
  for (*divisor >>= twos; *divisor % 5 == 0; *divisor /= 5) ++fives;
  if (*dividend % *divisor != 0) return Ball::unknown_places;
  return std::max(0, a.places - b.places + std::max(twos, fives));
}

/// Drops the trailing zeros that products pile up, and makes a whole number exact.
Ball tidied(Ball value) {
  auto digits = coefficient(value);
  if (!digits) return value;
  for (; value.places > 0 && *digits % 10 == 0; *digits /= 10) --value.places;
  return value.places == 0 ? from_integer(*digits) : value;
}

/// Returns the power of ten of the midpoint's leading digit.
std::optional<int> magnitude_of(const Ball& positive) {
  // 1233 / 4096 is log10(2), closely enough for the exponents of this tier.
  const int binary = static_cast<int>(std::bit_cast<std::uint64_t>(positive.high) >> 52) - 1023;
  const int lower = binary * 1233 >> 12;
  if (std::abs(lower) >= largest_power) return std::nullopt;
  const auto reaches = [&](int exponent) {
    const Ball& power = power_of_ten(exponent);
    return positive.high > power.high || (positive.high == power.high && positive.low >= power.low);
  };
  // A negative low word under a high word of exactly 1 puts the midpoint below the high word's own decade.
  return reaches(lower + 1) ? lower + 1 : reaches(lower) ? lower : lower - 1;
}

/// Handles the common roundings, which need no more than the high word.
std::optional<Decimal> round_in_doubles(const Ball& value, Rounding rounding) {
  if (rounding.unit == Rounding::Unit::significant_digits) {
    const auto digits =
        rounding.count >= std::numeric_limits<double>::digits10 ? coefficient(value) : std::nullopt;
    return digits ? std::optional(Decimal::of(*digits, -value.places)) : std::nullopt;
  }
  if (rounding.count > largest_exact_power) return std::nullopt;
  const double scale = near_powers_of_ten[rounding.count];
  const double scaled = value.high * scale;
  const double nearest = std::floor(scaled + 0.5);
  // Below 2^40, the low word and the roundings here come to less than 2^-11.
  if (!(std::abs(scaled) < 0x1p40 && std::abs(scaled - nearest) + value.radius * scale < 0.499))
    return std::nullopt;
  return Decimal::of(static_cast<std::int64_t>(nearest), -rounding.count);
}

}  // namespace

PLUMBLINE_HOT Ball divide(const Ball& a, const Ball& b) {
  if (a.is_exactly(0) || b.is_exactly(1)) return a;
  Ball result = quotient(a, b);
  result.places = places_of_quotient(a, b);
  return tidied(result);
}

PLUMBLINE_HOT Ball sqrt(const Ball& value) {
  const double first = std::sqrt(value.high);
  const Pair back = exact_product(first, first);
  const double second = (((value.high - back.high) - back.low) + value.low) / (2 * first);
  const double high = first + second;
  // |√x - √m| = |x - m| / (√x + √m), which is at most radius / √m.
  Ball root{high, second - (high - first), ((value.radius + underflow) / high + roundoff * high) * inflation,
            Ball::unknown_places};
  if (value.places <= largest_exact_power) {
    // If the root is a decimal, it has half as many places. Squaring that candidate shows whether it is the
    // root.
    const int places = (value.places + 1) / 2;
    const double digits = std::floor(high * near_powers_of_ten[places] + 0.5);
    const Ball candidate = *scaled_by_ten(Ball{digits}, -places);
    if (subtract(multiply(candidate, candidate), value).is_exactly(0)) return tidied(candidate);
  }
  return root;
}

PLUMBLINE_HOT std::optional<Ball> from_decimal(const Decimal& value) {
  const auto digits = value.coefficient();
  if (digits && value.exponent() >= 0 && value.magnitude() < std::numeric_limits<double>::digits10)
    return Ball{static_cast<double>(*digits) * near_powers_of_ten[value.exponent()]};
  return digits ? scaled_by_ten(from_integer(*digits), value.exponent()) : std::nullopt;
}

PLUMBLINE_HOT std::optional<Decimal> round(const Ball& value, Rounding rounding) {
  if (value.is_exactly(0)) return Decimal{};
  if (auto quick = round_in_doubles(value, rounding)) return quick;
  if (!(std::abs(value.high) < 1e40)) return std::nullopt;
  const bool negative = value.high < 0;
  const Ball size = negative ? negate(value) : value;
  std::optional<int> magnitude = 0;
  if (rounding.unit == Rounding::Unit::significant_digits) {
    magnitude = sign(value) ? magnitude_of(size) : std::nullopt;
  }
  const int last_place = rounding.last_place(magnitude.value_or(0));
  const auto scaled = scaled_by_ten(size, -last_place);
  // A radius this small also makes it harmless for the ball to straddle a power of ten.
  if (!magnitude || !scaled || !(scaled->radius < 0.01 && scaled->high < 0x1p62)) return std::nullopt;

  const double whole_high = std::floor(scaled->high);
  const double rest = (scaled->high - whole_high) + scaled->low;
  const double whole_low = std::floor(rest);
  std::int64_t digits = static_cast<std::int64_t>(whole_high) + static_cast<std::int64_t>(whole_low);
  // `rest` is below 2^10, so doubles are off by far less than this margin.
  const double past_half = (rest - whole_low) - 0.5;
  const auto side = std::abs(past_half) > scaled->radius + 0x1p-30
                        ? (past_half > 0 ? 1 : -1)
                        : sign(subtract(subtract(*scaled, from_integer(digits)), Ball{0.5, 0, 0, 1}));
  if (!side) return std::nullopt;
  if (*side > 0 || (*side == 0 && digits % 2 != 0)) ++digits;
  return Decimal::of(negative ? -digits : digits, last_place);
}

std::optional<Ball> floor(const Ball& value) {
  if (!(std::abs(value.high) < 0x1p50 && value.radius < 0.1)) return std::nullopt;
  const double nearest = std::floor(value.high + 0.5);
  const auto side = sign(subtract(value, Ball{nearest}));
  if (!side) return std::nullopt;
  return Ball{*side < 0 ? nearest - 1 : nearest};
}

}  // namespace plumbline::ball
