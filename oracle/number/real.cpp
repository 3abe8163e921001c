#include "oracle/number/real.hpp"

#include <cmath>

#include "oracle/number/tiers.hpp"

namespace plumbline {

struct SharedEnclosure {
  Enclosure value;
  mutable int references = 0;
};

void intrusive_ptr_add_ref(const SharedEnclosure* shared) { ++shared->references; }

void intrusive_ptr_release(const SharedEnclosure* shared) {
  if (--shared->references == 0) delete shared;
}

Enclosure Tiers::enclosure(const Real& value) {
  return value.enclosure_ ? value.enclosure_->value : Enclosure(value.ball_.high);
}

Real Tiers::of(Enclosure enclosure, int operations) {
  constexpr double overhead = 400;
  const double limbs = static_cast<double>(enclosure.stored_bits()) / 64;
  arithmetic.spend(overhead + 24 * operations * limbs * std::sqrt(limbs));
  if (const auto integer = enclosure.small_integer()) return *integer;
  Real result(Ball{enclosure.approximate(), 0, HUGE_VAL, Ball::unknown_places});
  result.enclosure_ = new SharedEnclosure{std::move(enclosure)};
  return result;
}

Real::Real(const Decimal& input) {
  if (input.is_zero()) return;
  arithmetic.input_weight += static_cast<long>(input.digits.size()) + 2L * std::abs(input.magnitude());
  *this = Tiers::fast() ? Tiers::of(ball::from_decimal(input)) : Tiers::of(Enclosure(input));
  Tape* tape = arithmetic.tape;
  if (tape == nullptr) return;
  // A longer decimal can lie nearer to a float than a double can show.
  const bool exact = Tiers::fits_float(*this) && input.digits.size() <= 12;
  node_ = tape->rounded({}, {}, std::abs(approximate()), exact);
}

Real Real::pi() {
  const Real value = Tiers::fast() ? Tiers::of(ball::pi()) : Tiers::of(Enclosure::pi(arithmetic.bits));
  return Tiers::recorded(value, {}, {}, value.approximate());
}

Real Real::add(const Real& a, const Real& b) {
  Real sum = Tiers::fast() ? Real(ball::add(a.ball_, b.ball_)) : Tiers::of(Tiers::sum(a, b));
  // Charged by its terms' sizes, not its own, so that any order of summation passes.
  return Tiers::recorded(std::move(sum), {a.node_, 1}, {b.node_, 1},
                         std::abs(a.approximate()) + std::abs(b.approximate()));
}

namespace {

bool is_noise(const Real& value) {
  return std::abs(value.approximate()) < 0x1p-50 * arithmetic.tape->crude_error(Tiers::node(value));
}

}  // namespace

Real Real::multiply(const Real& a, const Real& b) {
  if (a.is_constant(1)) return b;
  if (b.is_constant(1)) return a;
  if (on_plain_fast_tier()) return Real(ball::multiply(a.ball_, b.ball_));
  Real product = Tiers::fast() ? Real(ball::multiply(a.ball_, b.ball_)) : Tiers::of(Tiers::product(a, b));
  const double size = std::abs(product.approximate());
  if (Tape* tape = arithmetic.tape; tape != nullptr && is_noise(a) && is_noise(b)) {
    // Two zeros have no first-order effect on their product, but their errors still multiply.
    const double squared = tape->crude_error(a.node_) * tape->crude_error(b.node_);
    const Error charge{squared, squared * rounding_unit.f64 / rounding_unit.f32};
    product.node_ = tape->charged({a.node_, 0}, {b.node_, 0}, charge, true);
    return product;
  }
  return Tiers::recorded(std::move(product), {a.node_, b.approximate()}, {b.node_, a.approximate()}, size);
}

Real Real::negate(const Real& value) {
  Real result = value.enclosure_ ? Tiers::of(Tiers::negation(value)) : Real(ball::negate(value.ball_));
  if (value.node_ != 0) result.node_ = arithmetic.tape->charged({value.node_, -1}, {}, {}, true);
  return result;
}

Real operator/(const Real& a, const Real& b) {
  if (sign(b) == 0) throw NoValue("a division by zero");
  if (a.is_constant_zero() || (Tiers::ball(b).is_exactly(1) && Tiers::node(b) == 0)) return a;
  const int bits = arithmetic.bits;
  Real quotient =
      Tiers::fast()
          ? Tiers::of(ball::divide(Tiers::ball(a), Tiers::ball(b)))
          : Tiers::of(multiply(Tiers::enclosure(a), reciprocal(Tiers::enclosure(b), bits), bits), 3);
  if (arithmetic.tape == nullptr) return quotient;
  const double value = quotient.approximate();
  return Tiers::recorded(std::move(quotient), {Tiers::node(a), 1 / b.approximate()},
                         {Tiers::node(b), -value / b.approximate()}, std::abs(value));
}

namespace {

/// While tolerances are derived, a doubt far below a double's own error needs no settling: where it concerns
/// a branch, both sides are explored anyway.
bool is_doubt_negligible(const Real& value) {
  const Tape* tape = arithmetic.tape;
  if (arithmetic.for_picture) return Tiers::ball(value).radius < 1e-15;
  return tape != nullptr && Tiers::ball(value).radius <= tape->crude_error(Tiers::node(value)) * 0x1p-45;
}

}  // namespace

int sign(const Real& value) {
  if (const auto settled = ball::sign(Tiers::ball(value))) return *settled;
  if (is_doubt_negligible(value)) return 0;
  if (Tiers::fast()) throw Unsettled();
  if (const auto settled = Tiers::enclosure(value).sign()) return *settled;
  arithmetic.assume_equality();
  // However high the precision, a wide interval is no evidence of zero.
  if (!Tiers::enclosure(value).round_assuming_equality({})) throw Unsettled();
  return 0;
}

Decimal round(const Real& value, Rounding rounding) {
  auto settled =
      Tiers::fast() ? ball::round(Tiers::ball(value), rounding) : Tiers::enclosure(value).round(rounding);
  if (!settled && is_doubt_negligible(value)) {
    const Ball& near = Tiers::ball(value);
    settled = sign(value) == 0 ? Decimal{} : ball::round({near.high, 0, 0, Ball::unknown_places}, rounding);
  }
  if (!settled) {
    arithmetic.assume_equality();
    settled = Tiers::enclosure(value).round_assuming_equality(rounding);
  }
  return settled ? std::move(*settled) : throw Unsettled();
}

Real lerp(const Real& from, const Real& to, const Real& progress) { return from + (to - from) * progress; }

}  // namespace plumbline
