#include <cmath>
#include <numbers>
#include <string>

#include "oracle/limits.hpp"
#include "oracle/number/allowance.hpp"
#include "oracle/number/real.hpp"
#include "oracle/number/tiers.hpp"

namespace plumbline {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
/// A transcendental function costs about this many multiplications.
constexpr int series_cost = 20;

Real off_tape(const Real& value) { return arithmetic.tape != nullptr ? Tiers::at_node(value, 0) : value; }

/// Says whether the tier in use can see that a + b or a - b is zero, without asking for more precision.
bool same_size_exactly(const Real& a, const Real& b) {
  if (std::abs(a.approximate()) != std::abs(b.approximate())) return false;
  const Real gap = a.approximate() == b.approximate() ? off_tape(a) - off_tape(b) : off_tape(a) + off_tape(b);
  return Tiers::ball(gap).is_exactly(0);
}

Real angle_of(const Real& y, const Real& x) {
  // The angle jumps across the negative x axis. Only there, and only if y may be zero, must the sign of y be
  // settled.
  if (Tiers::ball(y).is_exactly(0) || (x.approximate() <= 0 && sign(y) == 0)) return sign(x) < 0 ? 180 : 0;
  if (Tiers::ball(x).is_exactly(0)) return 90 * sign(y);
  if (same_size_exactly(y, x)) return (sign(x) > 0 ? 45 : 135) * sign(y);
  if (Tiers::fast()) return Tiers::of(ball::atan2(Tiers::ball(y), Tiers::ball(x)));
  const Enclosure up = Tiers::enclosure(y);
  if (!up.sign() && sign(x) <= 0) throw Unsettled();
  return Tiers::of(atan2(up, Tiers::enclosure(x), arithmetic.bits), 4 * series_cost);
}

/// Only the smaller of the sine and the cosine is summed as a series. The larger follows by a square root,
/// which loses no digits.
SineCosine sin_cos_on_mpfr(const Enclosure& angle, int bits) {
  const auto series = [&](bool for_sine) {
    return Tiers::of(sin(for_sine ? angle : add(angle, Enclosure(90.0), bits), bits), series_cost);
  };
  const double near = angle.approximate() * radians_per_degree;
  if (!(std::abs(near) < 1e6)) return {series(true), series(false)};
  const double sine = std::sin(near);
  const double cosine = std::cos(near);
  const bool sine_is_smaller = std::abs(sine) < std::abs(cosine);
  const Real smaller = series(sine_is_smaller);
  const Enclosure squared = multiply(Tiers::enclosure(smaller), Tiers::enclosure(smaller), bits);
  const Enclosure rest = add(Enclosure(1.0), negate(squared), bits);
  // If this square is positive, the larger keeps one sign over the whole interval, so doubles can tell that
  // sign.
  if (rest.sign() != 1) return {series(true), series(false)};
  const Enclosure size = sqrt(rest, bits);
  const Real larger = Tiers::of((sine_is_smaller ? cosine : sine) > 0 ? size : negate(size), 3);
  return sine_is_smaller ? SineCosine{smaller, larger} : SineCosine{larger, smaller};
}

}  // namespace

Real sqrt(const Real& value) {
  if (value.is_constant_zero()) return value;
  Real root;
  if (sign(value) > 0) {
    root = Tiers::fast() ? Tiers::of(ball::sqrt(Tiers::ball(value)))
                         : Tiers::of(sqrt(Tiers::enclosure(value), arithmetic.bits), 2);
  }
  Tape* tape = arithmetic.tape;
  if (tape == nullptr) return Tiers::noted(root, History::Step::root, value);
  const Tape::Index node = Tiers::node(value);
  const double size = root.approximate();
  if (size != 0) return Tiers::recorded(root, {node, 0.5 / size}, {}, size);
  // The derivative is infinite at zero, so the root of the error takes its place.
  const Error error = tape->errors({&node, 1}).front();
  return Tiers::at_node(
      root, tape->charged({}, {}, {std::sqrt(error.f32), std::sqrt(error.f64)}, tape->is_exact(node)));
}

Real floor(const Real& value) {
  if (Tiers::fast()) {
    if (const auto settled = ball::floor(Tiers::ball(value))) return Tiers::of(settled);
    if (!arithmetic.for_picture && arithmetic.history == nullptr) throw Unsettled();
    // The ball holds a whole number, and the value may be that very number.
    const Real nearest = Tiers::of(Ball{std::round(value.approximate())});
    return sign(off_tape(value) - nearest) == 0 ? nearest : throw Unsettled();
  }
  const auto [lower, upper] = Tiers::enclosure(value).floors();
  Real candidate = Tiers::of(upper);
  if (sign(candidate - Tiers::of(lower)) != 0 && sign(value - candidate) != 0) throw Unsettled();
  return candidate;
}

