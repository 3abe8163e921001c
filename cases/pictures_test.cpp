#include <fmt/format.h>

#include "cases/testing.hpp"

// Each scene here must look like a plainer one, whose geometry is worked out by hand from the texts.
namespace plumbline {
namespace {

Json scene_with(const std::string& root, const std::string& members = "") {
  return Json::parse(R"({"op":"scene","size":[64,64],)" + members + R"("root":{"rect":[0,0,64,64],)" + root +
                     "}}");
}

std::string boxes(const std::string& list) { return R"("children":[)" + list + "]"; }
std::string shapes(const std::string& list) { return R"("svg":[)" + list + "]"; }

std::string plate(int x, int y, int width, int height, const std::string& color = "red") {
  return fmt::format(R"({{"rect":[{},{},{},{}],"color":"{}"}})", x, y, width, height, color);
}

void expect_picture(const std::string& root, const std::string& plates, const Settings& settings = {}) {
  const auto picture = [&](const std::string& members) {
    return rasterize(draw(read_query(scene_with(members)), settings, settings.readings).picture).values;
  };
  EXPECT_TRUE(picture(root) == picture(boxes(plates))) << root;
}

std::string red_box(const std::string& style) {
  return R"({"rect":[10,10,20,20],"color":"red","style":{)" + style + "}}";
}

TEST(Style, MayBeWrittenWithAliasesVariablesAndPropertiesThatDoNotMatter) {
  for (const char* style :
       {R"j("-webkit-transform":"translateX(8px)","cursor":"pointer","transition":"all 1s")j",
        R"j("--x":"8px","transform":"translateX(var(--x))")j",
        R"j("translate":"var(--missing, 4px)","transform":"translate(20%)")j",
        R"j("position":"relative","left":"12.5%")j"})
    expect_picture(boxes(red_box(style)), plate(18, 10, 20, 20));
  expect_picture(boxes(red_box(R"j("--x":"red","transform":"translateX(var(--x))")j")),
                 plate(10, 10, 20, 20));
}

TEST(Style, HidesABoxButNotAChildThatIsVisibleAgain) {
  expect_picture(R"("color":"blue","style":{"visibility":"hidden"},)" +
                     boxes(plate(40, 0, 9, 9) + "," + red_box(R"("visibility":"visible")")),
                 plate(10, 10, 20, 20));
  expect_picture(R"("style":{"display":"none"},)" + boxes(red_box(R"("visibility":"visible")")), "");
}

// CSS Overflow 3, §3: beside `clip` the other axis stays visible, and beside `scroll` it becomes `auto`.
TEST(Style, ClipsAlongEachAxisAsOverflowSays) {
  const auto clipped = [](const char* value) {
    return boxes(fmt::format(R"({{"rect":[0,0,20,20],"style":{{"overflow-x":"{}"}},{}}})", value,
                             boxes(red_box(R"("scale":"1")"))));
  };
  expect_picture(clipped("clip"), plate(10, 10, 10, 20));
  expect_picture(clipped("scroll"), plate(10, 10, 10, 10));
}

TEST(Style, CutsAMaskOffAtARoundedCorner) {
  expect_picture(R"j("style":{"mask-image":"linear-gradient(black, black)","border-radius":"50%"},)j" +
                     boxes(plate(0, 0, 8, 8) + "," + plate(20, 20, 9, 9)),
                 plate(20, 20, 9, 9));
}

TEST(Flow, IsPaintedUnderATransformedBoxInIt) {
  const auto two = [](const std::string& style) {
    return boxes(red_box(R"("position":"static")" + style) +
                 R"(,{"rect":[20,10,20,20],"color":"blue","style":{"position":"static"}})");
  };
  expect_picture(two(""), plate(10, 10, 20, 20) + "," + plate(20, 10, 20, 20, "blue"));
  expect_picture(two(R"(,"scale":"1")"), plate(20, 10, 20, 20, "blue") + "," + plate(10, 10, 20, 20));
}

TEST(Backface, OfAFlipCardHidesTheContentOfItsFace) {
  const auto face = [](const char* angle, const std::string& content) {
    return fmt::format(
        R"({{"rect":[0,0,64,64],"style":{{"backface-visibility":"hidden","rotate":"y {}"}},{}}})", angle,
        boxes(content));
  };
  expect_picture(
      R"("style":{"transform-style":"preserve-3d","rotate":"y 180deg"},)" +
          boxes(face("180deg", plate(4, 4, 9, 9)) + "," + face("0deg", plate(30, 30, 9, 9, "blue"))),
      plate(4, 4, 9, 9));
}

TEST(WillChange, FlattensOnlyUnderThatReading) {
  const std::string root = R"("style":{"transform-style":"preserve-3d","will-change":"top, opacity"},)" +
                           boxes(red_box(R"("translate":"0 0 1px")") + "," + plate(10, 10, 20, 20, "blue"));
  expect_picture(root, plate(10, 10, 20, 20));
  expect_picture(root, plate(10, 10, 20, 20, "blue"), reading("will-change=flattens"));
}

TEST(Animations, OfOneBoxAreCompositedInOrder) {
  expect_picture(boxes(R"j({"rect":[10,10,20,20],"color":"red","animation":[
      {"from":"none","to":"translateX(20px)","progress":0.5},
      {"to":"translateY(40px)","toComposite":"add","progress":1},
      {"property":"scale","from":"1","to":"0","progress":0.5}]})j"),
                 plate(20, 35, 10, 10));
}

