#include "harness/system/process.hpp"

#include <gtest/gtest.h>

namespace plumbline {
namespace {

constexpr Seconds ample{300};

TEST(Process, GivesItsOutputAndItsStatus) {
  Process process({{"sh", "-c", "cat; echo said >&2; exit 3"}, {}, true});
  EXPECT_EQ(process.read_all("text", ample, 100), std::pair(std::string("text"), Process::Ending::closed));
  EXPECT_EQ(process.wait(ample).value_or(Process::Exit{}).status, 3);
  EXPECT_EQ(process.log_tail(), "said");
}

TEST(Process, ThatNeverAnswersIsSilent) {
  EXPECT_EQ(Process({{"sleep", "1000"}, {}, true}).read_all({}, Seconds(0.1), 100).second,
            Process::Ending::silent);
}

TEST(Process, ThatNeverStopsIsCutShort) {
  EXPECT_EQ(Process({{"yes"}, {}, true}).read_all({}, ample, 100).second, Process::Ending::stopped);
}

TEST(Process, ThatIsKilledHasNoStatusOfItsOwn) {
  EXPECT_EQ(Process({{"sh", "-c", "kill -9 $$"}}).wait(ample).value_or(Process::Exit{}).status, -1);
}

}  // namespace
}  // namespace plumbline
