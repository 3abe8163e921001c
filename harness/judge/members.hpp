#pragma once

#include <optional>
#include <stdexcept>

#include "cases/io/json.hpp"
#include "oracle/judge/observed.hpp"

/// Typed reading of an answer's members. A member that is absent or null gives nothing; one of another type
/// throws Unreadable.
namespace plumbline {

namespace members {

[[nodiscard]] std::optional<bool> boolean(const Json& member);
[[nodiscard]] std::optional<std::string> text(const Json& member);
[[nodiscard]] const std::vector<Json>& list(const Json& member);
/// Exactly `count` of them. They may be written as strings, and NaN and the infinities as programs print
/// them.
[[nodiscard]] std::vector<double> numbers(const Json& member, std::size_t count);
/// An item of the array `name`, which must be `count` finite numbers.
[[nodiscard]] std::vector<double> finite_numbers(const Json& item, std::size_t count, std::string_view name);
/// A whole number from `least` to `most`, as an item or member of `name`.
[[nodiscard]] long index(const Json& item, long least, long most, std::string_view name);

}  // namespace members
}  // namespace plumbline
