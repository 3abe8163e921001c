#pragma once

#include <memory>
#include <optional>

#include "oracle/number/ball.hpp"
#include "oracle/number/decimal.hpp"

namespace plumbline {

/// An enclosure is a number of the arbitrary-precision tier. It is an exact rational for as long as possible,
/// and then an MPFR interval whose ends are rounded outwards. `bits` is the precision of those ends. Angles
/// are in degrees.
class Enclosure {
 public:
  explicit Enclosure(const Decimal& exact);
  explicit Enclosure(double exact);
  [[nodiscard]] static Enclosure pi(int bits);

  [[nodiscard]] bool is_rational() const;
  /// Returns the size of what is stored, which decides what an operation on it costs.
  [[nodiscard]] long stored_bits() const;
  [[nodiscard]] std::optional<int> small_integer() const;
  [[nodiscard]] Ball to_ball() const;
  [[nodiscard]] double approximate() const;
  /// Returns roughly the base 2 logarithm of its size, or 0 if it may be zero.
  [[nodiscard]] long binary_exponent() const;
  /// Returns the distance between its ends, rounded up.
  [[nodiscard]] double width() const;
  /// Returns nothing if the interval holds zero among other values.
  [[nodiscard]] std::optional<int> sign() const;

  /// Returns nothing if the ends round differently.
  [[nodiscard]] std::optional<Decimal> round(Rounding rounding) const;
  /// Takes an interval that holds zero or a tie to be exactly that. Returns nothing if it is too wide to say.
  [[nodiscard]] std::optional<Decimal> round_assuming_equality(Rounding rounding) const;
  /// Returns the floor of each end.
  [[nodiscard]] std::pair<Enclosure, Enclosure> floors() const;

  friend Enclosure negate(const Enclosure& value);
  friend Enclosure add(const Enclosure& a, const Enclosure& b, int bits);
  friend Enclosure multiply(const Enclosure& a, const Enclosure& b, int bits);
  /// The value must not hold zero.
  friend Enclosure reciprocal(const Enclosure& value, int bits);
  /// The value must be positive throughout, here and in log.
  friend Enclosure sqrt(const Enclosure& value, int bits);
  friend Enclosure log(const Enclosure& value, int bits);
  friend Enclosure exp(const Enclosure& value, int bits);
  friend Enclosure sin(const Enclosure& angle, int bits);
  /// The point must lie clear of the origin and of the negative x axis.
  friend Enclosure atan2(const Enclosure& y, const Enclosure& x, int bits);

  /// This type is defined beside the operations, so that Boost.Multiprecision's headers are compiled only
  /// once.
  struct Value;

 private:
  explicit Enclosure(Value value);
  std::shared_ptr<const Value> value_;
};

}  // namespace plumbline
