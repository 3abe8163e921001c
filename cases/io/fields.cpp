#include "cases/io/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace plumbline::fields {

void refuse(const Json& member, std::string_view expected) {
  throw QueryError(fmt::format("\"{}\" must be {}, not {:.60}", member.key(), expected, member.str()));
}

const Json& required(const Json& object, std::string_view key) {
  if (!object.has(key)) throw QueryError(fmt::format("\"{}\" is missing", key));
  return object[key];
}

const std::string& text(const Json& member) {
  if (!member.is_string() && !member.is_number()) refuse(member, "a string");
  return member.text();
}

std::optional<std::string> optional_text(const Json& member) {
  return member.is_null() ? std::nullopt : std::optional(text(member));
}

Decimal decimal(const Json& member) {
  auto value = Decimal::parse(member.text());
  if (!value) refuse(member, "a number");
  return std::move(*value);
}

Decimal size(const Json& member) {
  Decimal value = decimal(member);
  if (value.is_negative()) refuse(member, "a number that is not negative");
  return value;
}

int count(const Json& member, int most) {
  if (member.is_null()) return 0;
  const Decimal value = decimal(member);
  if (value.is_negative() || value.exponent() < 0 || value.to_double() > most) {
    refuse(member, fmt::format("a whole number within the limit of 0 to {}", most));
  }
  return static_cast<int>(value.to_double());
}

Declarations declarations(const Json& member) {
  if (!member.is_null() && !member.is_object()) refuse(member, "an object of names and values");
  Declarations result;
  for (const Json& value : member.items()) result.emplace_back(value.key(), text(value));
  return result;
}

std::size_t one_of(const Json& member, std::span<const std::string_view> names) {
  const auto found = std::find(names.begin(), names.end(), member.text());
  if (found == names.end()) refuse(member, fmt::format("one of {}", fmt::join(names, ", ")));
  return found - names.begin();
}

}  // namespace plumbline::fields
