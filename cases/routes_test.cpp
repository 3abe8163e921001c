#include "cases/testing.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

// Each expected value here is worked out by hand from the texts.
namespace plumbline {
namespace {

Json answer_to(const std::string& members) { return ask(Json::parse("{" + members + "}")); }

std::string over_keyframes(const std::string& keyframes, const std::string& progress) {
  return R"("op":"interpolate","keyframes":[)" + keyframes + R"(],"progress":)" + progress;
}

TEST(Keyframes, InterpolateTheTwoThatTheProgressLiesBetween) {
  const std::string three = R"j({"offset":0,"value":"scale(1)"},{"offset":1,"value":"scale(9)"},
                                {"offset":0.2,"value":"scale(5)"})j";
  for (const auto& [progress, value] : {std::pair{"0.1", "scale(3)"},
                                        {"0.2", "scale(5)"},
                                        {"0.6", "scale(7)"},
                                        {"-0.1", "scale(-1)"},
                                        {"1.2", "scale(10)"}})
    expect_matrix(over_keyframes(three, progress), value);
}

TEST(Keyframes, HaveANeutralOneAtEachEndThatHasNone) {
  const std::string middle = R"j({"offset":0.5,"value":"translateX(40px)","composite":"add"})j";
  for (const char* progress : {"0.25", "0.75"})
    expect_matrix(over_keyframes(middle, progress) + R"j(,"underlying":"scale(2)")j",
                  "scale(2) translateX(20px)");
}

TEST(Keyframes, JumpAtARepeatedOffsetAndHoldBeyondOne) {
  const std::string steps = R"j({"offset":0,"value":"scale(7)"},{"offset":0,"value":"scale(1)"},
      {"offset":0.5,"value":"scale(2)"},{"offset":0.5,"value":"scale(4)"},
      {"offset":1,"value":"scale(6)"},{"offset":1,"value":"scale(8)"})j";
  for (const auto& [progress, value] : {std::pair{"-1", "scale(7)"},
                                        {"0", "scale(1)"},
                                        {"0.5", "scale(4)"},
                                        {"0.75", "scale(5)"},
                                        {"1", "scale(8)"},
                                        {"2", "scale(8)"}})
    expect_matrix(over_keyframes(steps, progress), value);
}

TEST(Keyframes, AreRefusedWhereTheyAreAmbiguous) {
  const std::string one = R"j({"offset":1,"value":"scale(2)"})j";
  for (const std::string& members :
       {over_keyframes(one, "0.5") + R"(,"from":"none")",
        over_keyframes(one, "0.5") + R"(,"via":"transition")", over_keyframes(R"({"value":"none"})", "0.5"),
        over_keyframes(R"({"offset":50,"value":"none"})", "0.5")})
    EXPECT_THROW(answer_to(members), QueryError) << members;
  EXPECT_FALSE(answer_to(over_keyframes(one + R"(,{"offset":1,"value":"bogus"})", "0.1"))["valid"].is_true());
}

TEST(Transitions, StartAgainFromWhereTheyWereInterrupted) {
  const std::string first = between("rotate(0deg)", "rotate(400deg)", 0.5);
  expect_matrix(first + R"j(,"interrupt":{"to":"rotate(-200deg)","progress":0.25})j", "rotate(100deg)");
  expect_matrix(first + R"(,"interrupt":{"to":"none","progress":0.75})", "rotate(50deg)");
  EXPECT_TRUE(answer_to(first + R"j(,"interrupt":{"to":"rotate(400deg)","progress":0.1})j").has("undefined"));
  const std::string unmoved =
      R"("op":"interpolate","property":"scale","from":"none","to":"2","progress":0,"via":"transition")";
  EXPECT_TRUE(answer_to(unmoved + R"(,"interrupt":{"to":"none","progress":0.5})").has("undefined"));
  EXPECT_FALSE(answer_to(unmoved + R"(,"interrupt":{"to":"3","progress":0.5})").has("undefined"));
}

