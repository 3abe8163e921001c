#include <gtest/gtest.h>

#include <cmath>

#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

/// The entries are a, b, c, d, e and f of matrix().
void expect_2d(const Answer& answer, const std::array<double, 6>& entries) {
  constexpr std::array<std::size_t, 6> places{0, 1, 4, 5, 12, 13};
  for (std::size_t index = 0; index < places.size(); ++index)
    EXPECT_NEAR(answer.find("matrix")->values.at(places[index]).to_double(), entries[index], 1e-11) << index;
}

TEST(LongQuery, OfHalfDegreesMakesAWholeTurn) {
  std::string list;
  for (int step = 0; step < 720; ++step) list += "rotate(0.5deg) ";
  const Answer whole = answers({.value = list}, {}, {}).front();
  expect_2d(whole, {1, 0, 0, 1, 0, 0});
  EXPECT_TRUE(whole.assumed && whole.find("matrix")->values[1].is_zero());

  // The lowered cap must not swallow a difference that one of the numbers spells out.
  const Answer beyond = answers({.value = list + "rotate(1e-200rad)"}, {}, {}).front();
  EXPECT_EQ(beyond.find("matrix")->values[1], Decimal::of(1, -200));
}

Query accumulating(int iteration) {
  return {.op = Op::interpolate,
          .animation = {.from = {"matrix(2, 0, 0, 2, 5, 6)"},
                        .to = {"matrix(0.8, 0.6, -0.6, 0.8, 7, 8)"},
                        .progress = Decimal::of(5, -1),
                        .iteration = iteration}};
}

TEST(LongQuery, AccumulatesAPairOfMatricesAThousandTimes) {
  Settings one_reading;
  one_reading.pinned.fill(true);
  // Each iteration adds the final value's angle and translation to both ends, and leaves their scales alone.
  const double angle = 1000.5 * std::atan2(0.6, 0.8);
  const double cosine = 1.5 * std::cos(angle);
  const double sine = 1.5 * std::sin(angle);
  expect_2d(answers(accumulating(1000), one_reading, {}).front(), {cosine, sine, -sine, cosine, 7006, 8007});
}

}  // namespace
}  // namespace plumbline
