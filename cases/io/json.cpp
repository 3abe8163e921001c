#include "cases/io/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace plumbline {

namespace {

const Json absent;
constexpr std::size_t usual_items = 4;

/// Keys are too short to be worth a call of memcmp.
bool is_same_key(std::string_view a, std::string_view b) {
  return a.size() == b.size() && std::mismatch(a.begin(), a.end(), b.begin()).first == a.end();
}

/// The length of the UTF-8 character at the start of `text`, or 0 if it is malformed.
std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
  };
  const int lead = byte(0);
  const std::size_t length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (std::size_t at = 1; at < length; ++at) {
    if (byte(at) < 0x80 || byte(at) > 0xBF) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool not_a_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || not_a_character ? 0 : length;
}

/// How many bytes at the start of `text` go into a JSON string as they are.
std::size_t plain_length(std::string_view text) {
  static constexpr auto needs_care = [] {
    std::array<bool, 256> table{};
    for (int byte = 0; byte < 256; ++byte)
      table[byte] = byte < 0x20 || byte >= 0x80 || byte == '"' || byte == '\\';
    return table;
  }();
  return std::find_if(text.begin(), text.end(), [](unsigned char byte) { return needs_care[byte]; }) -
         text.begin();
}

}  // namespace

Json::Json(double value) : kind_(std::isfinite(value) ? Kind::number : Kind::string) {
  text_ = std::isfinite(value) ? fmt::format("{}", value)
          : std::isnan(value)  ? "NaN"
          : value > 0          ? "Infinity"
                               : "-Infinity";
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json result(Kind::object, {});
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

double Json::to_double() const {
  if (text_.empty() || number_length(text_) != text_.size()) return std::nan("");
  const char* first = text_.data() + (text_.front() == '+' ? 1 : 0);
  double value = 0;
  if (std::from_chars(first, text_.data() + text_.size(), value).ec == std::errc()) return value;
  return std::strtod(text_.c_str(), nullptr);
}

std::vector<std::string> Json::texts() const {
  std::vector<std::string> all(items_.size());
  std::ranges::transform(items_, all.begin(), &Json::text);
  return all;
}

long Json::to_long() const {
  long value = 0;
  const auto [end, error] = std::from_chars(text_.data(), text_.data() + text_.size(), value);
  return end == text_.data() + text_.size() ? value : 0;
}

const Json& Json::operator[](std::string_view key) const {
  if (!is_object()) return absent;
  const auto found = std::find_if(items_.rbegin(), items_.rend(),
                                  [&](const Json& item) { return is_same_key(item.key_, key); });
  return found == items_.rend() ? absent : *found;
}

const Json& Json::at(std::size_t index) const { return index < items_.size() ? items_[index] : absent; }

Json& Json::push(Json item) {
  kind_ = Kind::array;
  item.key_.clear();
  if (items_.empty()) items_.reserve(usual_items);
  return items_.emplace_back(std::move(item));
}

Json& Json::member(std::string_view key) {
  kind_ = Kind::object;
  for (Json& item : items_) {
    if (is_same_key(item.key_, key)) return item;
  }
  if (items_.empty()) items_.reserve(usual_items);
  items_.emplace_back().key_ = key;
  return items_.back();
}

Json& Json::set(std::string_view key, Json value) {
  value.key_ = key;
  return member(key) = std::move(value);
}

void Json::erase(std::string_view key) {
  std::erase_if(items_, [&](const Json& item) { return item.key_ == key; });
}

void Json::erase_at(std::size_t index) { items_.erase(items_.begin() + static_cast<long>(index)); }

void Json::replace_at(std::size_t index, Json value) {
  value.key_ = std::move(items_.at(index).key_);
  items_[index] = std::move(value);
}

void Json::write(std::string& out) const {
  if (is_string()) return write_json_string(out, text_);
  if (!is_array() && !is_object()) {
    out += is_null() ? "null" : text_;
    return;
  }
  out += is_array() ? '[' : '{';
  for (const Json& item : items_) {
    if (&item != items_.data()) out += ',';
    if (is_object()) {
      write_json_string(out, item.key_);
      out += ':';
    }
    item.write(out);
  }
  out += is_array() ? ']' : '}';
}

std::string Json::str() const {
  std::string out;
  write(out);
  return out;
}

std::string Json::pretty() const {
  if (!is_object() || items_.empty()) return str() + '\n';
  std::string out;
  for (const Json& item : items_) {
    write_json_string(out += &item == items_.data() ? "{\n  " : ",\n  ", item.key_);
    item.write(out += ": ");
  }
  return out + "\n}\n";
}

void write_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const std::size_t plain = plain_length(text);
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto byte = static_cast<unsigned char>(text.front());
    const std::size_t length = utf8_length(text);
    if (byte >= 0x80) {
      out += length == 0 ? "\uFFFD" : text.substr(0, length);
    } else {
      out += byte == '\n'  ? "\\n"
             : byte < 0x20 ? fmt::format("\\u{:04x}", byte)
                           : fmt::format("\\{}", text.front());
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  out += '"';
}

}  // namespace plumbline
