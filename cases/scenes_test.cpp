#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cases/rules/random.hpp"
#include "cases/testing.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

Json scene_of(const std::string& root_style, const std::string& children, int side = 128) {
  return Json::parse(fmt::format(
      R"({{"op":"scene","size":[{0},{0}],"root":{{"rect":[0,0,{0},{0}],"style":{{{1}}},"children":[{2}]}}}})",
      side, root_style, children));
}

Image picture_of(const Json& scene) { return rasterize(draw(read_query(scene), {}, {}).picture); }

// Transforms 2, §4.2. The text measures from the transform origin, so each box is placed with that at (0, 0).
TEST(Clipping, GivesTheVerticesOfTheTextsExamples) {
  const auto box = [](const std::string& node) { return ask(scene_of("", node), {}, 4)["boxes"].at(1); };
  const Json behind =
      box(R"j({"rect":[-50,-50,100,100],"style":{"transform":"perspective(50px) translateZ(100px)"}})j");
  EXPECT_EQ(behind["polygon"].size(), 0U);
  EXPECT_FALSE(behind["visible"].is_true());

  const Json at_eye =
      box(R"j({"rect":[-50,-50,100,100],"style":{"transform":"perspective(50px) translateZ(50px)"}})j");
  EXPECT_EQ(at_eye["polygon"].at(0).str(), R"(["-50","-50","50","0"])");
  EXPECT_TRUE(at_eye["bounds"].is_null());

  const Json cut = box(
      R"j({"rect":[0,-50,100,100],"style":{"transform-origin":"left","transform":"perspective(50px) rotateY(-45deg)"}})j");
  EXPECT_EQ(cut["polygon"].str(),
            R"([["0","-50","0","1"],["50","-50","50","0"],["50","50","50","0"],["0","50","0","1"]])");
}

// CSS Sizing 3, §3.3: the content box cannot be negative, so these are larger than they are said to be.
TEST(Layout, LeavesABoxThatItsBorderOutgrowsUndefined) {
  const auto is_undefined = [](const Json& query) { return ask(query).has("undefined"); };
  const auto bordered = [](int side) {
    return scene_of("", fmt::format(R"({{"rect":[0,0,{},50],"style":{{"border-style":"solid"}}}})", side));
  };
  EXPECT_TRUE(is_undefined(bordered(5)));
  EXPECT_FALSE(is_undefined(bordered(6)));
  EXPECT_TRUE(is_undefined(Json::parse(R"({"op":"element","box":[100,9],"style":{"padding":"5px"}})")));
}

