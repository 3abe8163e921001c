#include "harness/system/base64.hpp"

#include <gtest/gtest.h>

namespace plumbline {
namespace {

TEST(Base64, GivesTheVectorsOfRfc4648BothWays) {
  for (const auto& [bytes, text] : {std::pair{"", ""},
                                    {"f", "Zg=="},
                                    {"fo", "Zm8="},
                                    {"foo", "Zm9v"},
                                    {"foob", "Zm9vYg=="},
                                    {"\xFF\xFE", "//4="}}) {
    EXPECT_EQ(to_base64(bytes), text);
    EXPECT_EQ(from_base64(text), bytes);
  }
  EXPECT_EQ(from_base64("Zm9v*Zm9v"), "foo");
}

}  // namespace
}  // namespace plumbline
