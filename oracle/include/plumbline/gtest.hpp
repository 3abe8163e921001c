#pragma once

#include <gtest/gtest.h>

#include <plumbline/oracle.hpp>

namespace plumbline::api {

/// EXPECT_TRUE(conforms(expected.check(actual, Precision::f32))) prints the grounds of a failure. A skip
/// marks the running test as skipped, and lets it go on.
inline ::testing::AssertionResult conforms(const Check& check) {
  if (check.verdict == Verdict::skip) [&] { GTEST_SKIP() << check.message; }();
  return (check.verdict != Verdict::fail ? ::testing::AssertionSuccess() : ::testing::AssertionFailure())
         << check.message;
}

}  // namespace plumbline::api
