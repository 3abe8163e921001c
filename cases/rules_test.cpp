#include <gtest/gtest.h>

#include <algorithm>

#include "cases/testing.hpp"
#include "oracle/limits.hpp"

// Each expected value here is worked out by hand from the texts.
namespace plumbline {
namespace {

constexpr Profile draft = Profile::draft_2012;

std::string text(const char* op, const char* property, const std::string& value,
                 const Settings& settings = {}) {
  const Json answer = ask(Json::object({{"op", op}, {"property", property}, {"value", value}}), settings);
  return answer["valid"].is_true() ? answer["serialized"].text() + answer["resolved"].text() : "invalid";
}

bool is_decomposable(const char* value) {
  return ask(Json::object({{"op", "decompose"}, {"value", value}}))["decomposable"].is_true();
}

TEST(Rules, DecideSingularityWithNoThreshold) {
  EXPECT_TRUE(is_decomposable("matrix(1, 1, 1, 1.0000000000000000000000000000000000000001, 0, 0)"));
  EXPECT_TRUE(is_decomposable("scale(1e-400) rotate(20deg)"));
  EXPECT_FALSE(is_decomposable("rotate(30deg) scale(1, 0) rotate(20deg)"));
  EXPECT_FALSE(is_decomposable("skew(20deg, 70deg)"));
  EXPECT_FALSE(is_decomposable("perspective(300px) translateZ(300px)"));
}

TEST(Rules, KnowTheZerosOfTurnsInThePlaneWithoutAssuming) {
  // The ends are half turns about x and about y, and a quarter of the way the axis has moved by 22.5°.
  const std::string mirrors = between("scale(-1, 1)", "matrix(1, 0, 0, -1, 0, 0)", 0.25);
  expect_matrix(mirrors, "rotate(45deg) scale(-1, 1)", reading("matrix-2d=as-3d"));
  EXPECT_FALSE(ask(Json::parse("{" + mirrors + "}"), reading("matrix-2d=as-3d")).has("assumed"));

  const Json parts =
      ask(Json::object({{"op", "decompose"},
                        {"value", "translate(10px, 20px) perspective(100px) rotate(20deg) skewX(30deg)"}}),
          {}, 6);
  EXPECT_EQ(parts["quaternion"].str(), R"(["0","0","0.173648","0.984808"])");
  EXPECT_FALSE(parts.has("assumed"));
}

TEST(Rules, LetTheRotatePropertyNameAnAxisThatPointsBackwards) {
  const auto accepts = [](const std::string& members, const std::string& list) {
    const Expectation expected = expectation(read_query(Json::parse("{" + members + "}")), {});
    const Json wanted = ask(Json::object({{"op", "compute"}, {"value", list}}))["matrix"];
    return std::ranges::any_of(expected.accept,
                               [&](const Answer& each) { return to_json(each)["matrix"] == wanted; });
  };
  // From -320° to 120° as numbers, or from 40° to 120° by slerp.
  const std::string property = between("0 -2 0 320deg", "y 120deg", 0.25) + R"(,"property":"rotate")";
  EXPECT_TRUE(accepts(property, "rotateY(-210deg)"));
  EXPECT_TRUE(accepts(property, "rotateY(60deg)"));
  EXPECT_FALSE(accepts(between("rotate3d(0, -2, 0, 320deg)", "rotateY(120deg)", 0.25), "rotateY(-210deg)"));
  EXPECT_FALSE(accepts(between("-1 -1 0 320deg", "1 1 0 120deg", 0.25) + R"(,"property":"rotate")",
                       "rotate3d(1, 1, 0, -210deg)"));
}

TEST(Rules, ReadCssAsTyped) {
  EXPECT_EQ(text("parse", "transform", R"(/*a*/R\6f TATE( +1E1DEG )translatex(.5Px)"),
            "rotate(10deg) translateX(0.5px)");
  for (const char* value : {"rotate (1deg)", "translate(1 px)", "scale(1.)", "translate(1\\25)", "scale(2))",
                            "translateZ(0%)", ""}) {
    EXPECT_EQ(text("parse", "transform", value), "invalid") << value;
  }
}

TEST(Rules, SimplifyAndEvaluateMathFunctions) {
  EXPECT_EQ(text("parse", "translate", "calc(2 * (1in - 5%) + 1em)"), "calc(-10% + 1em + 192px)");
  EXPECT_EQ(text("compute", "translate", "min(1em, 10%, 20px)"), "min(16px, 10%)");
  EXPECT_EQ(text("compute", "scale", "mod(-7, 3) rem(-7, 3) round(to-zero, -7, 3)"), "2 -1 -6");
  EXPECT_EQ(text("compute", "scale", "pow(2, 10) log(8, 2) hypot(3, 4)"), "1024 3 5");
  EXPECT_EQ(text("compute", "rotate", "calc(atan2(-1px, -1px) + acos(0.5) + atan(infinity))"), "15deg");
  EXPECT_EQ(text("compute", "scale", "calc(NaN) calc(6px / 2px)"), "0 3");
  for (const char* value : {"calc(1px+2px)", "calc(1px + 2)", "calc(1px * 1px)", "sin(1px)"})
    EXPECT_EQ(text("parse", "translate", value), "invalid");
}

// CSS Values 4, §10.5.1 gives NaN for each of these, and a NaN that reaches the top becomes 0.
TEST(Rules, GiveNanWhereCGivesANumber) {
  for (const std::string value :
       {"pow(1, infinity)", "pow(-1, infinity)", "pow(1, -infinity)", "log(8, 1)", "log(1, 1)"})
    EXPECT_EQ(text("compute", "scale", value), "0") << value;
  EXPECT_EQ(text("compute", "scale", "pow(infinity, 0)"), "1");
}

TEST(Rules, FollowTheLawsWhereTheTextsErr) {
  expect_matrix(between("scale(1)", "rotate3d(1, -1, 0, 180deg)", 0.25), "rotate3d(1, -1, 0, 45deg)");
  expect_matrix(between("scale(1) rotateX(170deg)", "translateX(0) rotateX(-170deg)", 0.25),
                "rotateX(85deg)");
  expect_matrix(between("matrix(1, 0, 1, 1, 10, 20)", "matrix(1, 0, 1, 1, 10, 20)", 0.5),
                "matrix(1, 0, 1, 1, 10, 20)", reading("matrix-2d=residual"));
}

TEST(Rules, GiveEachReadingOfAChoicePoint) {
  const std::string mirrors = between("scale(-1, 1)", "matrix(1, 0, 0, -1, 0, 0)", 0.25);
  expect_matrix(mirrors, "scale(-0.5, 0.5)");
  expect_matrix(mirrors, "rotate(45deg) scale(-1, 1)", reading("matrix-2d=as-3d"));
  expect_matrix(mirrors, "rotate(-135deg) scale(1, -1)", reading("matrix-2d=residual"));
  EXPECT_EQ(ask(Json::parse("{" + mirrors + "}"))["alternatives"].size(), 2U);

  const std::string tail = between("translateX(10px) scale(0)", "translateX(20px) rotate(10deg)", 0.25);
  expect_matrix(tail, "translateX(10px) scale(0)");
  expect_matrix(tail, "translateX(12.5px) scale(0)", reading("discrete-scope=remainder"));
  expect_matrix(between("perspective(2px)", "perspective(1px)", 2), "perspective(1px)");
  expect_matrix(between("perspective(2px)", "perspective(1px)", 2),
                "matrix3d(1,0,0,0,0,1,0,0,0,0,1,-1.5,0,0,0,1)", reading("perspective-range=free"));
  expect_matrix(between("rotate3d(0, 0, 0, 9deg)", "rotateX(400deg)", 0.5), "rotateX(200deg)");
  expect_matrix(between("rotate3d(0, 0, 0, 9deg)", "rotateX(400deg)", 0.5), "rotateX(20deg)",
                reading("zero-axis=matrix"));

  const std::string doubled = "matrix3d(2,0,0,0,0,2,0,0,0,0,2,0,0,0,0,2)";
  expect_matrix(between(doubled, "scale(3)", 0), "none");
  expect_matrix(between(doubled, "scale(3)", 0), doubled, reading("endpoints=exact"));
  const std::string flat = "matrix3d(1,0,0,0,0,1,0,0,0,0,1,0.5,0,0,2,1)";
  expect_matrix(between(flat, "scale(1)", 0.5), "none");
  expect_matrix(between(flat, "scale(1)", 0.5), "matrix3d(1,0,0,0,0,1,0,0,0,0,1,0.25,0,0,1,0.75)",
                reading("singular=decomposed"));
  EXPECT_EQ(text("parse", "transform", "scale(2, 2)", reading("specified-form=shortest")), "scale(2)");
}

TEST(Rules, Compose) {
  expect_matrix(between("scale(2)", "scale(2)", 0) + R"j(,"underlying":"scale(3)","fromComposite":"add")j",
                "scale(6)");
  expect_matrix(between("2", "2", 0) + R"(,"property":"scale","underlying":"3","fromComposite":"accumulate")",
                "scale(4)");
  expect_matrix(between("scale(1)", "scale(2)", 0.5) + R"(,"iteration":2)", "scale(3.5)");
  expect_matrix(R"j("op":"interpolate","underlying":"rotate(10deg)","to":"rotate(30deg)","progress":0.5)j",
                "rotate(20deg)");
}

TEST(Rules, BuildAnElementsMatrix) {
  expect_matrix(
      R"j("op":"element","box":[100,60],"style":{"transform":"skewX(9deg)","scale":"2","rotate":"30deg","translate":"10%",
    "offset-path":"path('M 0 0 L 0 80')","offset-distance":"50%"})j",
      "translate(50px, 30px) translate(10px) rotate(30deg) scale(2) translate(-50px, 10px) rotate(90deg) "
      "skewX(9deg) translate(-50px, -30px)");
  expect_matrix(
      R"j("op":"element","style":{"transform":"translate(100%) scale(2)","transform-box":"fill-box","transform-origin":"0 0",
    "padding":"10px","border-width":"5px"})j",
      "translate(85px, 15px) scale(2) translate(-15px, -15px)");
  expect_matrix(
      R"j("op":"element","svg":{"rect":[10,20,30,40],"strokeWidth":4,"attributes":{"transform":"scale(9)"}},
    "style":{"transform":"scale(2)","transform-box":"border-box"})j",
      "translate(8px, 18px) scale(2) translate(-8px, -18px)");
}