TEST(Transitions, CanEndAtTheAttribute) {
  expect_matrix(
      between("translate(10px) rotate(0deg)", "translate(30) rotate(400)", 0.5) + R"(,"via":"to-attribute")",
      "translate(20px) rotate(200deg)");
}

TEST(OffsetPath, IsUndefinedWhereTheTextsGiveNoAnchor) {
  const auto is_undefined = [](const std::string& style) {
    return answer_to(R"j("op":"element","style":{"offset-path":"path('M0 0H9')")j" + style + "}")
        .has("undefined");
  };
  EXPECT_FALSE(is_undefined(R"(,"padding":"4px")"));
  EXPECT_FALSE(is_undefined(R"(,"transform-box":"content-box")"));
  EXPECT_TRUE(is_undefined(R"(,"padding":"4px","transform-box":"content-box")"));
  EXPECT_TRUE(is_undefined(R"(,"display":"table-cell")"));
}

TEST(RotateProperty, SlerpsEitherWayRoundUnderItsReadings) {
  const auto angle_under = [](const char* assignment) {
    const Json query = Json::parse(
        R"({"op":"interpolate","property":"rotate","from":"x 0.001deg","to":"z 300deg","progress":0.5})");
    return std::lround(std::acos(ask(query, reading(assignment))["matrix"].at(0).to_double()) * 180 / M_PI);
  };
  EXPECT_EQ(angle_under("rotate-slerp=matrices"), 30);
  EXPECT_EQ(angle_under("rotate-slerp=angles"), 150);
  EXPECT_EQ(angle_under("rotate-slerp=shorter-arc"), 30);
}

TEST(MathFunctions, KeepTheSignOfAZero) {
  for (const auto& [value, meant] : {std::pair{"rotate(calc(atan2(0, -1 * 0) / 2))", "rotate(90deg)"},
                                     {"rotate(calc(atan2(0 / -3, -1) / 2))", "rotate(-90deg)"},
                                     {"rotate(atan2(0, 2 * 0))", "rotate(0deg)"},
                                     {"scale(sign(1 / (0 * -2 - 0)))", "scale(-1)"},
                                     {"scale(sign(1 / (0 * -2 + 0)))", "scale(1)"},
                                     {"scale(sign(pow(-1 * 0, -3)))", "scale(-1)"}}) {
    const Json answer = ask(Json::object({{"op", "compute"}, {"value", value}}), {}, 12);
    EXPECT_EQ(answer["matrix"], matrix_of(meant)) << value;
    EXPECT_FALSE(answer.has("undefined")) << value;
  }
  for (const char* open : {"scale(sign(1 / -0))", "scale(sign(1 / (0.3 - 0.1 - 0.2)))"})
    EXPECT_TRUE(ask(Json::object({{"op", "compute"}, {"value", open}})).has("undefined")) << open;
}

TEST(MathFunctions, RoundAsALineWidth) {
  for (const auto& [arguments, length] : {std::pair{"2.8px", "2px"},
                                          {"-0.2px", "-1px"},
                                          {"0px", "0px"},
                                          {"3.4px, 2px", "4px"},
                                          {"0.4px, 3px", "3px"}}) {
    EXPECT_EQ(matrix_of(std::string("translate(round(line-width, ") + arguments + "))"),
              matrix_of(std::string("translate(") + length + ")"));
  }
  EXPECT_TRUE(matrix_of("scale(round(line-width, 2))").is_null());
}

TEST(NewerSyntax, MayBeRefusedByAnEngineThatLacksIt) {
  for (const char* value : {"revert-rule", "translate(round(line-width, 2px))"}) {
    const Expectation expected = expectation({.op = Op::parse, .value = value}, {});
    EXPECT_TRUE(expected.accept.front().has_value()) << value;
    EXPECT_TRUE(std::ranges::any_of(expected.accept, [](const Answer& each) { return !each.has_value(); }))
        << value;
  }
}