TEST(Shapes, ArePlacedByUseAndByAViewBox) {
  expect_picture(
      shapes(R"j({"element":"use","rect":[3,4,0,0],"attributes":{"transform":"scale(2)"},"children":[)j" +
             plate(1, 1, 5, 5) + "]}"),
      plate(8, 10, 10, 10));
  const auto fitted = [](const char* fit) {
    return shapes(fmt::format(
        R"({{"element":"svg","rect":[10,10,40,20],"viewBox":[5,5,10,10],"preserveAspectRatio":"{}","children":[{}]}})",
        fit, plate(5, 5, 10, 4)));
  };
  expect_picture(fitted("xMidYMid meet"), plate(20, 10, 20, 8));
  expect_picture(fitted("xMinYMin slice"), plate(10, 10, 40, 16));
  expect_picture(fitted("none"), plate(10, 10, 40, 8));
}

TEST(Shapes, HaveTheirPathsAndStrokesTransformed) {
  expect_picture(
      shapes(R"j({"path":"M2 4h10v6H2z","color":"red","attributes":{"transform":"matrix(0 1 -2 0 40 0)"}})j"),
      plate(20, 2, 12, 10));
  const auto stroked = [](const char* effect) {
    return shapes(fmt::format(
        R"j({{"path":"M10 5H30","stroke":"red","strokeWidth":2,"attributes":{{"transform":"scale(1 4)"}},"style":{{"vector-effect":"{}"}}}})j",
        effect));
  };
  expect_picture(stroked("none"), plate(10, 16, 20, 8));
  expect_picture(stroked("non-scaling-stroke"), plate(10, 19, 20, 2));
}

TEST(Shapes, ShowNoPathBehindTheViewer) {
  expect_picture(
      shapes(
          R"j({"path":"M2 4h40v40H2z","color":"red","style":{"transform":"matrix3d(-1,0,0,0, 0,-1,0,0, 0,0,1,0, 0,0,0,-1)"}})j"),
      "");
}

TEST(Shapes, AreClippedInBoundingBoxUnitsBeforeTheClipIsMoved) {
  expect_picture(
      shapes(
          R"j({"rect":[10,10,40,20],"color":"red","clip":{"rect":[0,0,0.5,1],"units":"objectBoundingBox","transform":"translate(5)"}})j"),
      plate(15, 10, 20, 20));
}

// Turned clockwise and doubled about its centre (30, 30), the box has its own (15, 2) at (36, 40).
TEST(Hits, GiveTheBoxAndThePointInsideIt) {
  const auto hits = [](const std::string& events) {
    return ask(scene_with(
        boxes(R"j({"rect":[20,25,20,10],"style":{"transform":"rotate(90deg) scale(2)","pointer-events":")j" +
              events + "\"}}"),
        R"("points":[[36,40],[2,3]],)"));
  };
  EXPECT_EQ(hits("auto")["hits"].str(), "[1,0]");
  EXPECT_EQ(hits("auto")["offsets"].str(), R"([["15","2"],["2","3"]])");
  EXPECT_EQ(hits("none")["hits"].str(), "[0,0]");
}

}  // namespace
}  // namespace plumbline
