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
    hash,
    number,
    percentage,
    dimension,
    string,
    comma,
    open,
    close,
    delimiter,
    end
  };

  Kind kind = Kind::end;
  /// A name, a hash or a unit is unescaped and in lower case. A string has its content, and a delimiter its
  /// character.
  std::string text;
  Decimal number;
  /// calc() needs white space around + and -, and a comment does not count as any.
  bool after_space = false;
  /// This is the token as it was written, and points into the text that is being read.
  std::string_view source;
};

/// This is the tokenizer of CSS Syntax 3, §4. Tokens that no grammar here accepts, such as at-keywords and
/// other brackets, come out as delimiters. It throws QueryError past the limit on a value's length.
class Tokens {
 public:
  /// In an SVG presentation attribute, a number that stands outside any function is a length in px.
  enum class Syntax { css, presentation_attribute };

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
  void advance();
  bool skip_space_and_comments();
  [[nodiscard]] char at_offset(std::size_t offset) const {
    return offset < rest_.size() ? rest_[offset] : ' ';
  }
  [[nodiscard]] bool starts_escape(std::size_t offset) const;
  [[nodiscard]] bool starts_name() const;
  char read_escape();
  void read_name();
  void read_string();
  void read_unit();

  Syntax syntax_;
  int depth_ = 0;
  std::string_view rest_;
  Token next_;
};

}  // namespace plumbline