TEST(ResolvedValue, MustBeAMatrixFunctionWhereItIsCertainly2d) {
  const auto form = [](const std::string& members) {
    return expectation(read_query(Json::parse("{" + members + "}")), {}).accept.front().form;
  };
  EXPECT_EQ(form(R"j("op":"compute","value":"translate3d(1px, 2px, 0px) rotateZ(10deg)")j"), "matrix(");
  EXPECT_EQ(form(between("rotate(10deg) scale(2)", "none", 0.3)), "matrix(");
  EXPECT_EQ(form(between("rotate(10deg)", "scale(2)", 0.3)), "");
}

TEST(MatrixInterface, TransformsAPointWithoutDividing) {
  const std::string start =
      R"j("op":"matrix-api","value":"perspective(10px) translate(4px) scale(2)","calls":)j";
  EXPECT_EQ(answer_to(start + R"([["transformPoint",1,2,5]])")["point"].str(), R"(["6","4","5","0.5"])");
  EXPECT_EQ(answer_to(start + R"([["transformPoint",1,2,0,0]])")["point"].str(), R"(["2","4","0","0"])");
  EXPECT_THROW(answer_to(start + R"([["transformPoint"],["inverse"]])"), QueryError);
}

TEST(MatrixInterface, ChangesItsReceiverOnlyThroughSelfMethods) {
  const std::string start = R"j("op":"matrix-api","value":"scale(2)","calls":)j";
  expect_matrix(start + R"([["rotate",30],["receiver"]])", "scale(2)");
  expect_matrix(start + R"([["rotateSelf",30],["receiver"]])", "scale(2) rotate(30deg)");
}

TEST(BaseValue, ChangesTheAttribute) {
  const std::string start = R"j("op":"svg-transform","value":"scale(2) translate(5)","calls":)j";
  expect_matrix(start + R"j([["insertItemBefore","skewX(9)",1],["removeItem",0]])j",
                "skewX(9deg) translate(5px)");
  expect_matrix(start + R"([["consolidate"],["setRotate",0,90,1,0]])", "translate(1px, -1px) rotate(90deg)");
  expect_matrix(start + R"j([["clear"]],"style":{"transform":"scale(3)"})j", "scale(3)");
  EXPECT_THROW(answer_to(start + R"([["removeItem",2]])"), QueryError);
}

TEST(AnimatedValue, IncludesACssAnimationUnderOneReading) {
  const std::string query =
      R"j("op":"svg-transform","value":"scale(2)","read":"animVal","animation":{"to":"scale(4)","progress":0.5})j";
  expect_matrix(query, "scale(3)");
  expect_matrix(query, "scale(2)", reading("anim-val=attribute"));
}

TEST(PresentationAttributes, AreAnimatedByAnimateAndSet) {
  const std::string start =
      R"("op":"interpolate","property":"perspective","from":"100px","to":"300px","progress":0.25,"via":)";
  EXPECT_EQ(answer_to(start + R"("animate-element")")["resolved"].text(), "150px");
  EXPECT_EQ(answer_to(start + R"("set-element")")["resolved"].text(), "300px");
}

TEST(NewerSyntax, IsNeitherValidNorInvalid) {
  for (
      const char* members :
      {R"j("op":"parse","value":"rotate(--half(90deg))")j",
       R"j("op":"compute","property":"scale","value":"-moz-calc(1 + 1)")j",
       R"j("op":"compute","property":"perspective-origin","value":"block-end inline-start")j",
       R"j("op":"interpolate","from":"none","to":"transform-interpolate(50%, 0: none, 1: scale(2))","progress":0.5)j",
       R"j("op":"element","style":{"translate":"calc(1px * random-item(--k, 1, 2))"})j"}) {
    const Json answer = answer_to(members);
    EXPECT_FALSE(answer.has("valid")) << members;
    EXPECT_TRUE(answer["undefined"].text().starts_with("Plumbline cannot judge")) << members;
  }
  EXPECT_EQ(answer_to(R"j("op":"parse","value":"rotat(90deg)")j")["valid"].text(), "false");
  EXPECT_EQ(answer_to(R"j("op":"parse","property":"transform-origin","value":"x-start")j")["valid"].text(),
            "false");
}

