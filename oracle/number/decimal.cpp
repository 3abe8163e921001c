#include "oracle/number/decimal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr auto whole_powers = powers_of_ten<std::uint64_t, 20>();
/// These are all the powers of ten that a double holds exactly.
constexpr auto double_powers = powers_of_ten<double, 23>();

int count_digits(std::uint64_t value) {
  // 1233 / 4096 is just under log10(2).
  const int at_least = static_cast<int>(std::bit_width(value)) * 1233 >> 12;
  return at_least + (value >= whole_powers[at_least] ? 1 : 0);
}

template <int Count>
void strip_zeros(std::uint64_t& digits, int& exponent) {
  for (; digits % whole_powers[Count] == 0; digits /= whole_powers[Count]) exponent += Count;
}

bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

std::size_t skip_digits(std::string_view text, std::size_t at) {
  while (is_digit_at(text, at)) ++at;
  return at;
}

std::size_t skip_sign(std::string_view text, std::size_t at) {
  return at < text.size() && (text[at] == '+' || text[at] == '-') ? at + 1 : at;
}

/// These are the places where the parts of a <number-token> end. A missing part ends where the one before it
/// does.
struct NumberParts {
  std::size_t sign;
  std::size_t whole;
  std::size_t fraction;
  std::size_t exponent;

  explicit NumberParts(std::string_view text)
      : sign(skip_sign(text, 0)), whole(skip_digits(text, sign)), fraction(whole) {
    if (is_digit_at(text, whole + 1) && text[whole] == '.') fraction = skip_digits(text, whole + 1);
    exponent = fraction == sign ? 0 : fraction;
    if (exponent == 0 || exponent == text.size() || (text[exponent] != 'e' && text[exponent] != 'E')) return;
    const std::size_t digits = skip_sign(text, exponent + 1);
    if (is_digit_at(text, digits)) exponent = skip_digits(text, digits);
  }
};

// The result saturates far beyond the limit, so that no run of digits can overflow it.
int read_exponent(std::string_view text) {
  constexpr int saturated = 100'000'000;
  int value = 0;
  for (const char digit : text.substr(skip_sign(text, 0))) {
    value = std::min(saturated, value * 10 + (digit - '0'));
  }
  return text.front() == '-' ? -value : value;
}

long long with_digits(long long value, std::string_view digits) {
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

constexpr int padded_digits = 24;

void write_eight_digits(char* out, std::uint32_t value) {
  static constexpr auto pairs = [] {
    std::array<std::array<char, 2>, 100> all{};
    for (int pair = 0; pair < 100; ++pair)
      all[pair] = {static_cast<char>('0' + pair / 10), static_cast<char>('0' + pair % 10)};
    return all;
  }();
  const std::uint32_t upper = value / 10'000;
  const std::uint32_t lower = value % 10'000;
  std::memcpy(out, &pairs[upper / 100], 2);
  std::memcpy(out + 2, &pairs[upper % 100], 2);
  std::memcpy(out + 4, &pairs[lower / 100], 2);
  std::memcpy(out + 6, &pairs[lower % 100], 2);
}

/// This does the same work for every number, which is faster than branching on its length.
void append_short(std::string& out, std::int64_t coefficient, int whole, int fraction) {
  const std::uint64_t size = std::abs(coefficient);
  std::array<char, 2UL * padded_digits> digits{};
  write_eight_digits(digits.data(), size / whole_powers[16]);
  write_eight_digits(&digits[8], size / whole_powers[8] % whole_powers[8]);
  write_eight_digits(&digits[16], size % whole_powers[8]);
  std::array<char, 2UL * padded_digits + 2> text{'-'};
  char* const start = &text[coefficient < 0 ? 1 : 0];
  std::memcpy(start, &digits[padded_digits - fraction - whole], padded_digits);
  start[whole] = '.';
  std::memcpy(start + whole + 1, &digits[padded_digits - fraction], padded_digits);
  out.append(text.data(), start - text.data() + whole + (fraction > 0 ? 1 + fraction : 0));
}

void check_limits(const Decimal& number) {
  if (static_cast<std::size_t>(number.digit_count()) > limits::number_digits) {
    throw QueryError("a number is past the limit of " + std::to_string(limits::number_digits) + " digits");
  }
  if (std::abs(number.magnitude()) > limits::number_exponent) {
    throw QueryError("a number's exponent is past the limit of ±" + std::to_string(limits::number_exponent));
  }
}

}  // namespace

std::size_t number_length(std::string_view text) { return NumberParts(text).exponent; }

