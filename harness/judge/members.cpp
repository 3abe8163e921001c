#include "harness/judge/members.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace plumbline::members {
namespace {

[[noreturn]] void refuse(std::string_view name, std::string_view expected, const Json& given) {
  throw Unreadable(fmt::format("\"{}\" must {}, not {:.40}", name, expected, given.str()));
}

std::optional<double> number_in(const Json& item) {
  // JSON.stringify writes NaN as null.
  if (const double value = item.to_double(); !std::isnan(value) || item.is_null()) return value;
  // This reads nan, -nan(ind), inf and Infinity, in any case.
  const std::string_view word = std::string_view(item.text()).substr(item.text().starts_with('+') ? 1 : 0);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

std::vector<double> numbers_in(const Json& array, std::size_t count, std::string_view name) {
  if (!array.is_array() || array.size() != count) refuse(name, fmt::format("have {} numbers", count), array);
  std::vector<double> values;
  values.reserve(count);
  for (const Json& item : array.items()) {
    const auto value = number_in(item);
    if (!value) refuse(name, "hold numbers", item);
    values.push_back(*value);
  }
  return values;
}

}  // namespace

std::optional<bool> boolean(const Json& member) {
  if (member.is_null()) return std::nullopt;
  if (!member.is_boolean()) refuse(member.key(), "be true or false", member);
  return member.is_true();
}

std::optional<std::string> text(const Json& member) {
  if (member.is_null()) return std::nullopt;
  if (!member.is_string()) refuse(member.key(), "be a string", member);
  return member.text();
}

const std::vector<Json>& list(const Json& member) {
  if (!member.is_null() && !member.is_array()) refuse(member.key(), "be an array", member);
  return member.items();
}

std::vector<double> numbers(const Json& member, std::size_t count) {
  return member.is_null() ? std::vector<double>{} : numbers_in(member, count, member.key());
}

std::vector<double> finite_numbers(const Json& item, std::size_t count, std::string_view name) {
  std::vector<double> values = numbers_in(item, count, name);
  if (!std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }))
    refuse(name, "hold finite numbers", item);
  return values;
}

long index(const Json& item, long least, long most, std::string_view name) {
  const double value = item.to_double();
  if (!(value >= static_cast<double>(least) && value <= static_cast<double>(most) &&
        value == std::floor(value)))
    refuse(name, fmt::format("hold a whole number from {} to {}", least, most), item);
  return static_cast<long>(value);
}

}  // namespace plumbline::members
