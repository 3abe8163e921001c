#include "oracle/trace/checkpoints.hpp"

#include <gtest/gtest.h>

#include "oracle/number/branch.hpp"
#include "oracle/number/ladder.hpp"

namespace plumbline {
namespace {

/// Three stages: one that is the same in every run, one with a branch, and one with a choice point.
class Stages : public testing::Test {
 protected:
  /// The letters of the stages that had to be computed, then what the last two gave.
  std::string run(const std::vector<int>& flips, SingularReading singular) {
    Readings readings{};
    readings[static_cast<std::size_t>(ChoicePoint::singular)] = static_cast<unsigned char>(singular);
    return certify({}, [&] {
      tape_.restart(flips);
      arithmetic.tape = &tape_;
      const Trace trace(settings_, readings, Trace::Detail::rules);
      checkpoints_.begin_run();
      std::string log;
      const auto stage = [&](char letter, auto compute) {
        using Result = const decltype(compute());
        return *std::static_pointer_cast<Result>(share_between_runs([&] {
          log += letter;
          return std::make_shared<Result>(compute());
        }));
      };
      stage('a', [] { return (applied("matrix.product"), 0); });
      const bool is_flipped = stage('b', either_way);
      const SingularReading taken = stage('c', reading<SingularReading>);
      EXPECT_EQ(trace.rules, std::vector<std::string_view>{"matrix.product"});
      EXPECT_EQ(trace.consulted, std::vector{ChoicePoint::singular});
      EXPECT_EQ(tape_.progress.forks.size(), 1U);
      return log + (is_flipped ? " flipped" : " straight") +
             (taken == SingularReading::discrete ? " discrete" : " decomposed");
    });
  }

 private:
  Settings settings_;
  Tape tape_;
  Checkpoints checkpoints_;
};

TEST_F(Stages, AreComputedAgainFromTheFirstChoiceThatDiffers) {
  EXPECT_EQ(run({}, SingularReading::discrete), "abc straight discrete");
  EXPECT_EQ(run({}, SingularReading::discrete), " straight discrete");
  EXPECT_EQ(run({}, SingularReading::decomposed), "c straight decomposed");
  EXPECT_EQ(run({0}, SingularReading::decomposed), "bc flipped decomposed");
  EXPECT_EQ(run({0}, SingularReading::discrete), "c flipped discrete");
  EXPECT_EQ(run({}, SingularReading::discrete), "bc straight discrete");
}

}  // namespace
}  // namespace plumbline
