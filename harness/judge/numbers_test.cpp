#include <fmt/format.h>
#include <gtest/gtest.h>

#include "harness/judge/diagnosis.hpp"

// Each answer here is worked out by hand.
namespace plumbline {
namespace {

struct Trial {
  Case subject;
  Reply reply;

  Trial(const std::string& query, const std::string& answer, const char* rule = "")
      : subject(Case::of(Json::parse(R"({"id":"t",)" + query + "}"), rule_named(rule))),
        reply{Json::parse("{" + answer + "}")} {}

  [[nodiscard]] Judgement judged(const Standard& standard = {}) const {
    return judge(subject, reply, standard);
  }
  [[nodiscard]] std::string_view verdict(const Standard& standard = {}) const {
    return name_of(judged(standard).verdict);
  }
  [[nodiscard]] std::string diagnosis(const Standard& standard = {}) const {
    return diagnose(subject, reply, standard, judged(standard)).at(0);
  }
};

Standard held_to(std::string_view reading) {
  Standard standard;
  standard.settings.pin(reading);
  return standard;
}

std::string animating(const char* property, const char* from, const char* to, double progress) {
  const std::string query =
      Json::object(
          {{"op", "interpolate"}, {"property", property}, {"from", from}, {"to", to}, {"progress", progress}})
          .str();
  return query.substr(1, query.size() - 2);
}

const std::string doubling = R"j("op":"compute","value":"scale(2)")j";
const std::string doubled = R"("matrix":[2,0,0,0, 0,2,0,0, 0,0,1,0, 0,0,0,1])";

TEST(Evidence, ADecompositionNeedsEveryPart) {
  const std::string query = R"j("op":"decompose","value":"scale(2, 3)")j";
  const std::string most =
      R"("translate":[0,0,0],"skew":[0,0,0],"perspective":[0,0,0,1],"quaternion":[0,0,0,1])";
  EXPECT_EQ(Trial(query, most + R"(,"scale":[2,3,1])").verdict(), "pass");
  EXPECT_EQ(Trial(query, most).verdict(), "skip");
  EXPECT_EQ(Trial(query, R"("skew":[1,0,0])").verdict(), "fail");
  EXPECT_EQ(Trial(query, R"("decomposable":true)").verdict(), "error");
}

TEST(Evidence, PointsMustLieApartAndNearTheBox) {
  EXPECT_EQ(Trial(doubling, R"("points":[[0,0,0,0,0],[50,0,0,100,0],[0,50,0,0,100]])").verdict(), "pass");
  for (const char* points :
       {"[[0,0,0,0,0],[50,0,0,100,0],[90,0,0,180,0]]", "[[0,0,0,0,0],[0.01,0,0,0,0],[0,0.01,0,0,0]]",
        "[[1e9,0,0,2e9,0],[0,1e9,0,0,2e9],[1e9,1e9,0,2e9,2e9]]"}) {
    EXPECT_EQ(Trial(doubling, std::string(R"("points":)") + points).verdict(), "skip") << points;
  }
  const std::string deepening = R"j("op":"element","style":{"transform":"scaleZ(3)"})j";
  const std::string in_plane = R"("points":[[0,0,0,0,0,0],[50,0,0,50,0,0],[0,50,0,0,50,0])";
  EXPECT_EQ(Trial(deepening, in_plane + "]").verdict(), "skip");
  EXPECT_EQ(Trial(deepening, in_plane + ",[0,0,20,0,0,60]]").verdict(), "pass");
}

TEST(Evidence, ARuleAboutTextOrAFlagNeedsThatMember) {
  const std::string parsing = R"j("op":"parse","value":"scale(50%)")j";
  EXPECT_EQ(Trial(parsing, R"("valid":true)", "parse.transform").verdict(), "pass");
  EXPECT_EQ(Trial(parsing, R"("valid":true)", "serialize.transform").verdict(), "skip");
  EXPECT_EQ(Trial(doubling, doubled, "matrix.scale").verdict(), "pass");
  EXPECT_NE(Trial(doubling, doubled, "compute.resolved").judged().reason.find(R"(needs "resolved")"),
            std::string::npos);
  const std::string calling = R"("op":"matrix-api","calls":[["scale",2]])";
  EXPECT_EQ(Trial(calling, doubled, "api.three-dimensions").verdict(), "skip");
  EXPECT_EQ(Trial(calling, doubled + R"(,"is2D":true)", "api.three-dimensions").verdict(), "pass");
}

TEST(Evidence, AMemberOfTheWrongTypeIsAnError) {
  for (const char* member :
       {R"("matrix":[2,0,0,0, 0,2,0,0, 0,0,1,0, 0,0,0,"one"])", R"("throws":true)", R"("points":"near")",
        R"("points":[[0,0,0,0,null]])", R"("unsupported":"yes")", R"("resolved":2)", R"("valid":"true")"}) {
    EXPECT_EQ(Trial(doubling, doubled + "," + member).verdict(), "error") << member;
  }
  for (const std::string word : {"null", R"("NaN")", R"j("-nan(ind)")j", R"("-Infinity")", R"("inf")"})
    EXPECT_EQ(Trial(doubling, R"("matrix":[2,0,0,0, 0,2,0,0, 0,0,1,0, 0,0,0,)" + word + "]").verdict(),
              "fail")
        << word;
}

TEST(Tolerance, IsTheSameWhateverTheAnswer) {
  const auto tolerance_for = [](const std::string& query, const std::string& text) {
    const Judgement judgement = Trial(query, R"("resolved":")" + text + '"').judged();
    EXPECT_EQ(judgement.verdict, Verdict::fail) << text;
    return Json(judgement.exhibits.mismatches.at(0).tolerance).text();
  };
  const std::string turning = animating("rotate", "0deg", "80deg", 0.25);
  EXPECT_EQ(tolerance_for(turning, "21deg"), tolerance_for(turning, "7.2e+12deg"));
  EXPECT_EQ(tolerance_for(turning, "21deg"), tolerance_for(turning, "0.000001 0.000001 0.000001 20deg"));
  const std::string moving = animating("translate", "0px", "80px", 0.25);
  EXPECT_EQ(tolerance_for(moving, "21px"), tolerance_for(moving, "calc(9000000% - 9000000px)"));
  EXPECT_EQ(tolerance_for(doubling, "matrix(3, 0, 0, 2, 0, 0)"),
            tolerance_for(doubling, "matrix(3e+30, 0, 0, 2, 0, 0)"));
}

TEST(Tolerance, CoversEverySpellingOfAnAnimatedRotation) {
  const Standard in_doubles{.precision = Precision::f64};
  const std::string query = animating("rotate", "1 2 2 0deg", "1 2 2 100deg", 0.123456789);
  for (const std::string text : {"1 2 2 12.3457deg", "0.333333 0.666667 0.666667 12.3457deg",
                                 "-0.333333 -0.666667 -0.666667 347.654deg"})
    EXPECT_EQ(Trial(query, R"("resolved":")" + text + '"').verdict(in_doubles), "pass") << text;
  EXPECT_EQ(Trial(animating("rotate", "1 1 3e7 90deg", "x 10deg", 0), R"("resolved":"0 0 1 90deg")")
                .verdict(in_doubles),
            "pass");
  EXPECT_EQ(Trial(animating("scale", "1", "1", 0.5), R"("resolved":"initial")").verdict(), "fail");
}

// A quarter turn about the centre takes the top left corner to (w/2 + h/2, h/2 - w/2).
TEST(Tolerance, LetsAnEngineSnapABoxToWholePixelsAndNoFurther) {
  const auto turned_to = [](const char* width, const char* x, const char* y) {
    return Trial(fmt::format(R"j("op":"element","box":[{},60],"style":{{"transform":"rotate(90deg)"}})j",
                             width),
                 fmt::format(R"("matrix":[0,1,0,0, -1,0,0,0, 0,0,1,0, {},{},0,1])", x, y))
        .verdict();
  };
  EXPECT_EQ(turned_to("100.25", "80.125", "-20.125"), "pass");
  EXPECT_EQ(turned_to("100.25", "80", "-20"), "pass");
  EXPECT_EQ(turned_to("100.25", "81", "-21"), "fail");
  EXPECT_EQ(turned_to("100", "80.125", "-20.125"), "fail");
}

// As a list, scaleX(0) pairs with none. As a matrix it is singular, so the second transition is discrete too.
TEST(Liberties, ADiscreteEndMayGoOnAsItsListOrAsItsMatrix) {
  const std::string query = animating("transform", "translateX(5px)", "scaleX(0)", 0.75) +
                            R"(,"interrupt":{"to":"none","progress":0.25})";
  for (const auto& [scale, verdict] : {std::pair{"0.25", "pass"}, {"0", "pass"}, {"1", "fail"}})
    EXPECT_EQ(Trial(query, fmt::format(R"j("resolved":"matrix({}, 0, 0, 1, 0, 0)")j", scale)).verdict(),
              verdict);
}

TEST(Liberties, NoneAddedToNoneMayBeTheIdentity) {
  const std::string query = animating("scale", "none", "none", 0.5);
  EXPECT_EQ(Trial(query, R"("resolved":"1")").verdict(), "fail");
  for (const char* answer : {R"("resolved":"1")", R"("resolved":"none")"})
    EXPECT_EQ(Trial(query + R"(,"toComposite":"add")", answer).verdict(), "pass");
}

TEST(Text, MayLeaveOutAZeroPercentageOnlyAsAnotherReading) {
  const std::string query = R"j("op":"parse","value":"translate(5px, 0%)")j";
  EXPECT_EQ(Trial(query, R"j("serialized":"translate(5px, 0%)")j").verdict(), "pass");
  EXPECT_EQ(Trial(query, R"j("serialized":"translate(5px)")j").verdict(), "contested");
}

TEST(Text, MayHaveFunctionNamesInLowerCase) {
  const std::string query = R"j("op":"parse","value":"skewY(1deg) rotateZ(2deg)")j";
  EXPECT_EQ(Trial(query, R"j("serialized":"skewY(1deg) rotateZ(2deg)")j").verdict(), "pass");
  EXPECT_EQ(Trial(query, R"j("serialized":"skewy(1deg) rotatez(2deg)")j").verdict({.is_strict = true}),
            "pass");
  EXPECT_EQ(Trial(query, R"j("serialized":"SKEWY(1deg) ROTATEZ(2deg)")j").verdict(), "fail");
}

// From -120° to 120° the shorter way passes through 180°, and quaternions pass through 0°.
TEST(Branches, AListOf2dFunctionsHasNoSideOnWhichItIs3d) {
  const Trial through_zero(animating("transform", "rotate(-120deg)", "scale(1) rotate(120deg)", 0.5),
                           R"j("resolved":"matrix(1, 0, 0, 1, 0, 0)")j");
  EXPECT_EQ(through_zero.judged().reading, "matrix-2d=as-3d");
  EXPECT_EQ(through_zero.verdict(held_to("matrix-2d=shear")), "fail");
  EXPECT_EQ(through_zero.diagnosis(held_to("matrix-2d=shear")), "2d-taken-for-3d");
  EXPECT_EQ(Trial(R"j("op":"compute","value":"rotate(90deg)")j",
                  R"j("resolved":"matrix3d(0,1,0,0, -1,0,0,0, 0,0,1,0, 0,0,0,1)")j")
                .verdict(),
            "fail");
}

// A turn of 120° about (1, 1, 1) permutes the axes. It is halfway from 100° to 140°, and from -60° to 300°.
TEST(Branches, ProportionalAxesAreTheSameButNearlyProportionalOnesHaveAFarSide) {
  const std::string a_third = R"j("resolved":"matrix3d(0,1,0,0, 0,0,1,0, 1,0,0,0, 0,0,0,1)")j";
  const Trial proportional(
      animating("transform", "rotate3d(0.1, 0.1, 0.1, 100deg)", "rotate3d(7, 7, 7, 500deg)", 0.5), a_third);
  EXPECT_EQ(proportional.verdict(), "fail");
  EXPECT_EQ(proportional.diagnosis(), "axes-parted-by-rounding");

  const Trial nearly(
      animating("transform", "rotate3d(1, 1, 1, -60deg)", "rotate3d(1, 1, 1.00000001, 300deg)", 0.5),
      a_third);
  EXPECT_EQ(nearly.verdict(), "pass");
  EXPECT_EQ(nearly.judged().far_side, "whether two axes are the same");
  EXPECT_EQ(nearly.verdict({.is_strict = true}), "fail");
  EXPECT_EQ(nearly.diagnosis({.is_strict = true}), "far-side");
  EXPECT_EQ(nearly.verdict({.precision = Precision::f64}), "fail");
}

TEST(Diagnosis, NamesAReadingThatTheRunRulesOut) {
  const Trial remainder(
      animating("transform", "translateX(8px) scale(0)", "translateX(16px) skewX(9deg)", 0.25),
      R"j("resolved":"matrix(0, 0, 0, 0, 10, 0)")j");
  EXPECT_EQ(remainder.diagnosis(held_to("discrete-scope=whole")), "discrete-scope=remainder");
}

const std::string two_planes =
    R"j("op":"scene","size":[60,60],"root":{"rect":[0,0,60,60],"style":{"transform-style":"preserve-3d"},"children":[
    {"rect":[10,10,40,40],"color":"#ff0000","style":{"transform":"translateZ(5px)"}},
    {"rect":[10,10,40,40],"color":"#0000ff","style":{"transform":"translateZ(1px)"}}]})j";

