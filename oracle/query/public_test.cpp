#include <gmp.h>
#include <gtest/gtest.h>
#include <mpfr.h>

#include <cfenv>
#include <cmath>
#include <plumbline/oracle.hpp>

namespace plumbline::api {
namespace {

/// √(numerator / 4) to 100 digits, by integer arithmetic alone. It must lie in [0.1, 1).
std::string half_root(unsigned long numerator) {
  mpz_t value;
  mpz_init(value);
  mpz_ui_pow_ui(value, 10, 200);
  mpz_mul_ui(value, value, numerator);
  mpz_sqrt(value, value);
  mpz_cdiv_q_ui(value, value, 2);
  std::string text(102, '\0');
  mpz_get_str(text.data(), 10, value);
  mpz_clear(value);
  return "0." + text.substr(0, text.find_last_not_of(std::string("0\0", 2)) + 1);
}

TEST(Oracle, IsRightToAHundredDigits) {
  const Options options{.digits = 100};
  EXPECT_EQ(compute("rotate(45deg)", options).digits[0], half_root(2));
  EXPECT_EQ(compute("rotate(calc(pi / 3 * 1rad))", options).digits[1], half_root(3));
  // Through the 2D decomposition, and through quaternions and slerp.
  EXPECT_EQ(interpolate("scale(1)", "rotate(120deg)", 0.25, options).digits[0], half_root(3));
  EXPECT_EQ(interpolate("scale(1)", "rotateX(100deg)", 0.45, options).digits[6], half_root(2));
}

TEST(Oracle, ReducesAnglesExactly) {
  const std::vector<std::string> quarter_turn{"0", "1", "0", "0", "-1", "0", "0", "0",
                                              "0", "0", "1", "0", "0",  "0", "0", "1"};
  EXPECT_EQ(compute("rotate(90deg)").digits, quarter_turn);
  EXPECT_EQ(compute("rotate(100.25turn)").digits, quarter_turn);
  // From 10³ on, each power of ten is 280 more than a multiple of 360.
  EXPECT_NEAR(compute("rotate(1e300deg)").matrix[0], std::cos(280 * M_PI / 180), 1e-15);
  EXPECT_EQ(compute("rotate(1e300deg)", {.digits = 100}).digits,
            compute("rotate(280deg)", {.digits = 100}).digits);
}

TEST(Oracle, IgnoresAndKeepsTheArithmeticStateOfItsHost) {
  const mpfr_exp_t usual = mpfr_get_emin();
  mpfr_set_emin(-148);
  std::fesetround(FE_UPWARD);
  // The sine of so small an angle is the angle, and π / 180 is 0.017453292519943295769.
  EXPECT_EQ(compute("rotate(1e-100deg)").digits[1], "1.7453292519943296e-102");
  EXPECT_EQ(mpfr_get_emin(), -148);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  mpfr_set_emin(usual);
  std::fesetround(FE_TONEAREST);
}

TEST(Oracle, AcceptsSoundErrorsAndNoOthers) {
  const Result result = compute("rotate(30deg) translate(100px)");
  Matrix matrix = result.matrix;
  matrix[12] = static_cast<float>(matrix[12]);
  EXPECT_TRUE(result.accepts(matrix, Precision::f32));
  EXPECT_FALSE(result.accepts(matrix, Precision::f64));
  matrix[12] *= 1.0001;
  EXPECT_FALSE(result.accepts(matrix, Precision::f32));
}

TEST(Oracle, AcceptsEachSideOfACloseBranchButNotWhatLiesBetween) {
  const Result result = interpolate("scale(1)", "rotateX(180deg)", 0.5);
  EXPECT_TRUE(result.accepts(compute("rotateX(90deg)").matrix, Precision::f64));
  EXPECT_TRUE(result.accepts(compute("rotateX(-90deg)").matrix, Precision::f64));
  EXPECT_FALSE(result.accepts(compute("scale3d(1, 0, 0)").matrix, Precision::f32));
}

TEST(Oracle, CountsAnIllConditionedCaseAsNoEvidenceOnlyInItsClass) {
  const Result result = interpolate("matrix(1, 1, 1, 1.0000001, 0, 0)", "matrix(1, 0, 0, 1, 0, 0)", 0.5);
  EXPECT_FALSE(result.acceptable[0]);
  EXPECT_TRUE(result.acceptable[1]);
}

TEST(Oracle, SkipsWhereThereIsNoEvidenceButNeverAcceptsNonsense) {
  const Result result = compute("skewY(89.99995deg)");
  Matrix nonsense{};
  EXPECT_EQ(result.judge(result.matrix, Precision::f32), Verdict::skip);
  EXPECT_TRUE(result.accepts(result.matrix, Precision::f32));
  EXPECT_FALSE(result.accepts(nonsense, Precision::f32));
  nonsense.fill(std::nan(""));
  EXPECT_FALSE(result.accepts(nonsense, Precision::f32));
  EXPECT_FALSE(compute("skewY(90deg)").accepts(nonsense, Precision::f64));
}

TEST(Oracle, FailsTheFarSideOfABranchOnlyWhenStrict) {
  const Result result = interpolate("scale(1)", "rotateX(179.999999deg)", 0.5);
  const Matrix backwards = compute("rotateX(-90deg)").matrix;
  EXPECT_EQ(result.judge(backwards, Precision::f32), Verdict::pass);
  EXPECT_EQ(result.judge(backwards, Precision::f32, true), Verdict::fail);
  EXPECT_EQ(result.judge(compute("rotateX(90deg)").matrix, Precision::f32, true), Verdict::pass);
}

TEST(Oracle, ThrowsForBadOptionsButNotForInvalidCss) {
  EXPECT_FALSE(compute("rotate(1px)").valid);
  EXPECT_EQ(parse("SCALE(50%)"), "scale(0.5)");
  EXPECT_EQ(svg_transform("translate(1-2)").matrix[13], -2);
  EXPECT_THROW(static_cast<void>(compute("none", {.profile = "2099"})), std::runtime_error);
  EXPECT_THROW(static_cast<void>(compute("none", {.readings = {"matrix-2d=other"}})), std::runtime_error);
}

}  // namespace
}  // namespace plumbline::api
