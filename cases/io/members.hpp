#pragma once

#include <algorithm>
#include <optional>

#include "cases/io/json.hpp"

/// The readers and writers of stored formats share these.
namespace plumbline {

/// `names` are those of the enumerators, in their order.
template <typename Enumeration>
[[nodiscard]] std::optional<Enumeration> named(const auto& names, const Json& name) {
  const auto found = std::ranges::find(names, name.text());
  return found != names.end() ? std::optional(static_cast<Enumeration>(found - names.begin())) : std::nullopt;
}

inline void set_unless_empty(Json& object, std::string_view key, const std::string& text) {
  if (!text.empty()) object.set(key, text);
}

inline void set_unless_empty(Json& object, std::string_view key, const std::vector<std::string>& names) {
  if (!names.empty()) object.set(key, Json::array_of(names));
}

}  // namespace plumbline
