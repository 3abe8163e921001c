#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/number/decimal.hpp"

namespace plumbline {

/// This changes ASCII letters alone, whatever the locale.
[[nodiscard]] inline char lower_case(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a') : character;
}

struct Token {
  enum class Kind {
    ident,
    function,
    at_keyword,
    hash,
    number,
    percentage,
    dimension,
    string,
    url,
    /// This is a string or a URL that is not well formed.
    bad,
    comma,
    open,
    close,
    delimiter,
    end
  };

  Kind kind = Kind::end;
  /// A name, a hash or a unit is unescaped and in lower case. A string and a URL have their content, and a
  /// delimiter its character.
  std::string text;
  Decimal number;
  /// calc() needs white space around + and -, and a comment does not count as any.
  bool after_space = false;
  /// This is the token as it was written, and points into the text that is being read.
  std::string_view source;

  /// Returns the name of an ident, a function or a hash, unescaped and in the case that it was written in.
  [[nodiscard]] std::string exact_name() const;
};

/// This is the tokenizer of CSS Syntax 3, §4. A colon, a semicolon, a square bracket, a brace, `<!--`
/// and `-->` come out as delimiters. It throws QueryError past the limit on a value's length.
class Tokens {
 public:
  /// In an SVG presentation attribute, a number that stands outside any function is a length in px.
  /// A style sheet is only taken apart, so its numbers are not read and its length has no limit.
  enum class Syntax { css, presentation_attribute, style_sheet };

  explicit Tokens(std::string_view source, Syntax syntax = Syntax::css);

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();
  /// Takes one token, or a function with all its arguments, and returns it as it was written.
  std::string_view take_component();
  [[nodiscard]] bool at(Token::Kind kind) const { return next_.kind == kind; }
  [[nodiscard]] bool at(Token::Kind kind, std::string_view text) const {
    return at(kind) && next_.text == text;
  }
  [[nodiscard]] bool at_end() const { return at(Token::Kind::end); }
  bool skip(Token::Kind kind);
  bool skip_keyword(std::string_view keyword);
  bool skip_any(std::initializer_list<std::string_view> keywords) {
    return std::any_of(keywords.begin(), keywords.end(),
                       [&](std::string_view each) { return skip_keyword(each); });
  }
  bool skip_delimiter(std::string_view character) {
    return at(Token::Kind::delimiter, character) && skip(Token::Kind::delimiter);
  }
  bool skip_function(std::string_view name) {
    return at(Token::Kind::function, name) && skip(Token::Kind::function);
  }
  /// Passes over all that is left, and returns true.
  bool skip_rest() {
    rest_ = {};
    return skip(next_.kind);
  }
  /// The end of the input closes every open bracket (CSS Syntax 3, §5.4.9).
  bool skip_close() { return at_end() || skip(Token::Kind::close); }

 private:
  friend struct Token;

  void advance();
  bool skip_space_and_comments();
  [[nodiscard]] char at_offset(std::size_t offset) const {
    return offset < rest_.size() ? rest_[offset] : ' ';
  }
  [[nodiscard]] bool starts_escape(std::size_t offset) const;
  [[nodiscard]] bool starts_name(std::size_t offset = 0) const;
  void read_escape(std::string& text);
  void append_name(std::string& text);
  void read_name();
  void read_ident_like();
  void read_string();
  void read_url();
  bool read_number();
  void read_unit();

  Syntax syntax_;
  int depth_ = 0;
  std::string_view rest_;
  Token next_;
};

}  // namespace plumbline