std::string fragment(int box) {
  return R"({"box":)" + std::to_string(box) +
         R"(,"polygon":[[10,10,0,1],[50,10,0,1],[50,50,0,1],[10,50,0,1]]})";
}

TEST(SceneEvidence, OnlyAnOrderShowsSorting) {
  for (const char* rule : {"sort.depth", ""}) {
    EXPECT_EQ(
        Trial(two_planes, R"("boxes":[{"visible":true},{"visible":true},{"visible":true}])", rule).verdict(),
        "skip");
    EXPECT_EQ(Trial(two_planes, R"("boxes":[{},{"bounds":[10,10,40,40]},{"bounds":[10,10,40,40]}])", rule)
                  .verdict(),
              "skip");
    EXPECT_EQ(Trial(two_planes, R"("fragments":[)" + fragment(2) + "," + fragment(1) + "]", rule).verdict(),
              "pass");
    EXPECT_EQ(Trial(two_planes, R"("fragments":[)" + fragment(1) + "," + fragment(2) + "]", rule).verdict(),
              "fail");
  }
}

TEST(SceneEvidence, HitsAreAnAnswerWhereTheyAreCertain) {
  EXPECT_EQ(Trial(two_planes + R"(,"points":[[30,30]])", R"("hits":[1])").verdict(), "pass");
  EXPECT_EQ(Trial(two_planes + R"(,"points":[[30,30]])", R"("hits":[2])").verdict(), "fail");
  EXPECT_EQ(Trial(two_planes + R"(,"points":[[10,30]])", R"("hits":[2])").verdict(), "skip");
  for (const char* answer : {R"("hits":["red"])", R"("hits":[1.5])", R"("hits":[3])", R"("boxes":[1,2,3])",
                             R"("image":7)", R"("fragments":[{"box":1,"polygon":[1,2,3]}])"})
    EXPECT_EQ(Trial(two_planes + R"(,"points":[[30,30]])", answer).verdict(), "error") << answer;
}

