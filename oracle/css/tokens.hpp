#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/number/decimal.hpp"

namespace plumbline {

/// For ASCII letters alone, whatever the locale.
[[nodiscard]] inline char lower_case(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a') : character;
}

struct Token {
  enum class Kind {
    ident,
    function,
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
  /// A name or unit, unescaped and in lower case; a string's content; a delimiter's character.
  std::string text;
  Decimal number;
  /// calc() needs it around + and -. A comment is not white space.
  bool after_space = false;
};

/// CSS Syntax 3, §4. Tokens that no grammar here accepts (hashes, at-keywords, other brackets) come out as
/// delimiters. Throws QueryError past the limit on a value's length.
class Tokens {
 public:
  explicit Tokens(std::string_view source);

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();
  [[nodiscard]] bool at(Token::Kind kind) const { return next_.kind == kind; }
  [[nodiscard]] bool at(Token::Kind kind, std::string_view text) const {
    return at(kind) && next_.text == text;
  }
  [[nodiscard]] bool at_end() const { return at(Token::Kind::end); }
  bool skip(Token::Kind kind);
  bool skip_keyword(std::string_view keyword);
  /// The end of the input closes every open bracket (§5.5.9).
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

  std::string_view rest_;
  Token next_;
};

}  // namespace plumbline
