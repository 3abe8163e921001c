#include "cases/io/members.hpp"

#include <gtest/gtest.h>

#include "cases/results/summary.hpp"

namespace plumbline {
namespace {

TEST(Members, ReadWhatTheyWrite) {
  const std::string text = R"({"seed":7,"rule":["a","b"],"subset":"2d","hunt":true})";
  const auto selection = Members::read<StoredSelection>(Json::parse(text));
  EXPECT_TRUE(selection.seed == 7 && selection.only_2d && selection.is_hunt && !selection.count);
  EXPECT_EQ(Members::write(selection).str(), text);
}

TEST(Members, ThatAreAbsentOrOfALaterReleaseChangeNothing) {
  const auto standard = Members::read<StoredStandard>(Json::parse(R"({"precision":"f16","new":[1]})"));
  EXPECT_EQ(Members::write(standard), Members::write(StoredStandard{}));
}

}  // namespace
}  // namespace plumbline
