#include "harness/baseline/case_set.hpp"

#include <gtest/gtest.h>

namespace plumbline {
namespace {

TEST(CaseSet, JoinsNumbersThatTouchAndKeepsOtherIdsWhole) {
  CaseSet set;
  for (const char* id : {"a-1-9", "a-1-7", "a-1-3", "a-1-8", "a-1-07", "my case"}) set.add(id);
  EXPECT_EQ(set.lines(), (std::vector<std::string>{"a-1- 3 7-9", "a-1-07", "my%20case"}));
  EXPECT_EQ(set.size(), 6);
  EXPECT_FALSE(set.contains("a-1-6"));

  CaseSet wider;
  wider.add_line({"a-1-", "7-11"});
  EXPECT_EQ(set.first_missing_of(wider), "a-1-10");
  EXPECT_EQ(wider.first_missing_of(set), "a-1-3");
}

}  // namespace
}  // namespace plumbline
