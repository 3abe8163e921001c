#include <gtest/gtest.h>

#include <cmath>
#include "cases/selection.hpp"
#include "harness/judge/judge.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

std::vector<Case> cases_of(const std::string& rule) {
  std::vector<Case> cases;
  for (const CaseSource& source : CaseStream({.rule_globs = {rule}, .count = 40}, {}).take(40))
    cases.push_back(source.build());
  return cases;
}

Image drawn(const Case& subject, const char* deviation = nullptr, double scale = 1) {
  Settings settings{.device_scale = scale};
  if (deviation != nullptr) settings.deviations = {deviation_named(deviation)};
  return rasterize(in_device_pixels(draw(subject.query, settings, {}).picture, scale));
}

Judgement judged(const Case& subject, const Image& image, double scale = 1) {
  return judge(subject, {Json::object(), {}, image}, {{.device_scale = scale}}, false);
}

long differing_pixels(const Image& a, const Image& b) {
  long count = 0;
  for (std::size_t index = 0; index < a.values.size(); ++index)
    count += a.values[index] != b.values[index] ? 1 : 0;
  return count;
}

class SceneJudgeAtScale : public testing::TestWithParam<double> {};
INSTANTIATE_TEST_SUITE_P(Scales, SceneJudgeAtScale, testing::Values(1, 1.5, 2));

TEST_P(SceneJudgeAtScale, FailsEachWrongWayOfDrawing) {
  const double scale = GetParam();
  for (const auto& [rule, deviation] : {std::pair{"sort.intersection", "sorted-by-centre"},
                                        {"sort.cycle", "sorted-by-centre"},
                                        {"clip.wholly-behind", "negative-w-divided"},
                                        {"backface.context", "backface-ignored"},
                                        {"context.grouping", "grouping-ignored"}}) {
    int failed = 0;
    for (const Case& subject : cases_of(rule)) {
      const Image wrong = drawn(subject, deviation, scale);
      const Verdict verdict = judged(subject, wrong, scale).verdict;
      failed += verdict == Verdict::fail ? 1 : 0;
      // The mistake does not show in every scene, but wherever it plainly does it must not pass.
      EXPECT_TRUE(verdict != Verdict::pass ||
                  differing_pixels(wrong, drawn(subject, nullptr, scale)) < std::lround(700 * scale * scale))
          << subject.id;
    }
    EXPECT_GE(failed, 8) << deviation;
  }
}

TEST_P(SceneJudgeAtScale, PassesTheReferenceButNotAShiftedOrBlankOne) {
  const double scale = GetParam();
  const auto shift = static_cast<int>(std::ceil(3 * scale));
  for (const char* rule :
       {"sort.intersection", "sort.translucent", "context.perspective", "paint.transform"}) {
    for (const Case& subject : cases_of(rule)) {
      const Image right = drawn(subject, nullptr, scale);
      const Image blank(right.width, right.height, {255, 255, 255});
      Image shifted = blank;
      for (int y = 0; y < right.height; ++y)
        std::copy_n(&right.at(0, y), right.width - shift, &shifted.at(shift, y));
      EXPECT_EQ(judged(subject, right, scale).verdict, Verdict::pass) << subject.id;
      EXPECT_EQ(judged(subject, shifted, scale).verdict, Verdict::fail) << subject.id;
      EXPECT_EQ(judged(subject, blank, scale).verdict, Verdict::fail) << subject.id;
    }
  }
}

TEST(SceneJudge, SnapsABorderToDevicePixels) {
  const Case subject =
      Case::of(Json::parse(R"({"id":"s","op":"scene","size":[40,40],"root":{"rect":[10,10,20,20],
    "color":"#0000ff","style":{"border":"3px solid #ff0000"}}})"),
               nullptr);
  // The box starts at pixel 15, and 4.5 pixels of border become 4.
  const Image image = drawn(subject, nullptr, 1.5);
  EXPECT_EQ(image.width, 60);
  EXPECT_EQ(image.at(14, 30), (Pixel{255, 255, 255}));
  EXPECT_EQ(image.at(18, 30), (Pixel{255, 0, 0}));
  EXPECT_EQ(image.at(19, 30), (Pixel{0, 0, 255}));
}

TEST(SceneJudge, SaysWhatIsWrongInWords) {
  const Case subject =
      Case::of(Json::parse(R"j({"id":"s","op":"scene","size":[40,40],"root":{"rect":[0,0,40,40],
    "style":{"transform-style":"preserve-3d"},"children":[
    {"name":"red","rect":[5,5,30,30],"color":"#ff0000","style":{"transform":"translateZ(5px)"}},
    {"name":"blue","rect":[5,5,30,30],"color":"#0000ff","style":{"transform":"translateZ(1px)"}}]}})j"),
               nullptr);
  EXPECT_TRUE(
      judged(subject, drawn(subject, "not-sorted")).reason.starts_with("red should be in front of blue at"));
}

Case beside_a_plate(const std::string& box) {
  return Case::of(Json::parse(R"({"id":"s","op":"scene","size":[60,60],"root":{"rect":[0,0,60,60],
    "style":{"transform-style":"preserve-3d"},"children":[{"rect":[0,45,60,15],"color":"black"},)" +
                              box + "]}}"),
                  nullptr);
}

