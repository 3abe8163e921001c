#include <numbers>

#include "oracle/generators_test.hpp"
#include "oracle/query/oracle.hpp"
#include "oracle/scene/sorting.hpp"

namespace plumbline {
namespace {

using namespace generators;

constexpr int side = 48;

SceneNode box(int x, int y, int size, const char* color, Declarations style,
              std::vector<SceneNode> children = {}) {
  return {.rect = {Decimal::of(x), Decimal::of(y), Decimal::of(size), Decimal::of(size)},
          .color = color,
          .style = std::move(style),
          .children = std::move(children)};
}

Query query_of(SceneNode root) {
  return {.op = Op::scene, .scene = std::make_shared<Scene>(Scene{side, side, std::move(root)})};
}

Image image_of(SceneNode root) { return rasterize(draw(query_of(std::move(root)), {}, {}).picture); }

/// Patches may be cut in other places, which can move a pixel's value across a rounding.
bool look_alike(const Image& a, const Image& b) {
  return std::ranges::equal(a.values, b.values, [](const Pixel& p, const Pixel& q) {
    return std::ranges::equal(p, q, [](int x, int y) { return std::abs(x - y) <= 1; });
  });
}

std::string tilt() {
  return fmt::format("translateZ({}px) rotate3d({}, {}, 1, {}deg)", between(-9, 9), nonzero(5), nonzero(5),
                     nonzero(80));
}

SceneNode in_context(std::vector<SceneNode> planes, Declarations style = {}) {
  style.emplace_back("transform-style", "preserve-3d");
  return box(0, 0, side, "", {{"perspective", "90px"}},
             {box(0, 0, side, "", std::move(style), std::move(planes))});
}

RC_GTEST_PROP(Context, AccumulatesTheProductOfItsTransforms, ()) {
  const std::string outer = random_list(false);
  const std::string inner = random_list(false);
  const auto last_matrix = [](SceneNode root) {
    return answers(query_of(std::move(root)), {}, {.digits = 12}).front().geometry->boxes.back().matrix;
  };
  RC_ASSERT(last_matrix(in_context({box(0, 0, side, "", {{"transform", inner}})}, {{"transform", outer}})) ==
            last_matrix(in_context({box(0, 0, side, "", {{"transform", outer + inner}})})));
}

RC_GTEST_PROP(Context, DrawsPlanesThatDifferWhateverTheirTreeOrder, ()) {
  std::vector<SceneNode> planes;
  for (const char* color : {"#f00", "#00ff0080", "#00f"}) {
    planes.push_back(box(between(4, 14), between(4, 14), 28, color,
                         {{"transform", tilt() + fmt::format(" rotateX({}.1deg)", planes.size())}}));
  }
  const Image forwards = image_of(in_context(planes));
  std::ranges::reverse(planes);
  RC_ASSERT(look_alike(forwards, image_of(in_context(planes))));
}

/// This is a square that is turned about one axis of the canvas, and seen with no perspective.
struct Slat {
  static constexpr int size = 12;
  std::array<int, 2> centre{between(6, 42), between(6, 42)};
  int axis = between(0, 1);
  int degrees = between(-50, 50);
  double depth = 0;

  [[nodiscard]] std::optional<double> depth_at(const std::array<double, 2>& point) const {
    const double across = point[1 - axis] - centre[1 - axis];
    if (2 * std::abs(point[axis] - centre[axis]) > size || 2 * std::abs(across) > size) return std::nullopt;
    const double angle = degrees * std::numbers::pi / 180;
    if (2 * std::abs(across) > size * std::cos(angle)) return std::nullopt;
    return depth + (axis == 0 ? 1 : -1) * across * std::tan(angle);
  }
};

RC_GTEST_PROP(Context, OfManyPlanesShowsTheNearestAtEachPoint, ()) {
  constexpr std::array colors{"#f00", "#0f0", "#00f"};
  std::array<Slat, few_planes + 6> slats;
  std::vector<SceneNode> planes;
  for (Slat& slat : slats) {
    // No two have the same depth, so none lie in one plane.
    slat.depth = between(-4, 4) + static_cast<double>(planes.size()) / 64;
    planes.push_back(box(slat.centre[0] - Slat::size / 2, slat.centre[1] - Slat::size / 2, Slat::size,
                         colors[planes.size() % 3],
                         {{"transform", fmt::format("translateZ({}px) rotate{}({}deg)", slat.depth,
                                                    "XY"[slat.axis], slat.degrees)}}));
  }
  const auto nearest_at = [&](double x, double y) {
    return std::ranges::max_element(slats, {}, [&](const Slat& slat) { return slat.depth_at({x, y}); });
  };
  const Image image = image_of(box(0, 0, side, "", {{"transform-style", "preserve-3d"}}, planes));
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const Slat* nearest = nearest_at(x + 0.5, y + 0.5);
      const auto fills_corner = [&](int corner) {
        return nearest_at(x + (corner % 2 == 0 ? 0.01 : 0.99), y + (corner < 2 ? 0.01 : 0.99)) == nearest;
      };
      if (!nearest->depth_at({x + 0.5, y + 0.5}) ||
          !std::ranges::all_of(std::array{0, 1, 2, 3}, fills_corner))
        continue;
      RC_ASSERT(image.values[y * side + x][(nearest - slats.data()) % 3] > 127);
    }
  }
}

