#pragma once

#include <gtest/gtest.h>

#include <plumbline/oracle.hpp>

namespace plumbline::api {

/// EXPECT_TRUE(conforms(expected.check(actual, Precision::f32))) prints the grounds of a failure.
inline ::testing::AssertionResult conforms(const Check& check) {
  return (check ? ::testing::AssertionSuccess() : ::testing::AssertionFailure()) << check.message;
}

}  // namespace plumbline::api
