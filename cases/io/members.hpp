#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cases/io/json.hpp"

namespace plumbline {

/// A stored type names its members once, in a function `list_members(Members&, Type&)`. That one list reads
/// the type and writes it, so the two cannot drift apart. An enumeration has `names_of(Enumeration)` instead.
class Members {
 public:
  /// A member that is absent leaves its value as it is. Members that hold JSON are moved out of `json`.
  template <typename Value>
  static void read(Json& json, Value& value) {
    if (json.is_null()) return;
    if constexpr (std::same_as<Value, Json>) {
      value = std::move(json);
    } else if constexpr (std::same_as<Value, std::string>) {
      value = json.text();
    } else if constexpr (std::same_as<Value, bool>) {
      value = json.is_true();
    } else if constexpr (std::integral<Value>) {
      value = static_cast<Value>(json.to_long());
    } else if constexpr (std::floating_point<Value>) {
      // A number that is not finite is written as a string.
      value = json.text() == "Infinity"    ? HUGE_VAL
              : json.text() == "-Infinity" ? -HUGE_VAL
                                           : json.to_double();
    } else if constexpr (std::is_enum_v<Value>) {
      const auto& names = names_of(value);
      if (const auto found = std::ranges::find(names, json.text()); found != names.end())
        value = static_cast<Value>(found - names.begin());
    } else if constexpr (requires { value.has_value(); }) {
      read(json, value.emplace());
    } else if constexpr (requires { value.begin(); }) {
      for (std::size_t index = 0; index < json.size(); ++index) read_item(json.item(index), index, value);
    } else {
      Members members(json, true);
      list_members(members, value);
    }
  }

  template <typename Value>
  [[nodiscard]] static Value read(Json json) {
    Value value{};
    read(json, value);
    return value;
  }

  template <typename Value>
  [[nodiscard]] static Json write(const Value& value) {
    if constexpr (std::convertible_to<Value, Json>) {
      return value;
    } else if constexpr (std::is_enum_v<Value>) {
      return names_of(value)[static_cast<std::size_t>(value)];
    } else if constexpr (requires { value.has_value(); }) {
      return value ? write(*value) : Json();
    } else if constexpr (requires { typename Value::mapped_type; }) {
      Json json = Json::object();
      for (const auto& [key, item] : value) json.set(key, write(item));
      return json;
    } else if constexpr (requires { value.begin(); }) {
      Json json = Json::array();
      for (const auto& item : value) json.push(write(item));
      return json;
    } else {
      Json json = Json::object();
      Members members(json, false);
      // A list changes its values only while it reads.
      list_members(members, const_cast<Value&>(value));
      return json;
    }
  }

  const bool is_reading;

  template <typename Value>
  void always(std::string_view key, Value& value) {
    if (!is_reading) {
      json_.set(key, write(value));
    } else if (json_.has(key)) {
      read(json_.member(key), value);
    }
  }

  /// The member is left out if its value is false, empty or absent.
  template <typename Value>
  void if_set(std::string_view key, Value& value) {
    if (is_reading || is_set(value)) always(key, value);
  }

  /// The member is `word` exactly if `value` is `meaning`.
  template <typename Value>
  void flag(std::string_view key, Value& value, const Value& meaning, const Json& word = true) {
    if (is_reading && json_[key] == word) value = meaning;
    if (!is_reading && value == meaning) json_.set(key, word);
  }

  /// The member is worked out from the others for other programs, and is never read back.
  void derived(std::string_view key, Json value) {
    if (!is_reading) json_.set(key, std::move(value));
  }

  /// Returns the members of an object inside this one.
  [[nodiscard]] Members inside(std::string_view key) { return {json_.member(key), is_reading}; }

 private:
  Members(Json& json, bool reads) : is_reading(reads), json_(json) {}

  template <typename Items>
  static void read_item(Json& json, std::size_t index, Items& items) {
    if constexpr (requires { typename Items::mapped_type; }) {
      read(json, items[json.key()]);
    } else if constexpr (requires { items.emplace_back(); }) {
      read(json, items.emplace_back());
    } else if (index < items.size()) {
      read(json, items[index]);
    }
  }

  static bool is_set(const Json& value) { return !value.is_null(); }
  static bool is_set(const auto& value) {
    if constexpr (requires { value.empty(); }) {
      return !value.empty();
    } else {
      return static_cast<bool>(value);
    }
  }

  Json& json_;
};

}  // namespace plumbline
