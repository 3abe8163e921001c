#include "cases/io/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

namespace plumbline {

/// Receives nlohmann's parser events, which unlike its tree keep the text of a number.
class JsonBuilder {
 public:
  Json root;

  bool null() { return add({}); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double /*value*/, const std::string& text) { return add(Json::number(text)); }
  bool string(std::string& text) { return add(std::string(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) { return open(Json::array()); }
  bool end_object() { return end_array(); }
  bool end_array() {
    open_.pop_back();
    return true;
  }
  bool key(std::string& text) {
    key_ = text;
    return true;
  }

  static bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                          const nlohmann::json::exception& error) {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow)
      throw InputError("a JSON number is past the limit of 1e308; write it as a string");
    std::string_view message = error.what();
    message.remove_prefix(std::min(message.find(" - ") + 3, message.size()));
    throw InputError("not valid JSON: " + std::string(message.substr(0, 160)));
  }

 private:
  static constexpr std::size_t deepest = 100;
  static constexpr std::size_t most_values = 2'000'000;

  bool add(Json value) {
    if (++values_ > most_values)
      throw InputError(fmt::format("JSON past the limit of {} values", most_values));
    if (open_.empty()) {
      root = std::move(value);
    } else {
      if (open_.back()->is_object()) value.key_ = std::move(key_);
      open_.back()->items_.push_back(std::move(value));
    }
    return true;
  }

  bool open(Json container) {
    if (open_.size() == deepest)
      throw InputError(fmt::format("JSON nests past the limit of {} levels", deepest));
    container.items_.reserve(open_.empty() ? 8 : 2);
    add(std::move(container));
    open_.push_back(open_.empty() ? &root : &open_.back()->items_.back());
    return true;
  }

  std::vector<Json*> open_;
  std::string key_;
  std::size_t values_ = 0;
};

namespace {

const Json absent;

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

Json Json::parse(std::string_view text) {
  JsonBuilder builder;
  nlohmann::json::sax_parse(text.data(), text.data() + text.size(), &builder);
  return std::move(builder.root);
}

double Json::to_double() const {
  if (text_.empty() || number_length(text_) != text_.size()) return std::nan("");
  const char* first = text_.data() + (text_.front() == '+' ? 1 : 0);
  double value = 0;
  if (std::from_chars(first, text_.data() + text_.size(), value).ec == std::errc()) return value;
  return std::strtod(text_.c_str(), nullptr);
}

long Json::to_long() const {
  long value = 0;
  const auto [end, error] = std::from_chars(text_.data(), text_.data() + text_.size(), value);
  return end == text_.data() + text_.size() ? value : 0;
}

const Json& Json::operator[](std::string_view key) const {
  if (!is_object()) return absent;
  const auto found =
      std::find_if(items_.rbegin(), items_.rend(), [&](const Json& item) { return item.key_ == key; });
  return found == items_.rend() ? absent : *found;
}

const Json& Json::at(std::size_t index) const { return index < items_.size() ? items_[index] : absent; }

Json& Json::push(Json item) {
  kind_ = Kind::array;
  item.key_.clear();
  return items_.emplace_back(std::move(item));
}

Json& Json::member(std::string_view key) {
  kind_ = Kind::object;
  for (Json& item : items_) {
    if (item.key_ == key) return item;
  }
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
    const auto needs_care = [](unsigned char byte) {
      return byte < 0x20 || byte >= 0x80 || byte == '"' || byte == '\\';
    };
    const auto plain =
        static_cast<std::size_t>(std::find_if(text.begin(), text.end(), needs_care) - text.begin());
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