TEST(SceneEvidence, AHitIsOpenWhereAMaskHidesABoxButNotWhereAClipDoes) {
  const auto hitting = [](const char* style, int x, int box) {
    return Trial(
               fmt::format(
                   R"("op":"scene","size":[60,60],"points":[[{},15]],"root":{{"rect":[0,0,30,30],"style":{{{}}},
                                "children":[{{"rect":[0,0,60,30],"color":"red"}}]}})",
                   x, style),
               fmt::format(R"("hits":[{}])", box))
        .verdict();
  };
  const char* masked = R"j("mask-image":"linear-gradient(black, black)")j";
  EXPECT_EQ(hitting(masked, 45, 1), "skip");
  EXPECT_EQ(hitting(masked, 45, -1), "skip");
  EXPECT_EQ(hitting(masked, 15, 1), "pass");
  EXPECT_EQ(hitting(masked, 15, 0), "fail");
  EXPECT_EQ(hitting(R"j("clip-path":"inset(0)")j", 45, 1), "fail");
}

TEST(SceneEvidence, AHitOutsideARoundedCornerMayFindTheShapesOfThatBox) {
  const auto hitting = [](const char* content) {
    return Trial(fmt::format(R"("op":"scene","size":[60,60],"points":[[3,3]],
                                "root":{{"rect":[0,0,60,60],"style":{{"border-radius":"50%"}}{}}})",
                             content),
                 R"("hits":[0])")
        .verdict();
  };
  EXPECT_EQ(hitting(""), "fail");
  EXPECT_EQ(hitting(R"(,"svg":[{"rect":[0,0,9,9],"color":"red"}])"), "skip");
}

