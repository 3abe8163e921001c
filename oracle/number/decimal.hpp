#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace plumbline {

/// An exact decimal: digits × 10^exponent. The digits have no leading or trailing zero; zero has none.
struct Decimal {
  bool negative = false;
  std::string digits;
  int exponent = 0;

  /// Reads a CSS or JSON number. Throws QueryError past the limits on digits and exponent.
  [[nodiscard]] static std::optional<Decimal> parse(std::string_view text);
  [[nodiscard]] static Decimal of(long long coefficient, int exponent = 0);
  /// Strips the zeros from `digits`.
  [[nodiscard]] static Decimal of(bool negative, std::string_view digits, int exponent);

  [[nodiscard]] bool is_zero() const { return digits.empty(); }
  /// The power of ten of the leading digit.
  [[nodiscard]] int magnitude() const { return exponent + static_cast<int>(digits.size()) - 1; }
  [[nodiscard]] double to_double() const;
  /// Never with an exponent, as CSSOM serializes a number.
  [[nodiscard]] std::string plain() const;
  /// With an exponent below 1e-6 and from 1e21, as JavaScript prints a number.
  [[nodiscard]] std::string compact() const;

  friend bool operator==(const Decimal&, const Decimal&) = default;
};

/// The length of the CSS <number-token> at the start of `text`, or 0 (CSS Syntax 3, §4.3.12).
[[nodiscard]] std::size_t number_length(std::string_view text);

/// Where a value is cut off for printing. Ties go to even.
struct Rounding {
  enum class Unit { significant_digits, decimal_places };
  Unit unit = Unit::significant_digits;
  int count = 17;

  static constexpr Rounding significant(int digits) { return {Unit::significant_digits, digits}; }
  static constexpr Rounding cssom() { return {Unit::decimal_places, 6}; }

  /// The power of ten of the last digit kept, for a value whose leading digit is at `magnitude`.
  [[nodiscard]] constexpr int last_place(int magnitude) const {
    return unit == Unit::decimal_places ? -count : magnitude - count + 1;
  }
};

}  // namespace plumbline