std::optional<Decimal> Decimal::take(std::string_view& text) {
  const NumberParts ends(text);
  if (ends.exponent == 0) return std::nullopt;
  const auto between = [&](std::size_t start, std::size_t end) {
    return std::string_view(text.data() + std::min(start, end), text.data() + end);
  };
  const std::string_view whole = between(ends.sign, ends.whole);
  const std::string_view fraction = between(ends.whole + 1, ends.fraction);
  const std::string_view power = between(ends.fraction + 1, ends.exponent);
  const int exponent = (power.empty() ? 0 : read_exponent(power)) - static_cast<int>(fraction.size());
  const bool negative = text.front() == '-';
  text.remove_prefix(ends.exponent);

  Decimal result = whole.size() + fraction.size() <= most_short_digits
                       ? of((negative ? -1 : 1) * with_digits(with_digits(0, whole), fraction), exponent)
                       : of(negative, std::string(whole).append(fraction), exponent);
  check_limits(result);
  return result;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  return number_length(text) == text.size() ? take(text) : std::nullopt;
}

Decimal Decimal::of(long long coefficient, int exponent) {
  if (coefficient == 0) return {};
  std::uint64_t digits = std::llabs(coefficient);
  if (digits % 10 == 0) {
    strip_zeros<8>(digits, exponent);
    strip_zeros<2>(digits, exponent);
    strip_zeros<1>(digits, exponent);
  }
  if (digits >= whole_powers[most_short_digits]) return of(coefficient < 0, std::to_string(digits), exponent);
  Decimal result;
  result.coefficient_ = (coefficient < 0 ? -1 : 1) * static_cast<std::int64_t>(digits);
  result.exponent_ = exponent;
  result.length_ = count_digits(digits);
  return result;
}

Decimal Decimal::of(bool negative, std::string_view digits, int exponent) {
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string_view::npos) return {};
  const std::size_t end = digits.find_last_not_of('0') + 1;
  const std::string_view kept = digits.substr(first, end - first);
  Decimal result;
  result.coefficient_ = negative ? -1 : 1;
  result.exponent_ = exponent + static_cast<int>(digits.size() - end);
  result.length_ = static_cast<int>(kept.size());
  if (kept.size() <= most_short_digits) {
    result.coefficient_ *= with_digits(0, kept);
  } else {
    result.long_digits_ = std::make_shared<const std::string>(kept);
  }
  return result;
}

std::string Decimal::digits() const {
  return long_digits_ ? *long_digits_ : is_zero() ? "" : std::to_string(std::abs(coefficient_));
}

double Decimal::to_double() const {
  // One operation on two exact doubles is correctly rounded.
  if (length_ <= std::numeric_limits<double>::digits10 && std::abs(exponent_) < std::ssize(double_powers)) {
    const auto digits = static_cast<double>(coefficient_);
    return exponent_ < 0 ? digits / double_powers[-exponent_] : digits * double_powers[exponent_];
  }
  double value = magnitude() > 0 ? std::numeric_limits<double>::infinity() : 0;
  if (long_digits_) {
    const std::string text = *long_digits_ + 'e' + std::to_string(exponent_);
    std::from_chars(text.data(), text.data() + text.size(), value);
  } else {
    std::array<char, 40> text;
    char* end = std::to_chars(text.data(), text.data() + most_short_digits, std::abs(coefficient_)).ptr;
    *end = 'e';
    std::from_chars(text.data(), std::to_chars(end + 1, text.data() + text.size(), exponent_).ptr, value);
  }
  return is_negative() ? -value : value;
}

void Decimal::append_plain(std::string& out) const {
  if (length_ <= 1 && exponent_ == 0 && !is_negative())
    return out.push_back(static_cast<char>('0' + coefficient_));
  const int whole = std::max(magnitude() + 1, 1);
  const int fraction = std::max(-exponent_, 0);
  if (!long_digits_ && exponent_ <= 0 && fraction < padded_digits)
    return append_short(out, coefficient_, whole, fraction);
  // The text starts as a row of zeros. The sign, the digits and the point are then written over it.
  const std::size_t start = out.size();
  out.append((is_negative() ? 1 : 0) + whole + (fraction > 0 ? 1 + fraction : 0), '0');
  char* first = out.data() + start;
  if (is_negative()) *first++ = '-';
  char* digits = fraction > 0 ? out.data() + out.size() - length_ : first;
  if (long_digits_) {
    std::copy(long_digits_->begin(), long_digits_->end(), digits);
  } else {
    std::to_chars(digits, digits + length_, static_cast<std::uint64_t>(std::abs(coefficient_)));
  }
  if (fraction == 0) return;
  if (magnitude() >= 0) std::copy_n(digits, whole, first);
  first[whole] = '.';
}

void Decimal::append_compact(std::string& out) const {
  if (magnitude() >= -6 && magnitude() < 21) return append_plain(out);
  Decimal mantissa = *this;
  mantissa.exponent_ -= magnitude();
  mantissa.append_plain(out);
  out.append(magnitude() > 0 ? "e+" : "e").append(std::to_string(magnitude()));
}

std::string Decimal::plain() const {
  std::string text;
  append_plain(text);
  return text;
}

std::string Decimal::compact() const {
  std::string text;
  append_compact(text);
  return text;
}

}  // namespace plumbline