TEST(SceneEvidence, WhatIsClippedAwayNeedNotExtendTheOverflow) {
  const auto scrolling = [](const char* style, int width) {
    return Trial(
               fmt::format(
                   R"j("op":"scene","size":[60,60],"root":{{"rect":[0,0,40,40],"style":{{"overflow":"hidden"}},
                                "children":[{{"rect":[0,0,30,30],"color":"red","style":{{"translate":"60px"{}}}}}]}})j",
                   style),
               fmt::format(R"("boxes":[{{"scrollSize":[{},40]}},{{}}])", width), "paint.overflow")
        .verdict();
  };
  EXPECT_EQ(scrolling("", 90), "pass");
  EXPECT_EQ(scrolling("", 70), "fail");
  EXPECT_EQ(scrolling(R"j(,"clip":"rect(0px, 10px, 30px, 0px)")j", 70), "pass");
}

TEST(SceneEvidence, AMatrixIsHeldToItsOwnTolerance) {
  const auto answering = [](const char* left, const char* shift) {
    return Trial(std::string(R"("op":"scene","size":[60,60],"root":{"color":"#ff0000","rect":[)") + left +
                     ",10,40,40]}",
                 std::string(R"("boxes":[{"matrix":[1,0,0,0, 0,1,0,0, 0,0,1,0, )") + shift + ",10,0,1]}]");
  };
  EXPECT_EQ(answering("10", "10.000001").verdict(), "pass");
  EXPECT_EQ(answering("10", "10.000001").verdict({.precision = Precision::f64}), "fail");
  EXPECT_EQ(answering("10", "10.01").verdict(), "fail");
  // Layout may snap an offset that is not in quarter pixels.
  EXPECT_EQ(answering("10.3", "10.296875").verdict(), "pass");
  EXPECT_EQ(answering("1e8", "0").verdict(), "skip");
}

TEST(SceneEvidence, AFragmentCoversNothingWhereItsFlatParentIsBehindTheViewer) {
  // The part from y = 60 on is behind the viewer, and its mirror image would lie at the top of the canvas.
  const std::string scene =
      R"json("op":"scene","size":[128,128],"root":{"rect":[44,50,40,20],"style":{"transform":"perspective(40px) translateY(20px) rotateX(53deg)"},
      "children":[{"rect":[0,0,40,400],"color":"#ff0000"}]})json";
  EXPECT_EQ(
      Trial(scene, R"("fragments":[{"box":1,"polygon":[[0,0,0,1],[40,0,0,1],[40,400,0,1],[0,400,0,1]]}])")
          .verdict(),
      "pass");
}

