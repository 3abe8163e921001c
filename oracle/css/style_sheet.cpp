#include "oracle/css/style_sheet.hpp"

#include "oracle/css/variables.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

class SheetParser {
 public:
  SheetParser(std::string_view text, long first_line)
      : text_(text), tokens_(text, Tokens::Syntax::style_sheet), counted_(text.data()), line_(first_line) {}

  /// This is "consume a stylesheet's contents".
  ParsedCss sheet() && {
    while (!tokens_.at_end()) {
      if (!tokens_.skip_delimiter("<!--") && !tokens_.skip_delimiter("-->")) read_item(result_.top, 0);
    }
    return std::move(result_);
  }

  ParsedCss block() && {
    read_contents(result_.top, 1);
    return std::move(result_);
  }

 private:
  /// A stretch is a run of component values.
  struct Stretch {
    std::string_view text;
    /// This is where the value ends, if `!important` follows it.
    const char* end_of_value = nullptr;
    bool ends_in_important = false;
  };

  /// Lines are counted as the parser goes, so each character is looked at once.
  long current_line() {
    for (; counted_ < tokens_.peek().source.data(); ++counted_) {
      const bool follows_return = counted_ > text_.data() && counted_[-1] == '\r';
      line_ += *counted_ == '\r' || (*counted_ == '\n' && !follows_return) ? 1 : 0;
    }
    return line_;
  }

  [[nodiscard]] char punctuation() const {
    const Token& token = tokens_.peek();
    if (token.kind == Token::Kind::function) return '(';
    const bool is_sign = token.kind >= Token::Kind::comma && token.source.size() == 1;
    return is_sign ? token.source.front() : ' ';
  }

  /// This is "consume a component value". A closing bracket ends only a block of its own kind.
  const char* skip_component() {
    std::string awaited;
    while (true) {
      const char sign = punctuation();
      if (sign == '(' || sign == '[' || sign == '{') awaited += sign == '(' ? ')' : sign == '[' ? ']' : '}';
      if (awaited.ends_with(sign)) awaited.pop_back();
      const char* end = tokens_.peek().source.end();
      tokens_.skip(tokens_.peek().kind);
      if (awaited.empty() || tokens_.at_end()) return end;
    }
  }

  /// Takes component values up to one of the signs in `stops`.
  Stretch take_until(std::string_view stops) {
    const char* start = tokens_.peek().source.data();
    Stretch stretch{{start, start}};
    bool follows_bang = false;
    while (!tokens_.at_end() && stops.find(punctuation()) == std::string_view::npos) {
      stretch.ends_in_important = follows_bang && tokens_.at(Token::Kind::ident, "important");
      follows_bang = punctuation() == '!';
      if (follows_bang) stretch.end_of_value = stretch.text.end();
      stretch.text = {start, skip_component()};
    }
    return stretch;
  }

  /// This is "consume a block's contents".
  void read_contents(CssRule& rule, std::size_t depth) {
    if (depth > limits::document_depth)
      throw DocumentError(current_line(), "rules nest past the limit of " +
                                              std::to_string(limits::document_depth) + " levels");
    for (bool follows_semicolon = false; !tokens_.at_end() && !tokens_.skip_delimiter("}");) {
      const std::size_t known = rule.rules.size();
      const bool is_semicolon = tokens_.skip_delimiter(";");
      if (!is_semicolon) read_item(rule, depth);
      if (rule.rules.size() > known) rule.rules.back().follows_semicolon = follows_semicolon;
      follows_semicolon = is_semicolon;
    }
  }

  /// Reads a rule or a declaration. The text tries a declaration first and then goes back; here a brace
  /// before the semicolon tells the two apart, which gives the same result in one pass.
  void read_item(CssRule& parent, std::size_t depth) {
    CssRule rule{.line = current_line()};
    const char* start = tokens_.peek().source.data();
    const char* end = start;
    std::string name;
    if (tokens_.at(Token::Kind::at_keyword)) {
      rule.at_name = tokens_.take().text;
    } else if (depth > 0 && tokens_.at(Token::Kind::ident)) {
      const Token first = tokens_.take();
      end = (punctuation() == ':' ? tokens_.peek() : first).source.end();
      if (tokens_.skip_delimiter(":"))
        name = is_custom_property(first.text) ? first.exact_name() : first.text;
    }
    const bool is_at_rule = !rule.at_name.empty();
    const Stretch rest = take_until(is_custom_property(name) ? ";}"
                                    : depth > 0              ? ";{}"
                                    : is_at_rule             ? ";{"
                                                             : "{");
    rule.prelude =
        is_at_rule ? rest.text : std::string_view(start, rest.text.empty() ? end : rest.text.end());
    if (tokens_.skip_delimiter("{")) {
      rule.has_block = true;
      read_contents(rule, depth + 1);
    } else if (!name.empty()) {
      const std::string_view value =
          rest.ends_in_important ? std::string_view(rest.text.data(), rest.end_of_value) : rest.text;
      parent.declarations.push_back({std::move(name), value, rest.ends_in_important, rule.line,
                                     static_cast<std::size_t>(start - text_.data())});
      return;
    } else if (is_at_rule) {
      tokens_.skip_delimiter(";");
    } else {
      result_.errors.push_back({rule.prelude, rule.line});
      return;
    }
    parent.rules.push_back(std::move(rule));
  }

  std::string_view text_;
  Tokens tokens_;
  const char* counted_;
  long line_;
  ParsedCss result_;
};

}  // namespace

ParsedCss parse_style_sheet(std::string_view text, long first_line) {
  return SheetParser(text, first_line).sheet();
}

ParsedCss parse_block_contents(std::string_view text, long first_line) {
  return SheetParser(text, first_line).block();
}

}  // namespace plumbline
