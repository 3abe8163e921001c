#include "oracle/css/style_sheet.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "oracle/limits.hpp"

namespace plumbline {
namespace {

/// Writes a rule as `prelude{name=value;…}`, with its nested rules after its declarations.
std::string shape_of(const CssRule& rule) {
  std::string text;
  for (const CssDeclaration& each : rule.declarations)
    text += fmt::format("{}={}{};", each.name, each.value, each.is_important ? "!" : "");
  for (const CssRule& each : rule.rules) {
    const std::string at = each.at_name.empty() ? "" : "@" + each.at_name + " ";
    text += fmt::format("{}{}{{{}}}", at, each.prelude, shape_of(each));
  }
  return text;
}

std::string parsed(std::string_view text) { return shape_of(parse_style_sheet(text).top); }

TEST(StyleSheet, ReadsDeclarationsAndNestedRules) {
  EXPECT_EQ(parsed("a { TOP : 1px ! IMPORTANT; --Own: x; b:hover { c: d } e: f }"),
            "a{top=1px!;--Own=x;e=f;b:hover{c=d;}}");
  EXPECT_EQ(parsed("@MEDIA print { a { b: c } } @import 'x'; <!-- d { \\74 op: 0 } -->"),
            "@media print{a{b=c;}}@import 'x'{}d{top=0;}");
}

TEST(StyleSheet, EndsNothingInsideAStringACommentAnAddressOrABracket) {
  EXPECT_EQ(parsed("a { b: '/* };'; c: d }"), "a{b='/* };';c=d;}");
  EXPECT_EQ(parsed("a { /* } */ b: url(x;}/*y); c: [;]; --d: {;} }"), "a{b=url(x;}/*y);c=[;];--d={;};}");
}

// CSS Syntax 3, §2.2.
TEST(StyleSheet, RecoversFromErrors) {
  EXPECT_EQ(parsed("a { b; c: d; 4: 5; *e: f; g: h }"), "a{c=d;g=h;}");
  EXPECT_EQ(parsed("a { b: c(d"), "a{b=c(d;}");
  EXPECT_EQ(parsed("a { b: c } unfinished"), "a{b=c;}");
  // A stray brace or semicolon becomes part of the next selector, which makes that one invalid.
  EXPECT_EQ(parsed("a {} } b { c: d } e {}"), "a{}} b{c=d;}e{}");
  EXPECT_EQ(parse_style_sheet("a {\n\n b;\n}").errors.at(0).line, 3);
}

TEST(StyleSheet, CountsEachKindOfLineEndOnce) {
  for (const std::string_view end : {"\n", "\r\n", "\r"}) {
    const std::string text = fmt::format("/*{0}*/ a {{{0} b: 'x\\{0}y';{0} c: d }}", end);
    const ParsedCss css = parse_style_sheet(text, 11);
    EXPECT_EQ(css.top.rules.at(0).line, 12);
    EXPECT_EQ(css.top.rules.at(0).declarations.at(1).line, 15);
  }
}

TEST(StyleSheet, RefusesNestingPastItsLimit) {
  const auto nested = [](std::size_t depth) {
    std::string text;
    while (depth-- > 0) text += "a{";
    return text;
  };
  EXPECT_NO_THROW(static_cast<void>(parsed(nested(limits::document_depth - 1))));
  EXPECT_THROW(static_cast<void>(parsed(nested(100'000))), QueryError);
}

}  // namespace
}  // namespace plumbline
