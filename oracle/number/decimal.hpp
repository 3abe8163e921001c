#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace plumbline {

/// A decimal is exactly its digits × 10^exponent. The digits have no leading or trailing zero, and zero has
/// no digits.
class Decimal {
 public:
  /// Up to this many digits are held as an integer, which covers nearly all input and output.
  static constexpr int most_short_digits = 18;

  /// Reads a CSS or JSON number. Throws QueryError past the limits on digits and exponent.
  [[nodiscard]] static std::optional<Decimal> parse(std::string_view text);
  /// Takes the CSS <number-token> off the start of `text`, if there is one. Throws as `parse` does.
  [[nodiscard]] static std::optional<Decimal> take(std::string_view& text);
  [[nodiscard]] static Decimal of(long long coefficient, int exponent = 0);
  /// The digits may have leading and trailing zeros.
  [[nodiscard]] static Decimal of(bool negative, std::string_view digits, int exponent);

  [[nodiscard]] bool is_zero() const { return length_ == 0; }
  [[nodiscard]] bool is_negative() const { return coefficient_ < 0; }
  [[nodiscard]] int exponent() const { return exponent_; }
  [[nodiscard]] int digit_count() const { return length_; }
  [[nodiscard]] std::string digits() const;
  /// Returns the digits as a signed integer, if there are few enough.
  [[nodiscard]] std::optional<std::int64_t> coefficient() const {
    return long_digits_ ? std::nullopt : std::optional(coefficient_);
  }
  /// Returns the power of ten of the leading digit.
  [[nodiscard]] int magnitude() const { return exponent_ + length_ - 1; }
  /// The result is correctly rounded.
  [[nodiscard]] double to_double() const;

  /// Writes the number with no exponent, as CSSOM serializes it.
  void append_plain(std::string& out) const;
  [[nodiscard]] std::string plain() const;
  /// Writes the number as JavaScript prints it, with an exponent below 1e-6 and from 1e21 upwards.
  void append_compact(std::string& out) const;
  [[nodiscard]] std::string compact() const;

  friend bool operator==(const Decimal& a, const Decimal& b) {
    return a.coefficient_ == b.coefficient_ && a.exponent_ == b.exponent_ && a.length_ == b.length_ &&
           (!a.long_digits_ || *a.long_digits_ == *b.long_digits_);
  }

 private:
  /// If the digits are too long for this integer, it holds only their sign.
  std::int64_t coefficient_ = 0;
  int exponent_ = 0;
  int length_ = 0;
  std::shared_ptr<const std::string> long_digits_;
};

using DecimalPair = std::array<Decimal, 2>;
/// The entries are x, y, width and height.
using DecimalRect = std::array<Decimal, 4>;

template <typename Number, std::size_t Count>
constexpr std::array<Number, Count> powers_of_ten() {
  std::array<Number, Count> powers{1};
  for (std::size_t i = 1; i < Count; ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}

/// Returns the length of the CSS <number-token> at the start of `text`, or 0 if there is none (CSS Syntax 3,
/// §4.3.12).
[[nodiscard]] std::size_t number_length(std::string_view text);

/// A rounding says where a value is cut off for printing. Ties go to even.
struct Rounding {
  enum class Unit { significant_digits, decimal_places };
  Unit unit = Unit::significant_digits;
  int count = 17;

  static constexpr Rounding significant(int digits) { return {Unit::significant_digits, digits}; }
  static constexpr Rounding cssom() { return {Unit::decimal_places, 6}; }

  /// Returns the power of ten of the last digit that is kept, for a value whose leading digit is at
  /// `magnitude`.
  [[nodiscard]] constexpr int last_place(int magnitude) const {
    return unit == Unit::decimal_places ? -count : magnitude - count + 1;
  }
};

}  // namespace plumbline