Verdict with_red_pixel(const Case& subject, int x, int y) {
  Image image = drawn(subject);
  image.at(x, y) = {255, 0, 0};
  return judged(subject, image).verdict;
}

TEST(SceneJudge, AllowsAHairlineAlongAPlaneThatIsSeenEdgeOnButNotForASingularOne) {
  const auto turned = [](const std::string& transform) {
    return beside_a_plate(R"({"rect":[10,10,20,20],"color":"red","style":{"transform":")" + transform +
                          R"("}})");
  };
  EXPECT_EQ(with_red_pixel(turned("rotateX(90deg)"), 20, 20), Verdict::pass);
  EXPECT_EQ(with_red_pixel(turned("rotateX(90deg)"), 20, 24), Verdict::fail);
  EXPECT_EQ(with_red_pixel(turned("scaleY(0)"), 20, 20), Verdict::fail);
}

TEST(SceneJudge, TakesABoxThatPassesThroughTheViewerAsNoEvidence) {
  const auto floor = [](const std::string& transform) {
    return beside_a_plate(R"({"rect":[10,10,20,20],"color":"red","style":{"transform":")" + transform +
                          R"("}})");
  };
  // In single precision the cosine of 90° is -4e-8, and the viewer is then just off the box.
  EXPECT_EQ(with_red_pixel(floor("perspective(5px) rotateX(90deg)"), 20, 24), Verdict::skip);
  EXPECT_EQ(with_red_pixel(floor("perspective(50px) rotateX(90deg)"), 20, 24), Verdict::fail);
}

TEST(SceneJudge, LetsABackgroundColourShowOnlyAtTheEdgeOfAGradient) {
  const Case subject = beside_a_plate(
      R"j({"rect":[10,10,20,20],"color":"red","style":{"background-image":"linear-gradient(blue, navy)"}})j");
  EXPECT_EQ(with_red_pixel(subject, 29, 20), Verdict::pass);
  EXPECT_EQ(with_red_pixel(subject, 20, 20), Verdict::fail);
}

TEST(SceneJudge, TakesASliverAsNoEvidence) {
  const Case subject = Case::of(Json::parse(R"j({"id":"s","op":"scene","size":[40,40],
    "root":{"rect":[5,5,30,30],"color":"#ff0000","style":{"transform":"rotateY(89deg)"}}})j"),
                                nullptr);
  EXPECT_EQ(judged(subject, drawn(subject)).verdict, Verdict::skip);
}

TEST(SceneJudge, LetsThePageShowThroughOnlyAtTheRimOfTheCanvas) {
  const Case subject = Case::of(Json::parse(R"j({"id":"s","op":"scene","size":[40,40],
    "root":{"rect":[-50,-50,140,140],"color":"blue","style":{"transform":"rotate(20deg)"}}})j"),
                                nullptr);
  const auto with_pixel = [&](int x, int y, const Pixel& color) {
    Image image = drawn(subject);
    image.at(x, y) = color;
    return judged(subject, image).verdict;
  };
  EXPECT_EQ(with_pixel(0, 39, {200, 200, 255}), Verdict::pass);
  EXPECT_EQ(with_pixel(20, 0, {200, 200, 255}), Verdict::pass);
  EXPECT_EQ(with_pixel(20, 1, {200, 200, 255}), Verdict::fail);
  EXPECT_EQ(with_pixel(20, 0, {0, 0, 0}), Verdict::fail);
}

TEST(SceneJudge, TellsAFailureUnderTheNearestReading) {
  const Case subject = Case::of(Json::parse(R"j({"id":"s","op":"scene","size":[128,128],
    "root":{"rect":[30,30,50,50],"color":"blue",
            "animation":{"from":"translateX(9px)","to":"skewY(70deg)","progress":0.5}}})j"),
                                nullptr);
  Settings residual;
  residual.pin("matrix-2d=residual");
  Image image = rasterize(draw(subject.query, residual, residual.readings).picture);
  ASSERT_EQ(judged(subject, image).verdict, Verdict::contested);
  image.at(124, 4) = {0, 0, 0};
  const Judgement judgement = judged(subject, image);
  EXPECT_EQ(judgement.reading, "matrix-2d=residual");
  EXPECT_TRUE(judgement.reason.ends_with("; 1 wrong pixel")) << judgement.reason;
}

TEST(SceneJudge, LetsTwoClosePlanesSortEitherWayAmongManyAsAmongFew) {
  for (const int bystanders : {0, 30}) {
    const auto with_red_at = [&](const std::string& depth) {
      std::string boxes = R"j({"rect":[5,5,30,30],"color":"blue","style":{"translate":"0 0 3px"}},
        {"rect":[5,5,30,30],"color":"red","style":{"translate":"0 0 )j" +
                          depth + R"j("}})j";
      for (int index = 0; index < bystanders; ++index)
        boxes += R"j(,{"rect":[50,5,4,4],"color":"lime","style":{"translate":"0 0 )j" +
                 std::to_string(9 + 5 * index) + R"j(px"}})j";
      return with_red_pixel(beside_a_plate(boxes), 20, 20);
    };
    EXPECT_EQ(with_red_at("2.99px"), Verdict::pass) << bystanders;
    EXPECT_EQ(with_red_at("2px"), Verdict::fail) << bystanders;
  }
}

}  // namespace
}  // namespace plumbline
