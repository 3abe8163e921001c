#include "oracle/number/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <limits>

#include "oracle/limits.hpp"

namespace plumbline {
namespace {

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

// Saturates far beyond the limit, so that no run of digits overflows.
int read_exponent(std::string_view text) {
  constexpr int saturated = 100'000'000;
  int value = 0;
  for (const char digit : text.substr(skip_sign(text, 0))) {
    value = std::min(saturated, value * 10 + (digit - '0'));
  }
  return text.front() == '-' ? -value : value;
}

}  // namespace

std::size_t number_length(std::string_view text) {
  const std::size_t start = skip_sign(text, 0);
  std::size_t end = skip_digits(text, start);
  if (end < text.size() && text[end] == '.' && is_digit_at(text, end + 1)) end = skip_digits(text, end + 1);
  if (end == start) return 0;
  if (end < text.size() && (text[end] == 'e' || text[end] == 'E')) {
    const std::size_t exponent = skip_sign(text, end + 1);
    if (is_digit_at(text, exponent)) end = skip_digits(text, exponent);
  }
  return end;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  if (text.empty() || number_length(text) != text.size()) return std::nullopt;
  Decimal result;
  bool after_point = false;
  for (std::size_t at = skip_sign(text, 0); at < text.size(); ++at) {
    const char character = text[at];
    if (character == 'e' || character == 'E') {
      result.exponent += read_exponent(text.substr(at + 1));
      break;
    }
    if (character == '.') {
      after_point = true;
      continue;
    }
    if (character != '0' || !result.digits.empty()) result.digits += character;
    if (after_point) --result.exponent;
  }
  if (result.is_zero()) return Decimal{};
  for (; result.digits.back() == '0'; result.digits.pop_back()) ++result.exponent;
  result.negative = text.front() == '-';

  if (result.digits.size() > limits::number_digits) {
    throw QueryError("a number is past the limit of " + std::to_string(limits::number_digits) + " digits");
  }
  if (std::abs(result.magnitude()) > limits::number_exponent) {
    throw QueryError("a number's exponent is past the limit of ±" + std::to_string(limits::number_exponent));
  }
  return result;
}

Decimal Decimal::of(long long coefficient, int exponent) {
  std::array<char, 24> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::llabs(coefficient)).ptr;
  return of(coefficient < 0, {buffer.data(), static_cast<std::size_t>(end - buffer.data())}, exponent);
}

Decimal Decimal::of(bool negative, std::string_view digits, int exponent) {
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string_view::npos) return {};
  const std::size_t end = digits.find_last_not_of('0') + 1;
  return {negative, std::string(digits.substr(first, end - first)),
          exponent + static_cast<int>(digits.size() - end)};
}

double Decimal::to_double() const {
  if (is_zero()) return 0;
  const std::string text = digits + 'e' + std::to_string(exponent);
  double value = magnitude() > 0 ? std::numeric_limits<double>::infinity() : 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return negative ? -value : value;
}

std::string Decimal::plain() const {
  if (is_zero()) return "0";
  std::string text;
  const int whole = magnitude() + 1;
  text.reserve(digits.size() + (whole <= 0 ? 3 - whole : 2));
  if (negative) text += '-';
  if (exponent >= 0) {
    text.append(digits).append(exponent, '0');
  } else if (whole > 0) {
    text.append(digits, 0, whole).append(1, '.').append(digits, whole);
  } else {
    text.append("0.").append(-whole, '0').append(digits);
  }
  return text;
}

std::string Decimal::compact() const {
  if (is_zero() || (magnitude() >= -6 && magnitude() < 21)) return plain();
  const Decimal mantissa{negative, digits, exponent - magnitude()};
  return mantissa.plain() + (magnitude() > 0 ? "e+" : "e") + std::to_string(magnitude());
}

}  // namespace plumbline
