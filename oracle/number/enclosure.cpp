#include "oracle/number/enclosure.hpp"

#include <mpfr.h>

#include <boost/multiprecision/gmp.hpp>
#include <utility>
#include <variant>

namespace plumbline {
namespace {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::gmp_int, mp::et_off>;
using Rational = mp::number<mp::gmp_rational, mp::et_off>;

/// Boost's wrapper of MPFR only rounds to nearest, but the ends of an interval must round outwards.
class Float {
 public:
  explicit Float(int bits) { mpfr_init2(&storage_, bits); }
  Float(Float&& other) noexcept : storage_(other.storage_), owns_(std::exchange(other.owns_, false)) {}
  Float& operator=(Float&&) = delete;
  ~Float() {
    if (owns_) mpfr_clear(&storage_);
  }

  mpfr_ptr get() { return &storage_; }
  [[nodiscard]] mpfr_srcptr get() const { return &storage_; }

  [[nodiscard]] Rational exact() const {
    Rational result;
    mpfr_get_q(result.backend().data(), get());
    return result;
  }

 private:
  std::remove_extent_t<mpfr_t> storage_;
  bool owns_ = true;
};

struct Interval {
  explicit Interval(int bits) : lower(bits), upper(bits) {}
  Float lower;
  Float upper;
};

/// A rational may outgrow the working precision by this factor before it becomes an interval.
constexpr long rational_headroom = 8;

Rational power_of_ten(int exponent) {
  Rational power(1);
  auto* parts = power.backend().data();
  mpz_ui_pow_ui(exponent >= 0 ? mpq_numref(parts) : mpq_denref(parts), 10, std::abs(exponent));
  return power;
}

Integer floor_of(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(value.backend().data()), mpq_denref(value.backend().data()));
  return result;
}

long bits_of(const Rational& value) {
  return static_cast<long>(mpz_sizeinbase(mpq_numref(value.backend().data()), 2) +
                           mpz_sizeinbase(mpq_denref(value.backend().data()), 2));
}

int magnitude_of(const Rational& positive) {
  int magnitude = static_cast<int>(mpz_sizeinbase(mpq_numref(positive.backend().data()), 10)) -
                  static_cast<int>(mpz_sizeinbase(mpq_denref(positive.backend().data()), 10)) + 1;
  while (positive < power_of_ten(magnitude)) --magnitude;
  return magnitude;
}

Decimal round_exact(const Rational& value, Rounding rounding) {
  if (value == 0) return {};
  const Rational size = mp::abs(value);
  const bool by_digits = rounding.unit == Rounding::Unit::significant_digits;
  const int last_place = rounding.last_place(by_digits ? magnitude_of(size) : 0);
  const Rational scaled = size * power_of_ten(-last_place);
  const Integer divisor = mp::denominator(scaled);
  Integer digits;
  Integer remainder;
  mp::divide_qr(mp::numerator(scaled), divisor, digits, remainder);
  const int side = (2 * remainder).compare(divisor);
  if (side > 0 || (side == 0 && mp::bit_test(digits, 0))) ++digits;
  return Decimal::of(value < 0, digits.str(), last_place);
}

Decimal round_end(const Float& end, Rounding rounding) {
  if (rounding.unit != Rounding::Unit::significant_digits || rounding.count < 2)
    return round_exact(end.exact(), rounding);
  std::string digits(rounding.count + 8, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digits.data(), &exponent, 10, rounding.count, end.get(), MPFR_RNDN);
  const bool negative = digits.front() == '-';
  return Decimal::of(negative, std::string_view(digits).substr(negative ? 1 : 0, rounding.count),
                     static_cast<int>(exponent) - rounding.count);
}

Rational rational_of(const Decimal& exact) {
  if (exact.is_zero()) return {};
  const Rational size = Rational(Integer(exact.digits())) * power_of_ten(exact.exponent());
  return exact.is_negative() ? -size : size;
}

/// The sine of an angle in [0°, 360°) is rational only at the angles listed here (Niven's theorem).
std::optional<Rational> rational_sine(const Rational& angle) {
  struct Known {
    int degrees;
    int halves;
  };
  for (const Known known :
       {Known{0, 0}, {30, 1}, {90, 2}, {150, 1}, {180, 0}, {210, -1}, {270, -2}, {330, -1}}) {
    if (angle == known.degrees) return Rational(known.halves) / 2;
  }
  return std::nullopt;
}

/// `round_down` sets the lower end, and returns zero if that is exact.
template <typename RoundDown>
Interval around(int bits, RoundDown round_down) {
  Interval result(bits);
  const bool inexact = round_down(result.lower.get()) != 0;
  mpfr_set(result.upper.get(), result.lower.get(), MPFR_RNDU);
  if (inexact) mpfr_nextabove(result.upper.get());
  return result;
}

Interval interval_of(const Rational& exact, int bits) {
  return around(bits, [&](mpfr_ptr end) { return mpfr_set_q(end, exact.backend().data(), MPFR_RNDD); });
}

/// This many bits are enough for a bound on an error.
constexpr int rough_bits = 53;

Float width_of(const Interval& value) {
  Float width(rough_bits);
  mpfr_sub(width.get(), value.upper.get(), value.lower.get(), MPFR_RNDU);
  return width;
}

Float distance_from_zero(const Interval& value) {
  Float distance(rough_bits);
  mpfr_neg(distance.get(), value.upper.get(), MPFR_RNDD);
  mpfr_max(distance.get(), distance.get(), value.lower.get(), MPFR_RNDD);
  if (mpfr_sgn(distance.get()) <= 0) mpfr_set_zero(distance.get(), 1);
  return distance;
}

Interval widened(Interval value, const Float& margin) {
  mpfr_sub(value.lower.get(), value.lower.get(), margin.get(), MPFR_RNDD);
  mpfr_add(value.upper.get(), value.upper.get(), margin.get(), MPFR_RNDU);
  return value;
}

Interval scaled(const Interval& value, const Rational& factor, int bits) {
  const bool keeps_order = factor.sign() > 0;
  Interval product(bits);
  mpfr_mul_q(product.lower.get(), (keeps_order ? value.lower : value.upper).get(), factor.backend().data(),
             MPFR_RNDD);
  mpfr_mul_q(product.upper.get(), (keeps_order ? value.upper : value.lower).get(), factor.backend().data(),
             MPFR_RNDU);
  return product;
}

template <typename Function>
Interval map_increasing(const Interval& value, int bits, Function function) {
  Interval result(bits);
  function(result.lower.get(), value.lower.get(), MPFR_RNDD);
  function(result.upper.get(), value.upper.get(), MPFR_RNDU);
  return result;
}

Interval product_of_any_signs(const Interval& a, const Interval& b, int bits) {
  Interval result(bits);
  mpfr_set_inf(result.lower.get(), 1);
  mpfr_set_inf(result.upper.get(), -1);
  Float corner(bits);
  for (const Float* first : {&a.lower, &a.upper}) {
    for (const Float* second : {&b.lower, &b.upper}) {
      const bool inexact = mpfr_mul(corner.get(), first->get(), second->get(), MPFR_RNDD) != 0;
      mpfr_min(result.lower.get(), result.lower.get(), corner.get(), MPFR_RNDD);
      if (inexact) mpfr_nextabove(corner.get());
      mpfr_max(result.upper.get(), result.upper.get(), corner.get(), MPFR_RNDU);
    }
  }
  return result;
}

}  // namespace

