#include "cases/io/json.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "cases/io/records.hpp"

namespace plumbline {
namespace {

std::string refusal_of(const std::string& text) {
  try {
    return "accepted as " + Json::parse(text).str();
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Json, KeepsTheTextOfNumbersAndTheOrderOfMembers) {
  const std::string text =
      R"({"z":[0.10000000000000000000001,-0,1E+2,0e999,18446744073709551616],"a":{"":null},"t":true})";
  EXPECT_EQ(Json::parse(text).str(), text);
  EXPECT_EQ(Json::parse("12.50").text(), "12.50");
  EXPECT_EQ(Json::parse(R"("a\u00e9\n\ud83d\ude00")").text(), "aé\n😀");
}

TEST(Json, SaysWhyItRefuses) {
  for (const char* text : {"", "{", R"({"a":1,})", "[1] 2", "01", "NaN", "\"\xFF\"", "[1 /* */]"})
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "not valid JSON: ", refusal_of(text)) << text;
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "at byte 6, where it reads '1}'", refusal_of(R"({"a" 1})"));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "limit of 1e308", refusal_of("[1e309]"));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "accepted",
                      refusal_of(std::string(500, '[') + std::string(500, ']')));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "limit of 500 levels",
                      refusal_of(std::string(501, '[') + std::string(501, ']')));
}

RC_GTEST_PROP(RecordSplitter, CutsAlikeWhereverTheInputIsDivided, ()) {
  const std::string_view text =
      "{\"a\":\"}\\\"\\\\\"}\n{\"cut\":\"short\n{\n  \"b\": {\"c\": \"{\"}\n}{\"d\":1}\r\nnoise\n{\"e\":";
  RecordSplitter splitter;
  for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
    length = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(1, 9));
    splitter.feed(text.substr(at, length));
  }
  splitter.finish();
  using Cut = std::pair<long, std::string>;
  std::vector<Cut> found;
  while (const auto record = splitter.pop()) found.emplace_back(record->line, record->text);
  const std::vector<Cut> expected{{1, R"({"a":"}\"\\"})"},
                                  {2, R"({"cut":"short)"},
                                  {3, "{\n  \"b\": {\"c\": \"{\"}\n}"},
                                  {5, R"({"d":1})"},
                                  {6, "noise"},
                                  {7, R"({"e":)"}};
  RC_ASSERT(found == expected);
}

}  // namespace
}  // namespace plumbline
