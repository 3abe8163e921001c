#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/number/decimal.hpp"

namespace plumbline {

/// Bad usage, or a file that cannot be read as what it should be.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A JSON value that keeps each number as its text, so that decimals stay exact, and members in their order.
class Json {
 public:
  enum class Kind : char { null, boolean, number, string, array, object };

  // Implicit, so that values are written as literals.
  Json() = default;
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(bool value) : kind_(Kind::boolean), text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : kind_(Kind::number), text_(std::to_string(value)) {}
  /// The shortest text that reads back as `value`; a string if it is not finite.
  Json(double value);

  [[nodiscard]] static Json number(std::string text) { return {Kind::number, std::move(text)}; }
  [[nodiscard]] static Json array() { return {Kind::array, {}}; }
  [[nodiscard]] static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});
  template <typename Range>
  [[nodiscard]] static Json array_of(const Range& values) {
    Json result = array();
    for (const auto& value : values) result.push(Json(value));
    return result;
  }

  /// Throws InputError with the cause.
  [[nodiscard]] static Json parse(std::string_view text);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
  [[nodiscard]] bool is_boolean() const { return kind_ == Kind::boolean; }
  [[nodiscard]] bool is_number() const { return kind_ == Kind::number; }
  [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }
  [[nodiscard]] bool is_array() const { return kind_ == Kind::array; }
  [[nodiscard]] bool is_object() const { return kind_ == Kind::object; }
  [[nodiscard]] bool is_true() const { return is_boolean() && text_ == "true"; }

  /// A string's content or a number's digits; empty for null, an array or an object.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Of a number, or of a string that holds one. NaN for anything else.
  [[nodiscard]] double to_double() const;
  /// 0 for anything but a whole number.
  [[nodiscard]] long to_long() const;

  /// An array's items, or an object's values.
  [[nodiscard]] const std::vector<Json>& items() const { return items_; }
  /// Returns the text of each item.
  [[nodiscard]] std::vector<std::string> texts() const;
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  /// Of a value that stands in an object.
  [[nodiscard]] const std::string& key() const { return key_; }
  /// Null when there is no such member or item.
  [[nodiscard]] const Json& operator[](std::string_view key) const;
  [[nodiscard]] const Json& at(std::size_t index) const;
  [[nodiscard]] bool has(std::string_view key) const { return !(*this)[key].is_null(); }

  Json& push(Json item);
  /// Replaces a member of that name, or adds one at the end. Returns the member.
  Json& set(std::string_view key, Json value);
  /// The member, which is added as null if there is none.
  Json& member(std::string_view key);
  Json& item(std::size_t index) { return items_.at(index); }
  void erase(std::string_view key);
  void erase_at(std::size_t index);
  /// Keeps its key.
  void replace_at(std::size_t index, Json value);

  void write(std::string& out) const;
  [[nodiscard]] std::string str() const;
  /// With one member on each line.
  [[nodiscard]] std::string pretty() const;

  friend bool operator==(const Json& a, const Json& b) { return a.str() == b.str(); }

 private:
  friend class JsonBuilder;
  Json(Kind kind, std::string text) : kind_(kind), text_(std::move(text)) {}

  Kind kind_ = Kind::null;
  std::string key_;
  std::string text_;
  std::vector<Json> items_;
};

/// Quoted and escaped. A byte that is not UTF-8 becomes U+FFFD.
void write_json_string(std::string& out, std::string_view text);

}  // namespace plumbline