struct Enclosure::Value {
  std::variant<Rational, Interval> held;

  [[nodiscard]] const Rational* rational() const { return std::get_if<Rational>(&held); }
  [[nodiscard]] const Interval& interval() const { return std::get<Interval>(held); }
  /// `scratch` keeps a converted rational alive.
  const Interval& as_interval(int bits, std::optional<Interval>& scratch) const {
    return rational() != nullptr ? scratch.emplace(interval_of(*rational(), bits)) : interval();
  }
  [[nodiscard]] std::pair<Rational, Rational> ends() const {
    if (rational() != nullptr) return {*rational(), *rational()};
    return {interval().lower.exact(), interval().upper.exact()};
  }
  static Value bounded(Rational exact, int bits) {
    if (bits_of(exact) <= rational_headroom * bits) return {std::move(exact)};
    return {interval_of(exact, bits)};
  }
};

Enclosure::Enclosure(Value value) : value_(std::make_shared<const Value>(std::move(value))) {}
Enclosure::Enclosure(const Decimal& exact) : Enclosure(Value{rational_of(exact)}) {}
Enclosure::Enclosure(double exact) : Enclosure(Value{Rational(exact)}) {}

Enclosure Enclosure::pi(int bits) {
  Interval result(bits);
  mpfr_const_pi(result.lower.get(), MPFR_RNDD);
  mpfr_const_pi(result.upper.get(), MPFR_RNDU);
  return Enclosure(Value{std::move(result)});
}

bool Enclosure::is_rational() const { return value_->rational() != nullptr; }

long Enclosure::stored_bits() const {
  return is_rational() ? bits_of(*value_->rational()) : mpfr_get_prec(value_->interval().lower.get());
}

std::optional<int> Enclosure::small_integer() const {
  if (!is_rational()) return std::nullopt;
  const auto* exact = value_->rational()->backend().data();
  if (mpz_cmp_ui(mpq_denref(exact), 1) != 0 || mpz_fits_sint_p(mpq_numref(exact)) == 0) return std::nullopt;
  return static_cast<int>(mpz_get_si(mpq_numref(exact)));
}