TEST(SceneEvidence, AFragmentWithNoAreaCoversNothing) {
  EXPECT_EQ(Trial(R"("op":"scene","size":[20,20],"root":{"color":"#ff0000","rect":[5,5,0,0]})",
                  R"("fragments":[{"box":0,"polygon":[[5,5,0,1],[5,5,0,1],[5,5,0,1]]}])")
                .verdict(),
            "pass");
}

TEST(Tolerance, AnExactZeroHasTheRoundingOfItsPart) {
  const std::string query = R"j("op":"compute","value":"translateX(1000px) scale(40, 2)")j";
  const auto verdict = [&](const char* m21, const char* m42) {
    return Trial(query, fmt::format(R"("matrix":[40,0,0,0, {},2,0,0, 0,0,1,0, 1000,{},0,1])", m21, m42))
        .verdict({.precision = Precision::f64});
  };
  EXPECT_EQ(verdict("7e-15", "-1.2e-13"), "pass");
  EXPECT_EQ(verdict("1e-12", "0"), "fail");
  EXPECT_EQ(verdict("0", "1e-11"), "fail");
}

TEST(Evidence, ARefusalIsTheWholeAnswerToAnInvalidAttribute) {
  EXPECT_EQ(Trial(R"j("op":"svg-transform","value":"rotate(5deg)")j", R"("valid":false)").verdict(), "pass");
  EXPECT_EQ(Trial(R"j("op":"svg-transform","value":"rotate(5)")j", R"("valid":false)").verdict(), "fail");
}

TEST(Diagnosis, AWrongValueIsToldUnderTheNearestReading) {
  // The true axis gives rotate3d(2, -1, 2, 90deg). This is the text's rotate3d(2, 1, 2, 90deg), moved by 5px.
  const Judgement judgement =
      Trial(animating("transform", "scale(1)", "rotate3d(2, -1, 2, 180deg)", 0.5),
            R"("matrix":[0.44444444,0.88888889,0.11111111,0, -0.44444444,0.11111111,0.88888889,0,
                         0.77777778,-0.44444444,0.44444444,0, 5,0,0,1])")
          .judged();
  EXPECT_EQ(judgement.reading, "half-turn=letter");
  EXPECT_TRUE(judgement.reason.starts_with("m41 is 5,")) << judgement.reason;
  // rotateY(-20deg) lies nearer to the letter's -30° than to the true 30°, but neither explains any of it.
  EXPECT_EQ(Trial(animating("transform", "scale(1)", "rotateY(60deg)", 0.5),
                  R"("matrix":[0.93969262,0,0.34202014,0, 0,1,0,0, -0.34202014,0,0.93969262,0, 0,0,0,1])")
                .judged()
                .reading,
            "default");
}

}  // namespace
}  // namespace plumbline
