#include "oracle/library/public_options.hpp"
#include "oracle/number/host_state.hpp"

namespace plumbline::api {
namespace {

SceneNode node_of(const Box& box, int depth, std::size_t& count) {
  if (depth > limits::scene_depth || ++count > limits::scene_boxes)
    throw QueryError(fmt::format("the scene is past the limit of {} boxes or {} levels", limits::scene_boxes,
                                 limits::scene_depth));
  if (!(box.rect[2] >= 0 && box.rect[3] >= 0)) throw QueryError("the size of a box must not be negative");
  SceneNode node{.rect = {exact(box.rect[0]), exact(box.rect[1]), exact(box.rect[2]), exact(box.rect[3])},
                 .color = box.color,
                 .style = box.style};
  for (const Box& child : box.children) node.children.push_back(node_of(child, depth + 1, count));
  return node;
}

Check check_against(const std::vector<std::uint8_t>& actual, const plumbline::Drawing& drawing) {
  if (!drawing.undefined.empty()) return {Verdict::skip, "undefined: " + drawing.undefined};
  if (drawing.is_ill_conditioned)
    return {Verdict::skip, "no evidence: an engine's rounding could move a box by a whole pixel"};
  const Grid<Allowed> allowed = allowed_colors(drawing.picture);
  if (actual.size() != 3 * allowed.values.size())
    throw QueryError(fmt::format("the picture has {} bytes, and should have {}", actual.size(),
                                 3 * allowed.values.size()));
  if (std::string lack = lack_of_evidence(allowed); !lack.empty()) return {Verdict::skip, lack};
  for (std::size_t index = 0; index < actual.size(); ++index) {
    const std::size_t pixel = index / 3;
    const int least = allowed.values[pixel].least[index % 3];
    const int most = allowed.values[pixel].most[index % 3];
    if (actual[index] < least || actual[index] > most)
      return {Verdict::fail, fmt::format("the {} at ({}, {}) is {}, and should be from {} to {}",
                                         std::array{"red", "green", "blue"}[index % 3], pixel % allowed.width,
                                         pixel / allowed.width, actual[index], least, most)};
  }
  return {Verdict::pass};
}

/// An engine may follow any reading, so it fails only if each of them rules its picture out.
Check check_pixels(const std::vector<std::uint8_t>& actual, const std::vector<plumbline::Drawing>& drawings) {
  Check check = check_against(actual, drawings.front());
  for (std::size_t index = 1; index < drawings.size() && !check; ++index) {
    Check other = check_against(actual, drawings[index]);
    if (other.verdict == Verdict::pass)
      return {Verdict::contested, describe(drawings[index].readings, drawings.front().readings)};
    if (other) check = std::move(other);
  }
  return check;
}

}  // namespace

Drawing draw(int width, int height, const Box& root, const Options& options) {
  const DefaultArithmeticState state;
  if (std::min(width, height) < 1 || std::max(width, height) > limits::canvas_side)
    throw QueryError(fmt::format("a side of the scene is past the limit of 1 to {} px", limits::canvas_side));
  Query query = query_of(Op::scene, {}, options);
  std::size_t count = 0;
  query.scene = std::make_shared<Scene>(Scene{width, height, node_of(root, 1, count)});
  const auto expected = std::make_shared<const Expectation>(expectation(query, settings_of(options)));
  Drawing result{.check = [expected](const std::vector<std::uint8_t>& actual) {
    return check_pixels(actual, expected->drawings);
  }};
  for (const BoxProbe& box : expected->drawings.front().boxes)
    std::ranges::transform(box.matrix.values, result.matrices.emplace_back().begin(), &Decimal::to_double);
  for (const Pixel& pixel : rasterize(expected->drawings.front().picture).values)
    result.pixels.insert(result.pixels.end(), pixel.begin(), pixel.end());
  return result;
}

}  // namespace plumbline::api