double Enclosure::approximate() const {
  if (!is_rational()) return mpfr_get_d(value_->interval().lower.get(), MPFR_RNDN);
  Float near(64);
  mpfr_set_q(near.get(), value_->rational()->backend().data(), MPFR_RNDD);
  return mpfr_get_d(near.get(), MPFR_RNDN);
}

long Enclosure::binary_exponent() const {
  if (sign().value_or(0) == 0) return 0;
  if (!is_rational()) return mpfr_get_exp(value_->interval().lower.get());
  const auto* exact = value_->rational()->backend().data();
  return static_cast<long>(mpz_sizeinbase(mpq_numref(exact), 2)) -
         static_cast<long>(mpz_sizeinbase(mpq_denref(exact), 2));
}

double Enclosure::width() const {
  return is_rational() ? 0 : mpfr_get_d(width_of(value_->interval()).get(), MPFR_RNDU);
}

Ball Enclosure::to_ball() const {
  if (const auto integer = small_integer()) return {static_cast<double>(*integer)};
  const auto [lower, upper] = value_->ends();
  const double high = approximate();
  const auto low = (lower - Rational(high)).convert_to<double>();
  const Rational middle = Rational(high) + Rational(low);
  const auto radius = std::max(mp::abs(upper - middle), mp::abs(middle - lower)).convert_to<double>();
  return {high, low, radius * ball::inflation + ball::underflow, Ball::unknown_places};
}

std::optional<int> Enclosure::sign() const {
  if (is_rational()) return value_->rational()->sign();
  const int lower = mpfr_sgn(value_->interval().lower.get());
  if (lower != mpfr_sgn(value_->interval().upper.get())) return std::nullopt;
  return lower;
}

std::optional<Decimal> Enclosure::round(Rounding rounding) const {
  if (is_rational()) return round_exact(*value_->rational(), rounding);
  if (!sign() && rounding.unit == Rounding::Unit::significant_digits) return std::nullopt;
  Decimal result = round_end(value_->interval().lower, rounding);
  if (result != round_end(value_->interval().upper, rounding)) return std::nullopt;
  return result;
}

std::optional<Decimal> Enclosure::round_assuming_equality(Rounding rounding) const {
  if (!sign()) return width() < 1e-30 ? std::optional(Decimal{}) : std::nullopt;
  const auto [lower, upper] = value_->ends();
  const Rational below = rational_of(round_exact(lower, rounding));
  const Rational above = rational_of(round_exact(upper, rounding));
  if ((upper - lower) * 1'000'000 > above - below) return std::nullopt;
  return round_exact((below + above) / 2, rounding);
}

std::pair<Enclosure, Enclosure> Enclosure::floors() const {
  const auto [lower, upper] = value_->ends();
  return {Enclosure(Value{Rational(floor_of(lower))}), Enclosure(Value{Rational(floor_of(upper))})};
}

Enclosure negate(const Enclosure& value) {
  if (value.is_rational()) return Enclosure(Enclosure::Value{-*value.value_->rational()});
  const Interval& interval = value.value_->interval();
  Interval result(static_cast<int>(value.stored_bits()));
  mpfr_neg(result.lower.get(), interval.upper.get(), MPFR_RNDD);
  mpfr_neg(result.upper.get(), interval.lower.get(), MPFR_RNDU);
  return Enclosure(Enclosure::Value{std::move(result)});
}

Enclosure add(const Enclosure& a, const Enclosure& b, int bits) {
  if (a.is_rational() && b.is_rational()) {
    return Enclosure(Enclosure::Value::bounded(*a.value_->rational() + *b.value_->rational(), bits));
  }
  std::optional<Interval> scratch;
  const Interval& first = a.value_->as_interval(bits, scratch);
  const Interval& second = b.value_->as_interval(bits, scratch);
  Interval sum(bits);
  mpfr_add(sum.lower.get(), first.lower.get(), second.lower.get(), MPFR_RNDD);
  mpfr_add(sum.upper.get(), first.upper.get(), second.upper.get(), MPFR_RNDU);
  return Enclosure(Enclosure::Value{std::move(sum)});
}