TEST(Ties, InEachOfManyBoxesLeaveTheSceneOnTheFastTier) {
  // The corners of a square at 45 degrees are level with each other, which no number of digits can prove.
  std::vector<SceneNode> tiles;
  for (int row = 0; row < 30; ++row) {
    for (int column = 0; column < 30; ++column)
      tiles.push_back(box(2 * column - 1, 2 * row - 1, 2, "#000", {{"rotate", "45deg"}}));
  }
  const long before = tier_counts().precise;
  const Image image = image_of(box(0, 0, side, "", {}, tiles));
  EXPECT_EQ(tier_counts().precise, before);
  // Each pixel has a tile's centre at one corner, and lacks a triangle with legs of 2 - sqrt(2) at the
  // opposite one.
  EXPECT_TRUE(std::ranges::all_of(image.values, [&](const Pixel& pixel) {
    return std::abs(pixel[0] - 255 * std::pow(2 - std::numbers::sqrt2, 2) / 2) <= 1;
  }));
}

RC_GTEST_PROP(Context, IsFlattenedByEachGroupingValue, ()) {
  const std::vector planes{box(12, 12, 20, "#f00", {{"transform", tilt()}}),
                           box(16, 16, 20, "#00f", {{"transform", tilt()}})};
  const auto grouping = one_of<Declarations::value_type>({{"isolation", "ISOLATE"},
                                                          {"filter", "blur( 0 )"},
                                                          {"filter", "opacity(100%)"},
                                                          {"overflow", "hidden"},
                                                          {"clip", "rect(0 99px 99px 0)"},
                                                          {"clip-path", "inset(0)"},
                                                          {"mask-image", "linear-gradient(#000,red)"},
                                                          {"contain", "paint"}});
  RC_ASSERT(look_alike(image_of(in_context(planes, {grouping})), image_of(box(0, 0, side, "", {}, planes))));
}

RC_GTEST_PROP(Backface, OfTwoFacesBackToBackExactlyOneShows, ()) {
  const auto face = [](const char* turn) {
    return box(8, 8, 30, "#f00", {{"backface-visibility", "hidden"}, {"transform", turn}});
  };
  const Query card = query_of(
      in_context({face("rotateY(0deg)"), face("rotateY(180deg)")},
                 {{"transform", fmt::format("rotate3d({}, 1, 0, {}.5deg)", nonzero(3), between(0, 359))}}));
  for (const Answer& answer : answers(card, {}, {}))
    RC_ASSERT(answer.geometry->boxes[2].is_visible != answer.geometry->boxes[3].is_visible);
}

RC_GTEST_PROP(Clipping, LeavesNoVertexBehindTheViewer, ()) {
  const Query floor = query_of(in_context({box(-200, -200, 448, "#f00", {{"transform", tilt()}}),
                                           box(-200, -200, 448, "#00f", {{"transform", tilt()}})}));
  const Answer answer = answers(floor, {}, {}).front();
  RC_ASSERT(answer.geometry->fragments.size() >= 2U);
  for (const auto& fragment : answer.geometry->fragments) {
    for (const auto& vertex : fragment.second) RC_ASSERT(!vertex[3].is_negative());
  }
}

RC_GTEST_PROP(Raster, KeepsTheAreaOfATurnedBox, ()) {
  const int size = between(5, 30);
  double covered = 0;
  for (const Pixel& pixel : image_of(box(24 - size / 2, 24 - size / 2, size, "#000",
                                         {{"rotate", fmt::format("{}deg", between(0, 359))}}))
                                .values)
    covered += 1 - pixel[0] / 255.0;
  // Each pixel on the outline is rounded to half a step of 1/255.
  RC_ASSERT(std::abs(covered - size * size) <= 8 * size * 0.5 / 255);
}

RC_GTEST_PROP(Mask, AllowsTheExactPicture, ()) {
  const Picture picture =
      draw(query_of(
               in_context({box(8, 8, 28, "#ff000080", {{"transform", tilt()}, {"border", "#00F 3px SOLID"}}),
                           box(12, 12, 28, "#0f0", {{"transform", tilt()}, {"opacity", "0.5"}})})),
           {}, {})
          .picture;
  RC_ASSERT(std::ranges::equal(rasterize(picture).values, allowed_colors(picture).values,
                               [](const Pixel& pixel, const Allowed& allowed) {
                                 return std::ranges::equal(allowed.least, pixel, std::less_equal()) &&
                                        std::ranges::equal(pixel, allowed.most, std::less_equal());
                               }));
}

/// Two boxes overlap beside enough others that the planes are sorted by estimates. `detour` leads nowhere.
std::vector<int> order_among_many(const std::string& detour_out, const std::string& detour_back, int depth) {
  std::vector<SceneNode> planes{
      box(4, 4, 20, "#f00",
          {{"transform", fmt::format("{} translate3d(9px, 0, {}px) {}", detour_out, depth, detour_back)}}),
      box(26, 8, 20, "#00f", {{"transform", "translateZ(3px)"}})};
  for (int index = 0; index <= static_cast<int>(few_planes); ++index)
    planes.push_back(box(index, 44, 1, "#0f0", {{"transform", fmt::format("translateZ({}px)", index)}}));
  const Answer answer =
      answers(query_of(box(0, 0, side, "", {{"transform-style", "preserve-3d"}}, std::move(planes))), {}, {})
          .front();
  std::vector<int> order;
  for (const auto& fragment : answer.geometry->fragments) {
    if (fragment.first <= 2) order.push_back(fragment.first);
  }
  return order;
}

RC_GTEST_PROP(Sorting, OfManyPlanesSurvivesCancellation, ()) {
  const char axis = one_of({'X', 'Z'});
  const std::string vast = fmt::format("{}e{}px", between(1, 9), between(12, 60));
  const int depth = one_of({-7, 1, 4, 8});
  const std::vector<int> back_to_front = depth < 3 ? std::vector{1, 2} : std::vector{2, 1};
  RC_ASSERT(order_among_many(fmt::format("translate{}({})", axis, vast),
                             fmt::format("translate{}(-{})", axis, vast), depth) == back_to_front);
}

}  // namespace
}  // namespace plumbline
