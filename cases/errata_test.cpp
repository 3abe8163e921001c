#include "cases/testing.hpp"
#include "oracle/query/oracle.hpp"

// Each expected value here is what the faulty passage gives when its steps are worked by hand.
namespace plumbline {
namespace {

Settings in_2012_with(std::string_view assignment) {
  Settings settings = reading(assignment);
  settings.profile = Profile::draft_2012;
  return settings;
}

TEST(Errata, AHalfTurnTakesPositiveSigns) {
  const std::string query = between("scale(1)", "rotate3d(2, -1, 2, 180deg)", 0.5);
  expect_matrix(query, "rotate3d(2, -1, 2, 90deg)");
  expect_matrix(query, "rotate3d(2, 1, 2, 90deg)", reading("half-turn=letter"));
}

TEST(Errata, ARecomposedRotationTurnsBackwardsAlsoAtTheEnds) {
  const Settings letter = reading("recomposition-3d=letter");
  expect_matrix(between("translateZ(8px)", "rotateY(40deg)", 0.25), "translateZ(6px) rotateY(-10deg)",
                letter);
  expect_matrix(between("translateZ(8px)", "rotateY(40deg)", 1), "rotateY(-40deg)", letter);
}

TEST(Errata, ARecomposedTranslationIsMultipliedByTheResidual) {
  Settings settings = reading("matrix-2d=residual");
  // The residual's columns are (1, 0) and (0.6, 0.8).
  const std::string query = between("matrix(1, 0, 3, 4, 10, 50)", "matrix(1, 0, 3, 4, 10, 50)", 0.5);
  expect_matrix(query, "matrix(1, 0, 3, 4, 10, 50)", settings);
  settings.pin("recomposition-2d=letter");
  expect_matrix(query, "matrix(1, 0, 3, 4, 40, 40)", settings);
}

TEST(Errata, ABoxOutsideAContextNeverShowsItsBack) {
  const auto is_visible = [](const std::string& transform_style, const Settings& settings) {
    return ask(Json::parse(
                   R"j({"op":"scene","size":[40,40],"root":{"rect":[0,0,40,40],"style":{"transform-style":")j" +
                   transform_style + R"j("},"children":[{"rect":[5,5,30,30],"color":"red",
                           "style":{"transform":"rotateX(170deg)","backface-visibility":"hidden"}}]}})j"),
               settings)["boxes"]
        .at(1)["visible"]
        .is_true();
  };
  EXPECT_FALSE(is_visible("flat", {}));
  EXPECT_TRUE(is_visible("flat", reading("lone-back=letter")));
  EXPECT_FALSE(is_visible("preserve-3d", reading("lone-back=letter")));
}

TEST(Errata, The2012DraftTransposesRotate3dAndLosesReflections) {
  expect_matrix(R"j("op":"compute","value":"rotate3d(0, 0, 1, 25deg) rotateZ(5deg)")j", "rotate(-20deg)",
                in_2012_with("rotate3d-2012=letter"));
  const std::string query = between("matrix(2, 0, 1, -2, 0, 0)", "matrix(2, 0, 1, -2, 0, 0)", 0.5);
  expect_matrix(query, "matrix(2, 0, 1, -2, 0, 0)", in_2012_with("unmatrix-2012=mended"));
  expect_matrix(query, "matrix(2, 0, 1, 2, 0, 0)", in_2012_with("unmatrix-2012=unflipped"));
  expect_matrix(query, "skewX(0.5rad) scale(2)", in_2012_with("unmatrix-2012=letter"));
}

// The runs of a query share their work, and an erratum takes another way through an endpoint.
TEST(Errata, EachReadingGivesTheSameAmongOthersAsItDoesAlone) {
  for (const char* to : {"rotate(30deg)", "rotateY(50deg) translateX(7px)", "skewX(20deg) translateY(3px)"}) {
    for (const double progress : {0.0, 0.4, 1.0}) {
      const Query query = read_query(Json::parse(
          "{" + between("translateX(20px) scale(2)", to, progress) +
          R"j(,"via":"transition","interrupt":{"to":"translateZ(20px) rotate(5deg)","progress":0.5}})j"));
      for (const Answer& among_others : answers(query, {}, {})) {
        Settings alone{.readings = among_others.readings};
        alone.pinned.fill(true);
        EXPECT_EQ(among_others.text, answers(query, alone, {}).front().text) << among_others.reading;
      }
    }
  }
}

}  // namespace
}  // namespace plumbline
