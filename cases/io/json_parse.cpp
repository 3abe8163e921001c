#include <fmt/format.h>

#include <boost/json/basic_parser_impl.hpp>
#include <boost/json/src.hpp>
#include <cmath>

#include "cases/io/json.hpp"
#include "cases/io/phrases.hpp"

namespace plumbline {

/// Receives the parser's events, which unlike its tree keep the text of a number.
class JsonBuilder {
  using Code = boost::system::error_code;
  using Part = boost::json::string_view;

 public:
  /// Each level of a scene is an object and an array.
  static constexpr std::size_t deepest = 500;
  static constexpr std::size_t max_array_size = SIZE_MAX;
  static constexpr std::size_t max_object_size = SIZE_MAX;
  static constexpr std::size_t max_string_size = SIZE_MAX;
  static constexpr std::size_t max_key_size = SIZE_MAX;

  Json root;

  static bool on_document_begin(Code& /*code*/) { return true; }
  static bool on_document_end(Code& /*code*/) { return true; }
  static bool on_comment_part(Part /*text*/, Code& /*code*/) { return true; }
  static bool on_comment(Part /*text*/, Code& /*code*/) { return true; }

  bool on_object_begin(Code& /*code*/) { return open(Json::Kind::object); }
  bool on_array_begin(Code& /*code*/) { return open(Json::Kind::array); }
  bool on_object_end(std::size_t /*size*/, Code& /*code*/) { return close(); }
  bool on_array_end(std::size_t /*size*/, Code& /*code*/) { return close(); }

  bool on_key_part(Part text, std::size_t /*size*/, Code& /*code*/) {
    current().key_.append(text);
    return true;
  }
  bool on_key(Part text, std::size_t size, Code& code) { return on_key_part(text, size, code); }
  bool on_number_part(Part text, Code& /*code*/) {
    current().text_.append(text);
    return true;
  }
  bool on_string_part(Part text, std::size_t /*size*/, Code& code) { return on_number_part(text, code); }

  bool on_null(Code& /*code*/) { return finish(Json::Kind::null, ""); }
  bool on_bool(bool value, Code& /*code*/) { return finish(Json::Kind::boolean, value ? "true" : "false"); }
  bool on_string(Part text, std::size_t /*size*/, Code& /*code*/) { return finish(Json::Kind::string, text); }
  bool on_int64(std::int64_t /*value*/, Part text, Code& /*code*/) {
    return finish(Json::Kind::number, text);
  }
  bool on_uint64(std::uint64_t /*value*/, Part text, Code& /*code*/) {
    return finish(Json::Kind::number, text);
  }
  bool on_double(double value, Part text, Code& /*code*/) {
    const Json& number = current();
    finish(Json::Kind::number, text);
    // The parser's own value is only approximate, and 0e999 is NaN to it.
    if (!(std::abs(value) < 1e308) && std::isinf(number.to_double()))
      throw InputError("a JSON number is past the limit of 1e308; write it as a string");
    return true;
  }

 private:
  static constexpr std::size_t most_values = 2'000'000;

  /// The value that is being read, made in its place at its first event.
  Json& current() {
    if (current_ != nullptr) return *current_;
    if (++values_ > most_values)
      throw InputError(fmt::format("JSON past the limit of {} values", most_values));
    return *(current_ = &open_[depth_ - 1]->items_.emplace_back());
  }

  bool finish(Json::Kind kind, Part text) {
    current().kind_ = kind;
    std::exchange(current_, nullptr)->text_.append(text);
    return true;
  }

  bool open(Json::Kind kind) {
    if (depth_ == deepest) throw InputError(fmt::format("JSON nests past the limit of {} levels", deepest));
    current().kind_ = kind;
    current_->items_.reserve(depth_ == 0 ? 8 : 2);
    open_[depth_++] = std::exchange(current_, nullptr);
    return true;
  }

  bool close() {
    --depth_;
    return true;
  }

  Json* current_ = &root;
  std::array<Json*, deepest> open_;
  std::size_t depth_ = 0;
  std::size_t values_ = 1;
};

namespace {

/// Boost.JSON mostly says only "syntax error", so this shows the place.
std::string cause_of_refusal(std::string_view text, std::size_t place,
                             const boost::system::error_code& code) {
  constexpr std::size_t shown = 24;
  if (code == boost::json::error::exponent_overflow)
    return "a number is past the limit of 1e308; write it as a string";
  if (code == boost::json::error::incomplete) return "it ends in the middle of a value";
  return fmt::format("{} at byte {}, where it reads '{}'", code.message(), place + 1,
                     printable(text.substr(place), shown));
}

}  // namespace

Json Json::parse(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  boost::json::parse_options options;
  options.max_depth = JsonBuilder::deepest + 1;
  boost::json::basic_parser<JsonBuilder> parser(options);
  boost::system::error_code code;
  const std::size_t place = parser.write_some(false, text.data(), text.size(), code);
  if (place < text.size() && !code) code = boost::json::error::extra_data;
  if (code) throw InputError("not valid JSON: " + cause_of_refusal(text, std::min(place, text.size()), code));
  return std::move(parser.handler().root);
}

}  // namespace plumbline
