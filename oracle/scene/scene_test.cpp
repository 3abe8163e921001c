#include "oracle/generators_test.hpp"
#include "oracle/query/oracle.hpp"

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

}  // namespace
}  // namespace plumbline
