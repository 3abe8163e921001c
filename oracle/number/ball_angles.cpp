#include <array>
#include <cstdint>

#include "oracle/number/ball.hpp"
#include "oracle/number/enclosure.hpp"
#include "oracle/number/processor.hpp"

namespace plumbline::ball {
namespace {

constexpr int table_bits = 128;
constexpr int series_terms = 7;

struct Tables {
  /// These are the sines of the whole degrees from 0° to 90°.
  std::array<Ball, 91> sine;
  /// These are the Taylor coefficients, in powers of x², of sin(x) / x, cos(x) and atan(x) / x.
  std::array<Ball, series_terms> sine_series, cosine_series, arctangent_series;
  Ball pi = Enclosure::pi(table_bits).to_ball();
  Ball radians_per_degree = divide(pi, Ball{180});
  Ball degrees_per_radian = divide(Ball{180}, pi);

  [[gnu::noinline]] Tables() {
    for (int degrees = 0; degrees <= 90; ++degrees) {
      sine[degrees] = sin(Enclosure(Decimal::of(degrees)), table_bits).to_ball();
    }
    sine[30] = *from_decimal(Decimal::of(5, -1));
    double factorial = 1;
    for (int term = 0; term < series_terms; ++term) {
      const Ball alternating{term % 2 == 0 ? 1.0 : -1.0};
      const double odd = 2 * term + 1;
      cosine_series[term] = divide(alternating, Ball{factorial});
      sine_series[term] = divide(alternating, Ball{factorial * odd});
      arctangent_series[term] = divide(alternating, Ball{odd});
      factorial *= odd * (odd + 1);
    }
  }
};

const Tables& tables() {
  static const Tables instance;
  return instance;
}

Ball whole_degree_sine(std::int64_t degrees) {
  const std::int64_t turn = (degrees % 360 + 360) % 360;
  const std::int64_t half = turn % 180;
  const Ball& size = tables().sine[half <= 90 ? half : 180 - half];
  return turn <= 180 ? size : negate(size);
}

SineCosine whole_degree(std::int64_t degrees) {
  return {whole_degree_sine(degrees), whole_degree_sine(degrees + 90)};
}

/// Sums a series for an x² below 0.001, where the terms alternate and each is a thousandth of the one before.
/// The terms after the first `Leading` are so small that plain doubles serve for their sum.
template <int Leading>
Ball sum_series(const std::array<Ball, series_terms>& coefficients, const Ball& square) {
  double tail = coefficients.back().high;
  double left_out = std::abs(tail) * (std::abs(square.high) + square.radius);
  for (int term = series_terms - 2; term >= Leading; --term) {
    tail = coefficients[term].high + tail * square.high;
    left_out *= std::abs(square.high) + square.radius;
  }
  // The tail's first coefficient and its last addition each lose 2^-53 of it. Its slope in x² is less than
  // its size, which bounds the effect of that square's radius.
  Ball sum{tail, 0, (std::abs(tail) * (0x1p-51 + square.radius) + left_out) * inflation,
           Ball::unknown_places};
  for (int term = Leading - 1; term >= 0; --term)
    sum = add_inexactly(coefficients[term], multiply_inexactly(sum, square));
  return sum;
}

}  // namespace

const Ball& pi() { return tables().pi; }

PLUMBLINE_HOT std::optional<SineCosine> sin_cos(const Ball& angle) {
  if (!(std::abs(angle.high) < 0x1p50 && angle.radius < 0.1)) return std::nullopt;
  const double degrees = std::floor(angle.high + 0.5);
  const SineCosine base = whole_degree(static_cast<std::int64_t>(degrees));
  const Ball rest = subtract(angle, Ball{degrees});
  if (rest.is_exactly(0)) return base;

  const Ball radians = multiply(rest, tables().radians_per_degree);
  const Ball square = multiply(radians, radians);
  const Ball sine = multiply(radians, sum_series<3>(tables().sine_series, square));
  const Ball cosine = sum_series<3>(tables().cosine_series, square);
  return SineCosine{add(multiply(base.sine, cosine), multiply(base.cosine, sine)),
                    subtract(multiply(base.cosine, cosine), multiply(base.sine, sine))};
}

PLUMBLINE_HOT std::optional<Ball> atan2(const Ball& y, const Ball& x) {
  // The library's atan2 only picks a nearby whole degree; the result does not depend on its accuracy.
  const double degrees = std::floor(std::atan2(y.high, x.high) * tables().degrees_per_radian.high + 0.5);
  if (!(std::abs(degrees) <= 180)) return std::nullopt;
  const SineCosine base = whole_degree(static_cast<std::int64_t>(degrees));
  const Ball along = add(multiply(x, base.cosine), multiply(y, base.sine));
  if (sign(along) != 1) return std::nullopt;
  const Ball tangent = divide(subtract(multiply(y, base.cosine), multiply(x, base.sine)), along);
  if (!(std::abs(tangent.high) + tangent.radius < 0.01)) return std::nullopt;
  const Ball radians =
      multiply(tangent, sum_series<4>(tables().arctangent_series, multiply(tangent, tangent)));
  return add(Ball{degrees}, multiply(radians, tables().degrees_per_radian));
}

}  // namespace plumbline::ball
