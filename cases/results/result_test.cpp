#include "cases/results/result.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace plumbline {
namespace {

TEST(Result, ComesBackFromItsLine) {
  Result result{.id = "a",
                .rules = {"b", "c"},
                .verdict = Verdict::fail,
                .reason = "d",
                .fault = Fault::missing_box,
                .follows = {{"e", {"f", "g"}}},
                .is_flaky = true,
                .recurs = false,
                .symptom = Symptom::picture,
                .plainness = 0.25,
                .diagnosis = "h",
                .fits = {"h", "i"}};
  result.mismatches = {{"m11", 1, -HUGE_VAL, 0.5}};
  result.images = {"j", "k", "l", "m"};
  const Result read = Result::of(Json::parse(result.line()));
  EXPECT_EQ(read.line(), result.line());
  EXPECT_EQ(read.fault, Fault::missing_box);
  EXPECT_EQ(read.recurs, false);
  EXPECT_EQ(read.mismatches.at(0).actual, -HUGE_VAL);
  EXPECT_TRUE(has_verdict(result.line(), Verdict::fail) && has_diagnosis(result.line()));
}

TEST(Result, OfAnEarlierReleaseGetsItsFault) {
  for (const auto& [members, fault] : {
           std::pair{R"("verdict":"skip","reason":"unsupported: 3D")", Fault::unsupported},
           {R"("verdict":"skip","reason":"partial answer: it lacks m44")", Fault::partial},
           {R"("verdict":"skip","reason":"no evidence")", Fault::other},
           {R"("verdict":"error","reason":"no","actual":{"error":"no"})", Fault::refused},
           {R"("verdict":"error","reason":"it exited with 1")", Fault::no_answer},
           {R"("verdict":"fail","symptom":"validity","reason":"\"valid\" should be true")",
            Fault::valid_rejected},
           {R"("verdict":"fail","images":{},"reason":"the red box should be in front of the blue box")",
            Fault::wrong_order},
       })
    EXPECT_EQ(Result::of(Json::parse(std::string(R"({"id":"a",)") + members + "}")).fault, fault) << members;
}

TEST(Result, ThatHasAFaultKeepsItWhateverItsReasonSays) {
  EXPECT_EQ(
      Result::of(
          Json::parse(R"({"id":"a","verdict":"error","reason":"an unreadable answer","fault":"no-answer"})"))
          .fault,
      Fault::no_answer);
}

}  // namespace
}  // namespace plumbline
