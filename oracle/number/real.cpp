#include "oracle/number/real.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/number/tiers.hpp"

namespace plumbline {

Enclosure Tiers::enclosure(const Real& value) {
  return value.is_enclosed() ? kept_enclosure(~value.held_.places) : Enclosure(value.held_.high);
}

Real Tiers::of(Enclosure enclosure, int operations) {
  constexpr double overhead = 400;
  const double limbs = static_cast<double>(enclosure.stored_bits()) / 64;
  arithmetic.spend(overhead + 24 * operations * limbs * std::sqrt(limbs));
  if (const auto integer = enclosure.small_integer()) return *integer;
  arithmetic.widest_exponent = std::max(arithmetic.widest_exponent, std::abs(enclosure.binary_exponent()));
  const double approximate = enclosure.approximate();
  return Real(Real::Held{approximate, 0, HUGE_VAL, ~keep_enclosure(std::move(enclosure))});
}

namespace {

Real read(const Decimal& input) {
  if (input.is_zero()) return {};
  const Real value = Tiers::fast() ? Tiers::of(ball::from_decimal(input)) : Tiers::of(Enclosure(input));
  if (arithmetic.history != nullptr) return arithmetic.history->noted(value, input);
  const double size = std::abs(value.approximate());
  // Only a short decimal is tested for being a float. A longer one can lie nearer to a float than a double
  // can show.
  return Tiers::recorded(value, {}, {}, size, input.digit_count() <= 12);
}

}  // namespace

Real::Real(const Decimal& input) : Real(read(input)) {
  if (input.is_zero()) return;
  const long weight = input.digit_count() + 2L * std::abs(input.magnitude());
  arithmetic.input_weight += weight;
  arithmetic.heaviest_input = std::max(arithmetic.heaviest_input, weight);
}

Real Real::measured(double coordinate) {
  return read(Decimal::of(std::llround(std::clamp(coordinate, -1e11, 1e11) * 1e6), -6));
}

Real Real::pi() {
  const Real value = Tiers::fast() ? Tiers::of(ball::pi()) : Tiers::of(Enclosure::pi(arithmetic.bits));
  return Tiers::recorded(Tiers::noted(value, History::Step::pi), {}, {}, value.approximate());
}

namespace {

/// No picture shows a difference this small.
constexpr double invisible_doubt = 1e-15;

/// While tolerances are being derived, a radius far below a double's own error needs no more precision. Where
/// it concerns a branch, both sides are explored anyway.
bool is_doubt_negligible(const Real& value) {
  const double doubt = Tiers::ball(value).radius;
  if (arithmetic.for_picture) return doubt < invisible_doubt;
  const Tape* tape = arithmetic.tape;
  const Tape::Index node = Tiers::node(value);
  if (tape == nullptr || !std::isfinite(doubt) || !(doubt <= tape->crude_error(node) * 0x1p-45)) return false;
  // The crude bound on an engine's error grows without limit along a long list, so a radius that could matter
  // is compared with the true bound.
  if (doubt < 0x1p-80) return true;
  const double error = tape->errors({&node, 1}).front().f64;
  return std::isfinite(error) && doubt <= error * 0x1p-16;
}

}  // namespace

int Real::sign_near_zero(const Real& value) {
  if (const auto settled = ball::sign(Tiers::ball(value))) return *settled;
  if (is_doubt_negligible(value)) return 0;
  if (arithmetic.history != nullptr) {
    int settled = 0;
    arithmetic.history->settle(value, [&](const Real& precise) { settled = sign(precise); });
    // Any other value could go on to be a divisor, which this tier must be able to tell from zero.
    if (settled == 0) return 0;
  }
  if (Tiers::fast()) throw Unsettled();
  if (const auto settled = Tiers::enclosure(value).sign()) return *settled;
  if (arithmetic.for_picture && Tiers::enclosure(value).width() < invisible_doubt) return 0;
  arithmetic.assume_equality();
  // However high the precision, a wide interval is no evidence of zero.
  if (!Tiers::enclosure(value).round_assuming_equality({})) throw Unsettled();
  return 0;
}

Decimal round(const Real& value, Rounding rounding) {
  if (value.is_constant_zero()) return {};
  if (Tiers::is_constant_one(value)) return Decimal::of(1);
  auto settled =
      Tiers::fast() ? ball::round(Tiers::ball(value), rounding) : Tiers::enclosure(value).round(rounding);
  if (!settled && is_doubt_negligible(value)) {
    const Ball near = Tiers::ball(value);
    settled = sign(value) == 0 ? Decimal{} : ball::round({near.high, 0, 0, Ball::unknown_places}, rounding);
  }
  if (!settled && arithmetic.for_picture && !Tiers::fast() &&
      Tiers::enclosure(value).width() < invisible_doubt)
    settled = Tiers::enclosure(value).round_assuming_equality(rounding);
  if (!settled && arithmetic.history != nullptr)
    arithmetic.history->settle(value, [&](const Real& precise) { settled = round(precise, rounding); });
  if (!settled) {
    arithmetic.assume_equality();
    settled = Tiers::enclosure(value).round_assuming_equality(rounding);
  }
  return settled ? std::move(*settled) : throw Unsettled();
}

}  // namespace plumbline
