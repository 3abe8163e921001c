#pragma once

#include <string>
#include <string_view>
#include <vector>

/// This is the parser of CSS Syntax 3, §5. It knows no property and no at-rule. Every view points into the
/// text that was parsed.
namespace plumbline {

struct CssDeclaration {
  /// The name is in lower case, unless it is a custom property's.
  std::string name;
  std::string_view value;
  bool is_important = false;
  long line = 0;
  /// Of two declarations, the one with the greater offset comes later in the text.
  std::size_t offset = 0;
};

struct CssRule {
  /// This is the name of an at-rule, in lower case and without its @. A qualified rule has none.
  std::string at_name;
  std::string_view prelude;
  long line = 0;
  std::vector<CssDeclaration> declarations;
  std::vector<CssRule> rules;
  /// An at-rule may end in a semicolon instead.
  bool has_block = false;
  /// Outside a style rule, engines still take such a semicolon for the start of the rule, and so drop that.
  bool follows_semicolon = false;
};

/// The parser passed over this text to recover from an error.
struct CssError {
  std::string_view text;
  long line = 0;
};

struct ParsedCss {
  /// This holds what stands at the top level.
  CssRule top;
  std::vector<CssError> errors;
};

/// `first_line` is the line of its file on which the text starts. Each throws QueryError past the limit on
/// nesting, with a message that starts with the line.
[[nodiscard]] ParsedCss parse_style_sheet(std::string_view text, long first_line = 1);
/// Parses the contents of a block, such as a style attribute.
[[nodiscard]] ParsedCss parse_block_contents(std::string_view text, long first_line = 1);

}  // namespace plumbline
