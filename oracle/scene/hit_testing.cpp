#include "oracle/scene/hit_testing.hpp"

#include "oracle/scene/outlines.hpp"
#include "oracle/scene/painting.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Returns the point of the plane z = 0 that is seen at a point of the canvas, or nothing if there is none.
std::optional<Vector3> seen_at(const Matrix4& to_canvas, const Vector2& point) {
  if (sign(cofactor(to_canvas, 2, 2)) == 0) return std::nullopt;
  const Vector4 local = mapped(inverse(flattened(to_canvas)), {point[0], point[1], 1});
  if (sign(local[3]) == 0) return std::nullopt;
  return Vector3{local[0] / local[3], local[1] / local[3], 1};
}

class HitFinder final : public Painter {
 public:
  explicit HitFinder(const std::vector<std::array<int, 2>>& pixels)
      : hits(pixels.size(), -1), pixels_(pixels) {}

  [[nodiscard]] bool tests_hits() const override { return true; }

  void paint_box(int index, const Box& box, const View& view) override {
    if (sign(box.size[0] * box.size[1]) == 0) return;
    std::vector<Line> lines = border_edge_of(box);
    for (const Clip& clip : view.clips) {
      if (!clip.is_mask) lines.push_back(clip.line);
    }
    for (const auto* more : {&view.cuts, &view.horizons})
      lines.insert(lines.end(), more->begin(), more->end());
    for (std::size_t point = 0; point < pixels_.size(); ++point) {
      const auto local =
          seen_at(view.to_canvas, {pixels_[point][0] + Real(1) / 2, pixels_[point][1] + Real(1) / 2});
      if (local && std::ranges::all_of(lines, [&](const Line& line) { return sign(dot(line, *local)) >= 0; }))
        hits[point] = index;
    }
  }

  std::vector<int> hits;

 private:
  const std::vector<std::array<int, 2>>& pixels_;
};

}  // namespace

/// Rule paint.hit-testing: CSS Transforms 1, §2.
/// https://drafts.csswg.org/css-transforms-1/#transform-rendering
std::vector<int> boxes_hit(const std::vector<Box>& boxes, const std::vector<std::array<int, 2>>& pixels) {
  if (pixels.empty()) return {};
  applied("paint.hit-testing");
  HitFinder finder(pixels);
  paint_scene(boxes, finder);
  return std::move(finder.hits);
}

/// Rule paint.hit-offset: CSSOM View 1, §10.
/// https://www.w3.org/TR/cssom-view-1/#extensions-to-the-mouseevent-interface
/// The offset is from the padding edge, as if no transform applied to the box or its ancestors.
Vector2 offset_in(const Box& box, const Vector2& point) {
  const auto local = seen_at(box.to_canvas, point);
  if (!local) throw NoValue("a point lies on the horizon of the box that it hits");
  return {(*local)[0] - box.padding_box().x, (*local)[1] - box.padding_box().y};
}

}  // namespace plumbline
