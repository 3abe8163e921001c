#include <cmath>

#include "oracle/number/processor.hpp"
#include "oracle/number/real.hpp"
#include "oracle/number/tiers.hpp"

// Each operation takes its value from the tier in use, and adds a node to the tape if there is one.
namespace plumbline {
namespace {

/// `side` is 1 for a sum and -1 for a difference.
Tape::Index sum_node(const Real& a, const Real& b, double side, double sum) {
  if (arithmetic.tape == nullptr) return 0;
  // A sum's rounding is charged by the sizes of its terms and not by its own, so that any order of summation
  // passes.
  return arithmetic.tape->rounded({Tiers::node(a), 1}, {Tiers::node(b), side},
                                  std::abs(a.approximate()) + std::abs(b.approximate()),
                                  Tiers::fits_float(sum));
}

Tape::Index product_node(const Real& a, const Real& b, double product) {
  Tape* tape = arithmetic.tape;
  if (tape == nullptr) return 0;
  const double a_error = tape->crude_error(Tiers::node(a));
  const double b_error = tape->crude_error(Tiers::node(b));
  if (std::abs(a.approximate()) < 0x1p-50 * a_error && std::abs(b.approximate()) < 0x1p-50 * b_error) {
    // Two zeros have no first-order effect on their product, but their errors still multiply.
    const double squared = a_error * b_error;
    return tape->charged({Tiers::node(a), 0}, {Tiers::node(b), 0},
                         {squared, squared * rounding_unit.f64 / rounding_unit.f32}, true);
  }
  return tape->rounded({Tiers::node(a), b.approximate()}, {Tiers::node(b), a.approximate()},
                       std::abs(product), Tiers::fits_float(product));
}

/// Returns a node whose error is the value's error as a share of the value. It stands in for a divisor so
/// small that the derivative by it overflows, although the quotient and its error do not.
Tape::Index relative_error_of(const Real& value) {
  const Tape::Index node = Tiers::node(value);
  const Error error = arithmetic.tape->errors({&node, 1}).front();
  const double size = std::abs(value.approximate());
  return arithmetic.tape->charged({}, {}, {error.f32 / size, error.f64 / size}, false);
}

bool is_plain() { return Tiers::fast() && arithmetic.tape == nullptr && arithmetic.history == nullptr; }

[[gnu::noinline]] Real sum_on_mpfr(const Real& a, const Real& b, double side) {
  const Enclosure term = side < 0 ? negate(Tiers::enclosure(b)) : Tiers::enclosure(b);
  const Real sum = Tiers::of(add(Tiers::enclosure(a), term, arithmetic.bits));
  return Tiers::at_node(sum, sum_node(a, b, side, sum.approximate()));
}

[[gnu::noinline]] Real product_on_mpfr(const Real& a, const Real& b) {
  const Real product = Tiers::of(multiply(Tiers::enclosure(a), Tiers::enclosure(b), arithmetic.bits));
  return Tiers::at_node(product, product_node(a, b, product.approximate()));
}

Ball fast_sum(const Real& a, const Real& b, double side) {
  return ball::add(Tiers::ball(a), side < 0 ? ball::negate(Tiers::ball(b)) : Tiers::ball(b));
}

PLUMBLINE_HOT Real recorded_sum(const Real& a, const Real& b, double side) {
  if (!Tiers::fast()) return sum_on_mpfr(a, b, side);
  const Ball sum = fast_sum(a, b, side);
  if (arithmetic.tape == nullptr)
    return Tiers::noted(Tiers::of(sum), side < 0 ? History::Step::difference : History::Step::sum, a, b);
  return Tiers::at_node(sum, sum_node(a, b, side, sum.high));
}

PLUMBLINE_HOT Real recorded_product(const Real& a, const Real& b) {
  if (!Tiers::fast()) return product_on_mpfr(a, b);
  const Ball product = ball::multiply(Tiers::ball(a), Tiers::ball(b));
  if (arithmetic.tape == nullptr) return Tiers::noted(Tiers::of(product), History::Step::product, a, b);
  return Tiers::at_node(product, product_node(a, b, product.high));
}

}  // namespace

PLUMBLINE_HOT Real Real::add(const Real& a, const Real& b) {
  return is_plain() ? Tiers::of(fast_sum(a, b, 1)) : recorded_sum(a, b, 1);
}

PLUMBLINE_HOT Real Real::subtract(const Real& a, const Real& b) {
  return is_plain() ? Tiers::of(fast_sum(a, b, -1)) : recorded_sum(a, b, -1);
}

PLUMBLINE_HOT Real Real::multiply(const Real& a, const Real& b) {
  if (a.is_constant_one()) return b;
  if (b.is_constant_one()) return a;
  return is_plain() ? Tiers::of(ball::multiply(Tiers::ball(a), Tiers::ball(b))) : recorded_product(a, b);
}

Real operator-(const Real& value) {
  if (arithmetic.history != nullptr)
    return Tiers::noted(Tiers::of(ball::negate(Tiers::ball(value))), History::Step::negation, value);
  const Tape::Index source = Tiers::node(value);
  const Tape::Index node = source == 0 ? 0 : arithmetic.tape->charged({source, -1}, {}, {}, true);
  if (!value.is_enclosed()) return Tiers::at_node(ball::negate(Tiers::ball(value)), node);
  return Tiers::at_node(Tiers::of(negate(Tiers::enclosure(value))), node);
}

Real operator/(const Real& a, const Real& b) {
  if (sign(b) == 0) throw NoValue("a division by zero");
  if (a.is_constant_zero() || Tiers::is_constant_one(b)) return a;
  const int bits = arithmetic.bits;
  Real quotient =
      Tiers::fast()
          ? Tiers::of(ball::divide(Tiers::ball(a), Tiers::ball(b)))
          : Tiers::of(multiply(Tiers::enclosure(a), reciprocal(Tiers::enclosure(b), bits), bits), 3);
  if (arithmetic.tape == nullptr) return Tiers::noted(quotient, History::Step::quotient, a, b);
  const double value = quotient.approximate();
  Tape::Operand divisor{Tiers::node(b), -value / b.approximate()};
  if (!std::isfinite(divisor.derivative)) divisor = {relative_error_of(b), -value};
  return Tiers::recorded(quotient, {Tiers::node(a), 1 / b.approximate()}, divisor, std::abs(value));
}

PLUMBLINE_HOT int sign_of_dot(const std::array<Real, 3>& a, const std::array<Real, 3>& b) {
  double sum = 0;
  double doubt = ball::underflow;
  for (std::size_t index = 0; index < a.size(); ++index) {
    const Ball first = Tiers::ball(a[index]);
    const Ball second = Tiers::ball(b[index]);
    const double product = first.high * second.high;
    sum += product;
    // The two low words and the three roundings each come to at most 2^-53 of the product.
    doubt += 0x1p-50 * std::abs(product) + std::abs(first.high) * second.radius +
             (std::abs(second.high) + second.radius) * first.radius;
  }
  // On MPFR a radius is infinite, and a tape must see every operation.
  if (std::abs(sum) > doubt * ball::inflation && arithmetic.tape == nullptr) return sum > 0 ? 1 : -1;
  return sign(a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
}

Real lerp(const Real& from, const Real& to, const Real& progress) { return from + (to - from) * progress; }

}  // namespace plumbline