TEST(TypedOm, HasNoMatrixForAPercentageAtEitherEnd) {
  const auto is_open = [](const std::string& members) {
    return answer_to(members + R"(,"via":"typed-om")").has("undefined");
  };
  EXPECT_TRUE(is_open(between("rotate(5deg) translateY(calc(10% + 1px))", "scale(3)", 0.25)));
  EXPECT_TRUE(is_open(R"j("op":"compute","value":"translate(0%)")j"));
  EXPECT_FALSE(is_open(between("scale(50%)", "translateY(4px)", 0.25)));
}

TEST(MatrixInterface, WritesItselfByItsFlagAndKnowsTheIdentity) {
  const auto after = [](const std::string& value, const std::string& calls) {
    return answer_to(R"("op":"matrix-api","value":")" + value + R"(","calls":[)" + calls + "]");
  };
  EXPECT_EQ(after("scale(2, 3)", R"(["toString"])")["resolved"].text(), "matrix(2, 0, 0, 3, 0, 0)");
  EXPECT_EQ(after("translateZ(0)", R"(["toString"])")["resolved"].text(),
            "matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)");
  EXPECT_EQ(after("scale(0)", R"(["inverse"],["toString"])")["throws"].text(), "InvalidStateError");
  EXPECT_TRUE(after("translateZ(0)", R"(["isIdentity"])")["isIdentity"].is_true());
  EXPECT_EQ(after("none", R"(["set","m34",1],["isIdentity"])")["isIdentity"].text(), "false");
}

TEST(SvgAttribute, NamesTheRuleWhereSvg11Differs) {
  const auto differs = [](const char* value) {
    const Needs needs = needs_of({.op = Op::svg_transform, .value = value}, {});
    return std::ranges::count(needs.rules, "svg.separators") > 0;
  };
  for (const char* value :
       {"scale(2-3)", "scale(.5.5)", "scale(2)rotate(4)", "scale(2), ,rotate(4)", "scale(2.)"})
    EXPECT_TRUE(differs(value)) << value;
  for (const char* value : {"scale( 2 , -3 )", "scale(2) ,rotate(4) ", "scale(2,,3)", "scale(2),"})
    EXPECT_FALSE(differs(value)) << value;
}

Json answer_to_boxes(const std::string& children) {
  return answer_to(R"("op":"scene","size":[80,80],"root":{"rect":[0,0,80,80],"children":[)" + children +
                   "]}");
}

TEST(WillChange, HasTheSideEffectsOfContentVisibilityAndAMaskBorder) {
  const auto child_of = [](const std::string& property, const std::string& style) {
    return answer_to_boxes(R"({"rect":[10,10,40,40],"color":"red","style":{"will-change":")" + property +
                           R"("},"children":[{"rect":[5,5,20,20],"color":"blue","style":{)" + style + "}}]}");
  };
  EXPECT_EQ(child_of("content-visibility", R"("position":"fixed")")["boxes"].at(2)["bounds"].at(0).text(),
            "15");
  EXPECT_EQ(child_of("color", R"("position":"fixed")")["boxes"].at(2)["bounds"].at(0).text(), "5");
  EXPECT_EQ(child_of("mask-border-source", R"("z-index":"-1")")["fragments"].at(0)["box"].text(), "1");
  EXPECT_EQ(child_of("color", R"("z-index":"-1")")["fragments"].at(0)["box"].text(), "2");
}

TEST(HiddenBack, WithNoTransformLeavesItsChildrenOpenInAContextToo) {
  const auto is_open = [](const std::string& more) {
    return answer_to_boxes(
               R"j({"rect":[0,0,70,70],"style":{"rotate":"y 200deg","transform-style":"preserve-3d"},"children":[
        {"rect":[5,5,50,50],"style":{"backface-visibility":"hidden")j" +
               more + R"(},"children":[{"rect":[0,0,40,40],"color":"red"}]}]})")
        .has("undefined");
  };
  EXPECT_TRUE(is_open(""));
  EXPECT_FALSE(is_open(R"j(,"transform":"scale(1)")j"));
}

}  // namespace
}  // namespace plumbline