Enclosure multiply(const Enclosure& a, const Enclosure& b, int bits) {
  if (a.is_rational() && b.is_rational()) {
    return Enclosure(Enclosure::Value::bounded(*a.value_->rational() * *b.value_->rational(), bits));
  }
  if (a.sign() == 0 || b.sign() == 0) return Enclosure(0.0);
  if (a.is_rational()) return multiply(b, a, bits);
  const Interval& first = a.value_->interval();
  if (b.is_rational()) return Enclosure(Enclosure::Value{scaled(first, *b.value_->rational(), bits)});
  const Interval& second = b.value_->interval();
  if (!a.sign() || !b.sign()) return Enclosure(Enclosure::Value{product_of_any_signs(first, second, bits)});
  // When both signs are known, so are the two pairs of ends that give the product's ends.
  const bool a_is_positive = *a.sign() > 0;
  const bool b_is_positive = *b.sign() > 0;
  Interval product(bits);
  mpfr_mul(product.lower.get(), (b_is_positive ? first.lower : first.upper).get(),
           (a_is_positive ? second.lower : second.upper).get(), MPFR_RNDD);
  mpfr_mul(product.upper.get(), (b_is_positive ? first.upper : first.lower).get(),
           (a_is_positive ? second.upper : second.lower).get(), MPFR_RNDU);
  return Enclosure(Enclosure::Value{std::move(product)});
}

Enclosure reciprocal(const Enclosure& value, int bits) {
  if (value.is_rational()) return Enclosure(Enclosure::Value{1 / *value.value_->rational()});
  Interval result(bits);
  mpfr_ui_div(result.lower.get(), 1, value.value_->interval().upper.get(), MPFR_RNDD);
  mpfr_ui_div(result.upper.get(), 1, value.value_->interval().lower.get(), MPFR_RNDU);
  return Enclosure(Enclosure::Value{std::move(result)});
}

Enclosure sqrt(const Enclosure& value, int bits) {
  if (const Rational* exact = value.value_->rational()) {
    const Rational root(mp::sqrt(mp::numerator(*exact)), mp::sqrt(mp::denominator(*exact)));
    if (root * root == *exact) return Enclosure(Enclosure::Value{root});
  }
  std::optional<Interval> scratch;
  return Enclosure(
      Enclosure::Value{map_increasing(value.value_->as_interval(bits, scratch), bits, mpfr_sqrt)});
}

Enclosure log(const Enclosure& value, int bits) {
  if (value.small_integer() == 1) return Enclosure(0.0);
  std::optional<Interval> scratch;
  return Enclosure(
      Enclosure::Value{map_increasing(value.value_->as_interval(bits, scratch), bits, mpfr_log)});
}

Enclosure exp(const Enclosure& value, int bits) {
  if (value.small_integer() == 0) return Enclosure(1.0);
  std::optional<Interval> scratch;
  return Enclosure(
      Enclosure::Value{map_increasing(value.value_->as_interval(bits, scratch), bits, mpfr_exp)});
}

Enclosure sin(const Enclosure& angle, int bits) {
  std::optional<Interval> scratch;
  if (const Rational* exact = angle.value_->rational()) {
    const Rational reduced = *exact - Rational(floor_of(*exact / 360) * 360);
    if (auto sine = rational_sine(reduced)) return Enclosure(Enclosure::Value{std::move(*sine)});
    scratch.emplace(interval_of(reduced > 180 ? reduced - 360 : reduced, bits));
  }
  const Interval& degrees = scratch ? *scratch : angle.value_->interval();
  const auto at_lower_end = [&](mpfr_ptr end) { return mpfr_sinu(end, degrees.lower.get(), 360, MPFR_RNDD); };
  // The sine changes by less than the angle does, in radians.
  Float radians = width_of(degrees);
  mpfr_div_ui(radians.get(), radians.get(), 57, MPFR_RNDU);
  return Enclosure(Enclosure::Value{widened(around(bits, at_lower_end), radians)});
}

Enclosure atan2(const Enclosure& y, const Enclosure& x, int bits) {
  std::optional<Interval> y_scratch;
  std::optional<Interval> x_scratch;
  const Interval& up = y.value_->as_interval(bits, y_scratch);
  const Interval& across = x.value_->as_interval(bits, x_scratch);
  const auto at_corner = [&](mpfr_ptr end) {
    return mpfr_atan2u(end, up.lower.get(), across.lower.get(), 360, MPFR_RNDD);
  };
  // A step of length s, at a distance of at least r from the origin, turns by less than 58 · s / r degrees.
  Float distance = distance_from_zero(up);
  mpfr_max(distance.get(), distance.get(), distance_from_zero(across).get(), MPFR_RNDD);
  Float turn = width_of(up);
  mpfr_add(turn.get(), turn.get(), width_of(across).get(), MPFR_RNDU);
  mpfr_mul_ui(turn.get(), turn.get(), 58, MPFR_RNDU);
  mpfr_div(turn.get(), turn.get(), distance.get(), MPFR_RNDU);
  return Enclosure(Enclosure::Value{widened(around(bits, at_corner), turn)});
}

}  // namespace plumbline
