#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "cases/io/json.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/query.hpp"

/// Typed reading of a query's members. Each throws QueryError that names the member and what it should be.
namespace plumbline::fields {

[[noreturn]] void refuse(const Json& member, std::string_view expected);
[[nodiscard]] const Json& required(const Json& object, std::string_view key);

/// A number is taken as its text.
[[nodiscard]] const std::string& text(const Json& member);
[[nodiscard]] std::optional<std::string> optional_text(const Json& member);
[[nodiscard]] Decimal decimal(const Json& member);
[[nodiscard]] Decimal size(const Json& member);
[[nodiscard]] int count(const Json& member, int most);
[[nodiscard]] Declarations declarations(const Json& member);
/// The index of its value among `names`.
[[nodiscard]] std::size_t one_of(const Json& member, std::span<const std::string_view> names);

/// From `first_size` on, the items must not be negative.
template <std::size_t Count>
[[nodiscard]] std::array<Decimal, Count> decimals(const Json& member, std::size_t first_size = Count) {
  std::array<Decimal, Count> values;
  const std::string expected = "an array of " + std::to_string(Count) + " numbers";
  if (!member.is_array() || member.size() != Count) refuse(member, expected);
  for (std::size_t i = 0; i < Count; ++i) {
    const auto value = Decimal::parse(member.at(i).text());
    if (!value) refuse(member, expected);
    if (value->is_negative() && i >= first_size) refuse(member, expected + " with no negative size");
    values[i] = *value;
  }
  return values;
}

}  // namespace plumbline::fields
