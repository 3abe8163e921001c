#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oracle/limits.hpp"
#include "oracle/number/enclosure.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/number/real.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {
namespace {

Real real(const char* text) { return Real(*Decimal::parse(text)); }

template <typename Compute>
std::string digits(int count, Compute compute, bool skip_fast_tier = false) {
  return certify({count, skip_fast_tier},
                 [&] { return round(compute(), Rounding::significant(count)).compact(); });
}

TEST(Real, GivesTheSignOfADotProductThatDoublesGetWrong) {
  const auto sign_with = [](const char* last) {
    return certify({}, [&] { return sign_of_dot({real("0.1"), real("0.2"), real(last)}, {1, 1, 1}); });
  };
  EXPECT_EQ(sign_with("-0.2"), 1);
  EXPECT_EQ(sign_with("-0.3"), 0);
  EXPECT_EQ(sign_with("-0.3000000000000000000000000000000000000001"), -1);
}

TEST(Decimal, ReadsCssAndJsonNumbersExactly) {
  EXPECT_EQ(Decimal::parse("+.50e1"), Decimal::of(5));
  EXPECT_EQ(Decimal::parse("-0.000e999999999"), Decimal{});
  EXPECT_EQ(Decimal::parse("-12.340E-3")->plain(), "-0.01234");
  EXPECT_EQ(Decimal::of(15, -8).compact(), "1.5e-7");
  for (const char* text : {"", "1.", "1e", "--1", "0x1", "1 "}) EXPECT_FALSE(Decimal::parse(text)) << text;
  EXPECT_THROW(static_cast<void>(Decimal::parse("1e99999999999999999999")), QueryError);
}

// The lengths lie on both sides of the longest that is held as an integer.
RC_GTEST_PROP(Decimal, PrintsAndConvertsAsItWasWritten, ()) {
  const auto within = [](int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)); };
  std::string written;
  for (int left = within(1, 25); left > 0; --left)
    written += static_cast<char>('0' + within(written.empty() || left == 1 ? 1 : 0, 10));
  const int exponent = within(-45, 30);
  const std::string text = (within(0, 2) == 0 ? "-" : "") + written + "e" + std::to_string(exponent);
  const Decimal value = *Decimal::parse(text);
  RC_ASSERT(value.digits() == written);
  RC_ASSERT(value.exponent() == exponent);
  RC_ASSERT(value.to_double() == std::strtod(text.c_str(), nullptr));
  RC_ASSERT(value.plain().find('e') == std::string::npos);
  RC_ASSERT(*Decimal::parse(value.plain()) == value);
  RC_ASSERT(*Decimal::parse(value.compact()) == value);
}

// atan2(sin θ, cos θ) is θ, so an enclosure that misses it has a bound that is too tight.
RC_GTEST_PROP(Enclosure, OfAnAngleHoldsItHoweverCoarseThePoint, ()) {
  const auto tenths = *rc::gen::resize(100, rc::gen::inRange(-1700, 1700));
  RC_PRE(tenths % 300 != 0 && tenths % 900 != 0);
  const Enclosure angle(Decimal::of(tenths, -1));
  constexpr int coarse = 20;
  constexpr int fine = 200;
  const Enclosure found = atan2(sin(angle, coarse), sin(add(angle, Enclosure(90.0), coarse), coarse), fine);
  const Enclosure error = add(found, negate(angle), fine);
  RC_ASSERT(!error.sign().has_value());
  RC_ASSERT(error.to_ball().radius < 0.01);
}

TEST(Real, RoundsTiesToEvenOnBothTiers) {
  for (const bool skip_fast_tier : {false, true}) {
    EXPECT_EQ(digits(
                  2, [] { return real("0.5") * real("0.25"); }, skip_fast_tier),
              "0.12");
    EXPECT_EQ(digits(
                  2, [] { return real("0.3") * real("0.45"); }, skip_fast_tier),
              "0.14");
    EXPECT_EQ(digits(
                  1, [] { return real("-9.5"); }, skip_fast_tier),
              "-10");
    EXPECT_EQ(digits(
                  17, [] { return Real(2) / 3; }, skip_fast_tier),
              "0.66666666666666667");
  }
}

TEST(Real, SeesRationalZerosWithoutAssuming) {
  certify({}, [] {
    EXPECT_EQ(sign(real("0.1") + real("0.2") - real("0.3")), 0);
    EXPECT_EQ(sign(Real(1) / 3 * 3 - 1), 0);
    EXPECT_EQ(sign(sqrt(real("1.44")) - real("1.2")), 0);
    EXPECT_EQ(sign(tan(Real(225)) - 1), 0);
    EXPECT_FALSE(arithmetic.assumed);
  });
}

TEST(Real, SaysWhenItAssumesEquality) {
  certify({}, [] {
    EXPECT_EQ(sign(square(sqrt(Real(2))) - 2), 0);
    EXPECT_TRUE(arithmetic.assumed);
  });
}

// 1 - cos x is x²/2 to far more than five digits here, and (π/180)²/2 is 1.52309e-4.
TEST(Real, RaisesItsCapWithTheInputsExponent) {
  EXPECT_EQ(digits(5, [] { return 1 - sin_cos(real("1e-300")).cosine; }), "1.5231e-604");
}

TEST(Real, KnowsASignWhereAnEnginesErrorOverflows) {
  Tape tape;
  certify({}, [&] {
    tape.restart({});
    arithmetic.tape = &tape;
    EXPECT_EQ(sign(3 / real("1e-250") - 7), 1);
    EXPECT_EQ(sign(real("1e400") * real("-1e-390") + 2), -1);
  });
}

TEST(Real, RefusesALocalTieWhereverItsWorkRunsOut) {
  int refused = 0;
  int settled = 0;
  for (double work = 100; work < 1e7; work *= 1.1) {
    try {
      const int side = certify({.decides_ties_locally = true, .work_factor = work / limits::work}, [] {
        const Real root = sqrt(Real(2));
        return sign((root + 1) * (root - 1) - 1);
      });
      settled += side == 0 ? 1 : 0;
    } catch (const TooMuchWork&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
  EXPECT_GT(settled, 0);
}

// At the first precisions the sine of this angle is anywhere within ±1e60.
TEST(Real, RefusesAPowerOnlyForItsTrueSize) {
  EXPECT_EQ(digits(9, [] { return log(exp(sin_cos(real("1e120") / Real::pi()).sine)); }),
            digits(9, [] { return sin_cos(real("1e120") / Real::pi()).sine; }));
  EXPECT_THROW(digits(9, [] { return exp(real("1e120") / Real::pi()); }), QueryError);
}

}  // namespace
}  // namespace plumbline
