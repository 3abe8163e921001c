#include <gmp.h>
#include <gtest/gtest.h>
#include <mpfr.h>

#include <cfenv>
#include <cmath>
#include <plumbline/gtest.hpp>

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
  // With the far side ruled out, only the erratum in recomposing turns that way.
  EXPECT_EQ(result.judge(backwards, Precision::f32, true), Verdict::contested);
  const Result mended =
      interpolate("scale(1)", "rotateX(179.999999deg)", 0.5, {.readings = {"recomposition-3d=mended"}});
  EXPECT_EQ(mended.judge(backwards, Precision::f32, true), Verdict::fail);
  EXPECT_EQ(result.judge(compute("rotateX(90deg)").matrix, Precision::f32, true), Verdict::pass);
}

TEST(Oracle, ThrowsForBadOptionsButNotForInvalidCss) {
  EXPECT_FALSE(compute("rotate(1px)").valid);
  EXPECT_EQ(parse("SCALE(50%)"), "scale(0.5)");
  EXPECT_EQ(svg_transform("translate(1-2)").matrix[13], -2);
  EXPECT_THROW(static_cast<void>(compute("none", {.profile = "2099"})), std::runtime_error);
  EXPECT_THROW(static_cast<void>(compute("none", {.readings = {"matrix-2d=other"}})), std::runtime_error);
}

TEST(Oracle, ComposesAndPlacesAnElement) {
  EXPECT_EQ(compose("scale(2)", "scale(3)", Composite::add).matrix[0], 6);
  EXPECT_EQ(compose("scale(2)", "scale(3)", Composite::accumulate).matrix[0], 4);
  EXPECT_EQ(
      animate({.to = {"translateX(30px)"}, .progress = 0.5, .underlying = "translateX(10px)"}).matrix[12],
      20);
  // A half turn about the centre takes the top left corner to the opposite one.
  const Matrix turned = element({{"rotate", "180deg"}}, {.box = {40, 20}}).matrix;
  EXPECT_EQ(std::pair(turned[12], turned[13]), std::pair(40.0, 20.0));
  EXPECT_EQ(call("scale(4)", {{"inverse"}, {"transformPoint", "8", "4"}}).point,
            (std::array<double, 4>{2, 1, 0, 1}));
  EXPECT_EQ(call("translate(1em)", {}).throws, "SyntaxError");
}

TEST(Oracle, NamesTheEntryTheToleranceAndTheLikelyCause) {
  const Result skewed = compute("skew(45deg, 45deg)");
  EXPECT_TRUE(conforms(skewed.check({1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, Precision::f32)));
  const std::string message =
      conforms(skewed.check(compute("skewX(45deg) skewY(45deg)").matrix, Precision::f32)).message();
  EXPECT_TRUE(message.starts_with("m11 is 2, and should be 1 ± ")) << message;
  EXPECT_NE(message.find("Likely cause: "), std::string::npos) << message;
}

TEST(Oracle, JudgesADecomposition) {
  const Decomposition expected = decompose("translate(5px, 6px) scale(2, 3)");
  Parts parts{{5, 6, 0}, {2, 3, 1}, {}, {0, 0, 0, 1}, {0, 0, 0, 1}};
  EXPECT_EQ(expected.check(parts, Precision::f64).verdict, Verdict::pass);
  parts.scale[1] = 3.01;
  EXPECT_TRUE(expected.check(parts, Precision::f32).message.starts_with("scale[1] is 3.01"));
  EXPECT_FALSE(expected.check(std::nullopt, Precision::f32));
  EXPECT_FALSE(decompose("scale(0)").parts);
}

TEST(Oracle, DrawsAndJudgesAScene) {
  const Drawing moved = draw(40, 40, {{0, 0, 20, 20}, "red", {{"translate", "10px 10px"}}});
  EXPECT_EQ(moved.matrices.at(0)[12], 10);
  EXPECT_EQ(moved.check(draw(40, 40, {{10, 10, 20, 20}, "red"}).pixels).verdict, Verdict::pass);
  EXPECT_EQ(moved.check(draw(40, 40, {{0, 0, 20, 20}, "red"}).pixels).verdict, Verdict::fail);
}

}  // namespace
}  // namespace plumbline::api
