#include "oracle/css/tokens.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>

#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr std::string_view white_space = " \t\n\r\f";

bool is_newline(char character) { return character == '\n' || character == '\r' || character == '\f'; }
bool is_space(char character) { return character == ' ' || character == '\t' || is_newline(character); }

// NUL reads as U+FFFD, which may be part of a name (CSS Syntax 3, §3.3).
bool starts_identifier(char character) {
  const auto code = static_cast<unsigned char>(character);
  return code >= 0x80 || code == 0 || code == '_' || ((code | 0x20U) >= 'a' && (code | 0x20U) <= 'z');
}

bool continues_identifier(char character) {
  return starts_identifier(character) || character == '-' || (character >= '0' && character <= '9');
}

bool starts_number(char character) {
  return (character >= '0' && character <= '9') || character == '-' || character == '+' || character == '.';
}

}  // namespace

Tokens::Tokens(std::string_view source, Syntax syntax) : syntax_(syntax), rest_(source) {
  if (source.size() > limits::value_bytes && syntax != Syntax::style_sheet) {
    throw QueryError("a value is past the limit of " + std::to_string(limits::value_bytes) + " bytes");
  }
  advance();
}

Token Tokens::take() {
  Token taken = std::move(next_);
  advance();
  return taken;
}

bool Tokens::skip(Token::Kind kind) {
  if (!at(kind)) return false;
  advance();
  return true;
}

bool Tokens::skip_keyword(std::string_view keyword) {
  return at(Token::Kind::ident, keyword) && skip(Token::Kind::ident);
}

bool Tokens::skip_space_and_comments() {
  bool space = false;
  while (!rest_.empty()) {
    if (is_space(rest_.front())) {
      space = true;
      rest_.remove_prefix(1);
    } else if (rest_.starts_with("/*")) {
      const std::size_t close = rest_.find("*/", 2);
      rest_.remove_prefix(close == std::string_view::npos ? rest_.size() : close + 2);
    } else {
      break;
    }
  }
  return space;
}

bool Tokens::starts_escape(std::size_t offset) const {
  return at_offset(offset) == '\\' && !is_newline(at_offset(offset + 1));
}

// This checks "if three code points would start an ident sequence" (CSS Syntax 3, §4.3.9).
bool Tokens::starts_name(std::size_t offset) const {
  const std::size_t first = offset + (at_offset(offset) == '-' ? 1 : 0);
  return starts_identifier(at_offset(first)) || starts_escape(first) ||
         (first > offset && at_offset(first) == '-');
}

