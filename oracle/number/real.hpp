#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <stdexcept>

#include "oracle/number/ball.hpp"
#include "oracle/number/decimal.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {

/// The computation has no value: a division by zero, or the tangent of a right angle.
class NoValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct SharedEnclosure;
void intrusive_ptr_add_ref(const SharedEnclosure* shared);
void intrusive_ptr_release(const SharedEnclosure* shared);

/// The number that every rule is written over: a real with a proven error bound.
///
/// Which tier holds it, and whether its operations are recorded for tolerances, is up to `certify` and is
/// invisible here. It has no comparison operators: branches go through branch.hpp.
class Real {
 public:
  Real() = default;
  /// A constant of a formula. Implicit, so that rules read as formulas.
  Real(int constant) : ball_{static_cast<double>(constant)} {}
  Real(double) = delete;
  /// A number of the query, which an engine must round on reading.
  explicit Real(const Decimal& input);
  [[nodiscard]] static Real pi();

  /// For error models, pictures and explanations; never for a rule's result or branch.
  [[nodiscard]] double approximate() const { return ball_.high; }
  /// Zero by construction, so zero in every engine too.
  [[nodiscard]] bool is_constant_zero() const { return is_constant(0); }

  friend Real operator+(const Real& a, const Real& b) {
    if (a.is_constant(0)) return b;
    if (b.is_constant(0)) return a;
    return on_plain_fast_tier() ? Real(ball::add(a.ball_, b.ball_)) : add(a, b);
  }
  friend Real operator*(const Real& a, const Real& b) {
    if (a.is_constant(0) || b.is_constant(0)) return {};
    return multiply(a, b);
  }
  friend Real operator-(const Real& value) {
    return on_plain_fast_tier() ? Real(ball::negate(value.ball_)) : negate(value);
  }
  friend Real operator-(const Real& a, const Real& b) { return b.is_constant(0) ? a : a + -b; }
  Real& operator+=(const Real& other) { return *this = *this + other; }
  Real& operator*=(const Real& other) { return *this = *this * other; }

 private:
  /// The operations' way in to the representation.
  friend struct Tiers;

  explicit Real(const Ball& ball) : ball_(ball) {}
  static bool on_plain_fast_tier() { return arithmetic.bits == 0 && arithmetic.tape == nullptr; }
  [[nodiscard]] bool is_constant(double value) const { return ball_.is_exactly(value) && node_ == 0; }
  static Real add(const Real& a, const Real& b);
  static Real multiply(const Real& a, const Real& b);
  static Real negate(const Real& value);

  /// With an enclosure, only an approximation of it with infinite radius.
  Ball ball_;
  boost::intrusive_ptr<const SharedEnclosure> enclosure_;
  Tape::Index node_ = 0;
};

/// Throws NoValue for a zero divisor.
[[nodiscard]] Real operator/(const Real& a, const Real& b);

/// -1, 0 or 1, by the true value. For steps that are continuous across zero, where it does not matter which
/// way an engine goes; a branch that changes the result uses branch.hpp.
[[nodiscard]] int sign(const Real& value);
/// Correctly rounded.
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

struct SineCosine {
  Real sine;
  Real cosine;
};

/// Angles are in degrees everywhere, so that a right angle is exact.
[[nodiscard]] SineCosine sin_cos(const Real& angle);
/// Throws NoValue at a right angle.
[[nodiscard]] Real tan(const Real& angle);
/// In (-180, 180].
[[nodiscard]] Real atan2(const Real& y, const Real& x);

}  // namespace plumbline