TEST(Rules, ReadAndAnimateTheSvgAttribute) {
  expect_matrix(R"j("op":"svg-transform","value":" rotate (90,10 20),scale(.5.25)")j",
                "translate(30px, 10px) rotate(90deg) scale(0.5, 0.25)");
  expect_matrix(R"j("op":"svg-transform","value":"scale(2) translate(1px)")j", "none");
  expect_matrix(
      R"j("op":"svg-transform","value":"translate(5)","animate":{"type":"scale","by":"3","progress":0.5,"accumulate":"sum","iteration":1})j",
      "translate(5px) scale(4.5)");
}

TEST(Rules, StartATransitionFromTheAttribute) {
  const std::string via = R"(,"via":"attribute")";
  expect_matrix(between("rotate(400)", "rotate(0deg)", 0.5) + via, "rotate(200deg)");
  expect_matrix(between("rotate(400 0 0)", "rotate(0deg)", 0.5) + via, "rotate(20deg)");
}

TEST(Rules, RunTheMatrixInterface) {
  expect_matrix(
      R"j("op":"matrix-api","value":"none","calls":[["rotate",30],["multiply","scale(2)"],["inverse"]])j",
      "scale(0.5) rotate(-30deg)");
  expect_matrix(R"("op":"matrix-api","calls":[["rotate",10,20,30]])",
                "rotateZ(30deg) rotateY(20deg) rotateX(10deg)");
  const Json singular = Json::parse(R"j({"op":"matrix-api","value":"scale(0)","calls":[["inverse"]]})j");
  EXPECT_EQ(ask(singular)["matrix"].at(15).text(), "NaN");
  EXPECT_EQ(ask(singular, {draft})["throws"].text(), "NotSupportedError");
}