TEST(Raster, GivesEachPixelItsExactArea) {
  // Turned by 45°, the 4 px square is a diamond of area 16.
  const Image image = picture_of(
      scene_of("", R"j({"rect":[2,2,4,4],"color":"#000000","style":{"transform":"rotate(45deg)"}})j", 8));
  const double area =
      std::accumulate(image.values.begin(), image.values.end(), 0.0,
                      [](double sum, const Pixel& pixel) { return sum + (255 - pixel[0]) / 255.0; });
  EXPECT_NEAR(area, 16, 0.05);
  EXPECT_EQ(picture_of(scene_of("", R"({"rect":[0,0,0.25,1],"color":"#000000"})", 1)).at(0, 0)[0], 191);
}

TEST(Raster, FadesAGroupAsAWhole) {
  const Image image =
      picture_of(scene_of(R"("opacity":"0.6")",
                          R"({"rect":[0,0,4,4],"color":"#ff0000"},{"rect":[0,0,4,4],"color":"#0000ff"})", 4));
  EXPECT_EQ(image.at(1, 1), (Pixel{102, 102, 255}));
}

TEST(Scenes, RefuseStyleThatTheyCannotDraw) {
  for (const char* style :
       {R"("box-shadow":"0 0 5px")", R"j("filter":"blur(2px)")j", R"("transform":"none;background:red")"}) {
    EXPECT_THROW(static_cast<void>(ask(scene_of(style, ""))), QueryError) << style;
  }
}

/// A rectangle in space, which knows nothing of matrices, clipping or splitting.
struct Card {
  using Point = std::array<double, 3>;
  Point centre;
  Point across{1, 0, 0};
  Point down{0, 1, 0};
  double half_side;
  std::array<double, 4> color;
  bool hides_back;

  static double dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

  void turn(int axis, double degrees) {
    const double radians = degrees * M_PI / 180;
    for (Point* vector : {&across, &down}) {
      double& first = (*vector)[(axis + 1) % 3];
      double& second = (*vector)[(axis + 2) % 3];
      std::tie(first, second) = std::pair(first * std::cos(radians) - second * std::sin(radians),
                                          first * std::sin(radians) + second * std::cos(radians));
    }
  }

  /// How far along the ray it is hit; negative if it is not.
  [[nodiscard]] double hit(const Point& eye, const Point& ray) const {
    const Point normal{across[1] * down[2] - across[2] * down[1], across[2] * down[0] - across[0] * down[2],
                       across[0] * down[1] - across[1] * down[0]};
    const double distance = (dot(normal, centre) - dot(normal, eye)) / dot(normal, ray);
    const Point spot{eye[0] + distance * ray[0] - centre[0], eye[1] + distance * ray[1] - centre[1],
                     eye[2] + distance * ray[2] - centre[2]};
    const bool inside = std::abs(dot(spot, across)) < half_side && std::abs(dot(spot, down)) < half_side;
    return inside && !(hides_back && dot(normal, ray) > 0) ? distance : -1;
  }
};

std::array<double, 3> cast_ray(const std::vector<Card>& cards, const Card::Point& eye, double x, double y) {
  std::vector<std::pair<double, const Card*>> hits;
  for (const Card& card : cards) {
    if (const double distance = card.hit(eye, {x - eye[0], y - eye[1], -eye[2]}); distance > 0)
      hits.emplace_back(-distance, &card);
  }
  std::sort(hits.begin(), hits.end());
  std::array<double, 3> color{255, 255, 255};
  for (const auto& [distance, card] : hits) {
    for (int channel = 0; channel < 3; ++channel)
      color[channel] += (card->color[channel] - color[channel]) * card->color[3] / 255;
  }
  return color;
}

/// Adds a random card, and returns it as a scene's node.
std::string add_card(std::vector<Card>& cards, Random& random) {
  const auto between = [&](int low, int high) {
    return low + static_cast<double>(random.below(high - low + 1));
  };
  Card card{.centre = {between(12, 36), between(12, 36),
                       between(-20, 20) + 0.01 * static_cast<double>(cards.size())},
            .half_side = between(10, 30),
            .color = {between(0, 255), between(0, 255), between(0, 255),
                      random.below(2) == 0 ? 255 : between(60, 200)},
            .hides_back = random.below(4) == 0};
  const std::array angles{between(-180, 180), between(-180, 180), between(-180, 180)};
  for (int axis = 2; axis >= 0; --axis) card.turn(axis, angles[axis]);
  cards.push_back(card);
  const std::vector<int> channels(card.color.begin(), card.color.end());
  return fmt::format(
      R"j({{"rect":[{0},{1},{2},{2}],"color":"#{3:02x}","style":{{"backface-visibility":"{4}",)j"
      R"j("transform":"translateZ({5}px) rotateX({6}deg) rotateY({7}deg) rotateZ({8}deg)"}}}})j",
      card.centre[0] - card.half_side, card.centre[1] - card.half_side, 2 * card.half_side,
      fmt::join(channels, ""), card.hides_back ? "hidden" : "visible", card.centre[2], angles[0], angles[1],
      angles[2]);
}

TEST(Sorting, AgreesWithARayCasterOnAThousandScenes) {
  constexpr int side = 48;
  Random random(1);
  long compared = 0;
  for (int scene = 0; scene < 1000; ++scene) {
    // Every third eye is among the cards, so that some pass behind it.
    const Card::Point eye{side / 2.0, side / 2.0, scene % 3 == 0 ? 30.5 : 200};
    std::vector<Card> cards;
    std::string nodes = add_card(cards, random);
    for (auto more = 1 + random.below(5); more > 0; --more) nodes += "," + add_card(cards, random);
    const Json query =
        scene_of(fmt::format(R"("perspective":"{}px","transform-style":"preserve-3d")", eye[2]), nodes, side);
    const Picture picture = draw(read_query(query), {}, {}).picture;
    const Image image = rasterize(picture);
    const Grid<Allowed> allowed = allowed_colors(picture);
    for (int pixel = scene % 5; pixel < side * side; pixel += 5) {
      const auto color = cast_ray(cards, eye, pixel % side + 0.5, std::floor(pixel / (1.0 * side)) + 0.5);
      const Allowed& range = allowed.values[pixel];
      compared += range.is_certain && range.box >= 0 ? 1 : 0;
      for (int channel = 0; channel < 3; ++channel) {
        const bool is_allowed =
            color[channel] >= range.least[channel] && color[channel] <= range.most[channel];
        if (is_allowed &&
            (!range.is_certain || std::abs(color[channel] - image.values[pixel][channel]) <= 0.51))
          continue;
        FAIL() << "pixel " << pixel << " of " << query.str();
      }
    }
  }
  EXPECT_GT(compared, 100'000);
}

}  // namespace
}  // namespace plumbline
