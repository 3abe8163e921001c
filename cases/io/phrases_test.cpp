#include "cases/io/phrases.hpp"

#include <gtest/gtest.h>

namespace plumbline {
namespace {

TEST(Phrases, CutTextBetweenCharacters) {
  EXPECT_EQ(printable("a\tb", 3), "a?b");
  EXPECT_EQ(printable("a\tbc", 3), "a?b…");
  EXPECT_EQ(printable("aé", 2), "a…");
  EXPECT_EQ(abridged_text("a\né", 3), "a\n…");
}

TEST(Phrases, CutTextInWhichNoCharacterBegins) {
  EXPECT_EQ(printable(std::string(40, '\x80'), 24), "…");
  EXPECT_EQ(abridged_text(std::string(40, '\x80'), 24), "…");
}

}  // namespace
}  // namespace plumbline