// This is "consume an escaped code point" (CSS Syntax 3, §4.3.7).
void Tokens::read_escape(std::string& text) {
  rest_.remove_prefix(1);
  unsigned code = 0;
  const char* end =
      std::from_chars(rest_.data(), rest_.data() + std::min<std::size_t>(6, rest_.size()), code, 16).ptr;
  if (end == rest_.data() && !rest_.empty()) {
    text += rest_.front();
    return rest_.remove_prefix(1);
  }
  rest_.remove_prefix(end - rest_.data());
  if (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
  namespace utf = boost::locale::utf;
  utf::utf_traits<char>::encode(code != 0 && utf::is_valid_codepoint(code) ? code : 0xFFFD,
                                std::back_inserter(text));
}

void Tokens::append_name(std::string& text) {
  while (true) {
    if (continues_identifier(at_offset(0))) {
      text += rest_.front();
      rest_.remove_prefix(1);
    } else if (starts_escape(0)) {
      read_escape(text);
    } else {
      return;
    }
  }
}

void Tokens::read_name() {
  append_name(next_.text);
  std::ranges::transform(next_.text, next_.text.begin(), lower_case);
}

std::string Token::exact_name() const {
  Tokens reader("");
  reader.rest_ = source.substr(kind == Kind::hash ? 1 : 0);
  std::string name;
  reader.append_name(name);
  return name;
}

// This is "consume an ident-like token" (CSS Syntax 3, §4.3.4).
void Tokens::read_ident_like() {
  read_name();
  next_.kind = at_offset(0) == '(' ? Token::Kind::function : Token::Kind::ident;
  if (next_.kind == Token::Kind::ident) return;
  rest_.remove_prefix(1);
  if (next_.text != "url") return;
  const char first = at_offset(rest_.find_first_not_of(white_space));
  if (first != '"' && first != '\'') read_url();
}

// This is "consume a string token" (CSS Syntax 3, §4.3.5).
void Tokens::read_string() {
  const char quote = rest_.front();
  rest_.remove_prefix(1);
  next_.kind = Token::Kind::string;
  while (!rest_.empty() && rest_.front() != quote) {
    if (is_newline(rest_.front())) {
      next_.kind = Token::Kind::bad;
      return;
    }
    if (starts_escape(0)) {
      read_escape(next_.text);
    } else if (rest_.front() == '\\') {
      rest_.remove_prefix(rest_.starts_with("\\\r\n") ? 3 : 2);
    } else {
      next_.text += rest_.front();
      rest_.remove_prefix(1);
    }
  }
  if (!rest_.empty()) rest_.remove_prefix(1);
}

// This is "consume a url token" (CSS Syntax 3, §4.3.6). A bad one also ends at the next bracket that is not
// escaped.
void Tokens::read_url() {
  next_.kind = Token::Kind::url;
  next_.text.clear();
  for (bool has_ended = false; !rest_.empty() && rest_.front() != ')';) {
    const char character = rest_.front();
    const bool is_escape = starts_escape(0);
    if (is_space(character)) {
      has_ended = !next_.text.empty();
    } else if (has_ended ||
               (!is_escape && std::string_view("\"'(\\").find(character) != std::string_view::npos)) {
      next_.kind = Token::Kind::bad;
    } else if (!is_escape) {
      next_.text += character;
    }
    is_escape ? read_escape(next_.text) : rest_.remove_prefix(1);
  }
  if (!rest_.empty()) rest_.remove_prefix(1);
}

bool Tokens::read_number() {
  if (syntax_ == Syntax::style_sheet) {
    const std::size_t length = number_length(rest_);
    rest_.remove_prefix(length);
    return length > 0;
  }
  auto number = Decimal::take(rest_);
  if (number) next_.number = std::move(*number);
  return number.has_value();
}

// This finishes "consume a numeric token" (CSS Syntax 3, §4.3.3).
void Tokens::read_unit() {
  next_.kind = Token::Kind::dimension;
  if (starts_name()) {
    read_name();
  } else if (at_offset(0) == '%') {
    next_.kind = Token::Kind::percentage;
    rest_.remove_prefix(1);
  } else if (syntax_ == Syntax::presentation_attribute && depth_ == 0) {
    next_.text = "px";
  } else {
    next_.kind = Token::Kind::number;
  }
}

/// Rule parse.syntax: CSS Syntax 3, §4.
/// https://www.w3.org/TR/css-syntax-3/#tokenization
void Tokens::advance() {
  using Kind = Token::Kind;
  depth_ += at(Kind::function) || at(Kind::open) ? 1 : at(Kind::close) ? -1 : 0;
  next_.text.clear();
  next_.after_space = skip_space_and_comments();
  const char* start = rest_.data();
  if (rest_.empty()) {
    next_.kind = Kind::end;
  } else if (starts_number(rest_.front()) && read_number()) {
    read_unit();
  } else if (rest_.front() == '#' && (continues_identifier(at_offset(1)) || starts_escape(1))) {
    next_.kind = Kind::hash;
    next_.text = "#";
    rest_.remove_prefix(1);
    read_name();
  } else if (rest_.starts_with("<!--") || rest_.starts_with("-->")) {
    next_.kind = Kind::delimiter;
    next_.text = rest_.front() == '<' ? "<!--" : "-->";
    rest_.remove_prefix(next_.text.size());
  } else if (starts_name()) {
    read_ident_like();
  } else if (rest_.front() == '@' && starts_name(1)) {
    next_.kind = Kind::at_keyword;
    rest_.remove_prefix(1);
    read_name();
  } else if (rest_.front() == '"' || rest_.front() == '\'') {
    read_string();
  } else {
    const char character = rest_.front();
    rest_.remove_prefix(1);
    next_.text += character;
    next_.kind = character == ','   ? Kind::comma
                 : character == '(' ? Kind::open
                 : character == ')' ? Kind::close
                                    : Kind::delimiter;
  }
  next_.source = {start, rest_.data()};
}

std::string_view Tokens::take_component() {
  const std::string_view first = next_.source;
  std::string_view last = first;
  int open = 0;
  do {
    open += at(Token::Kind::function) || at(Token::Kind::open) ? 1 : at(Token::Kind::close) ? -1 : 0;
    last = take().source;
  } while (open > 0 && !at_end());
  return {first.data(), last.data() + last.size()};
}

}  // namespace plumbline