Real exp(const Real& value) {
  // The approximation of a wide interval says nothing about the size of the power.
  if (Tiers::fast() ||
      !(Tiers::enclosure(value).width() < std::max(1.0, 0.5 * std::abs(value.approximate()))))
    throw Unsettled();
  const double decimal_exponent = std::abs(value.approximate()) / std::numbers::ln10;
  if (!(decimal_exponent <= limits::number_exponent)) {
    throw QueryError("a power's exponent is past the limit of ±" + std::to_string(limits::number_exponent));
  }
  arithmetic.input_weight += 2 * static_cast<long>(decimal_exponent);
  const Real power = Tiers::of(exp(Tiers::enclosure(value), arithmetic.bits), 2 * series_cost);
  return Tiers::recorded(power, {Tiers::node(value), power.approximate()}, {}, power.approximate(), false);
}

Real log(const Real& value) {
  if (Tiers::fast()) throw Unsettled();
  const Real logarithm = Tiers::of(log(Tiers::enclosure(value), arithmetic.bits), 2 * series_cost);
  return Tiers::recorded(logarithm, {Tiers::node(value), 1 / value.approximate()}, {},
                         std::abs(logarithm.approximate()), false);
}

Real pow(const Real& base, const Real& exponent) {
  const Real whole = floor(exponent);
  // Repeated multiplication keeps a rational exact. It is used only where the cap on precision has allowed
  // for the size of the result.
  if (sign(exponent - whole) == 0 && std::abs(whole.approximate()) <= 4 &&
      std::abs(std::log10(std::abs(base.approximate()))) < 100) {
    Real product = 1;
    for (long left = std::lround(std::abs(whole.approximate())); left > 0; --left) product *= base;
    return sign(whole) < 0 ? 1 / product : product;
  }
  const Real size = exp(exponent * log(abs(base)));
  return sign(base) < 0 && sign(whole - 2 * floor(whole / 2)) != 0 ? -size : size;
}

SineCosine sin_cos(const Real& angle) {
  if (angle.is_constant_zero()) return {0, 1};
  SineCosine result;
  if (Tiers::fast()) {
    const auto both = ball::sin_cos(Tiers::ball(angle));
    if (!both) throw Unsettled();
    result = {Tiers::of(both->sine), Tiers::of(both->cosine)};
  } else {
    result = sin_cos_on_mpfr(Tiers::enclosure(angle), arithmetic.bits);
  }
  Tape* tape = arithmetic.tape;
  if (tape == nullptr)
    return {Tiers::noted(result.sine, History::Step::sine, angle),
            Tiers::noted(result.cosine, History::Step::cosine, angle)};

  const Tape::Index radians = tape->rounded({Tiers::node(angle), radians_per_degree}, {},
                                            std::abs(angle.approximate()) * radians_per_degree, false);
  const double sine = result.sine.approximate();
  const double cosine = result.cosine.approximate();
  return {Tiers::recorded(result.sine, {radians, cosine}, {}, std::abs(sine), false),
          Tiers::recorded(result.cosine, {radians, -sine}, {}, std::abs(cosine), false)};
}

Real tan(const Real& angle) {
  const auto [sine, cosine] = sin_cos(angle);
  if (sign(cosine) == 0) throw NoValue("the tangent of a right angle has no value");
  Real tangent = sine / cosine;
  // Apart from zero, only the odd multiples of 45° have a rational tangent.
  if (std::abs(std::abs(tangent.approximate()) - 1) < 0.01 &&
      Tiers::ball(sin_cos(off_tape(angle) * 2).cosine).is_exactly(0)) {
    return with_error_of(sign(tangent), tangent);
  }
  return tangent;
}

Real atan2(const Real& y, const Real& x) {
  Real angle = off_tape(angle_of(y, x));
  if (arithmetic.tape == nullptr) return Tiers::noted(angle, History::Step::angle, y, x);
  if (y.is_constant_zero() && angle.is_constant_zero()) return angle;
  const double squared = y.approximate() * y.approximate() + x.approximate() * x.approximate();
  const double slope = 1 / (squared * radians_per_degree);
  return Tiers::recorded(angle, {Tiers::node(y), x.approximate() * slope},
                         {Tiers::node(x), -y.approximate() * slope}, std::abs(angle.approximate()), false);
}

}  // namespace plumbline