TEST(Rules, FollowThe2012DraftWhenAsked) {
  for (const char* value : {"scale(50%)", "perspective(none)", "perspective(0)"})
    EXPECT_EQ(text("parse", "transform", value, {draft}), "invalid");
  EXPECT_EQ(text("parse", "rotate", "1deg", {draft}), "invalid");
  EXPECT_EQ(text("compute", "transform-origin", "bottom 10px right 20px", {draft}), "80px 90px");
  expect_matrix(between("rotate(400deg)", "rotate(0deg) scale(1)", 0.5), "rotate(20deg)", {draft});
  expect_matrix(between("rotate(170deg)", "scale(1) rotate(-170deg)", 0.25), "rotate(85deg)", {draft});
  expect_matrix(R"j("op":"compute","value":"perspective(0.5px)")j",
                "matrix3d(1,0,0,0,0,1,0,0,0,0,1,-2,0,0,0,1)", {draft});
  EXPECT_EQ(text("parse", "transform", "rotateZ(1deg)", {.only_2d = true}), "invalid");
}

TEST(Rules, LeaveOpenWhatTheTextsLeaveOpen) {
  EXPECT_TRUE(ask(Json::object({{"op", "compute"}, {"value", "skewX(90deg)"}})).has("undefined"));
  EXPECT_TRUE(ask(Json::object({{"op", "compute"}, {"value", "translateX(1ex)"}})).has("undefined"));
}

TEST(SvgTransition, StartsFromNoneWhenTheAttributeIsInvalid) {
  const Json query = Json::parse(
      R"j({"op":"interpolate","via":"attribute","from":"scale(2px)","to":"scale(3)","progress":0.5})j");
  EXPECT_EQ(ask(query)["resolved"].text(), "matrix(2, 0, 0, 2, 0, 0)");
}

TEST(Limits, AreNamedInTheRefusal) {
  const auto repeated = [](const std::string& part, int count) {
    std::string whole;
    while (count-- > 0) whole += part;
    return whole;
  };
  for (const std::string& value :
       {"scale(" + repeated("calc(", 100'000), repeated("scale(1)", 1'000'000), repeated("scale(1)", 1001),
        std::string("scale(1e999999999)"), std::string("scale(pow(10, 1e9))"),
        "scale(" + repeated("1", 3000) + ")"}) {
    try {
      static_cast<void>(matrix_of(value));
      ADD_FAILURE() << value.substr(0, 40);
    } catch (const QueryError& error) {
      EXPECT_NE(std::string(error.what()).find("limit"), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace plumbline
