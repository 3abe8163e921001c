#include "oracle/query/geometry.hpp"

#include <algorithm>

#include "oracle/number/ladder.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/hit_testing.hpp"
#include "oracle/scene/layout.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// This painter writes down the digits of what it is given, in place of drawing it.
class GeometryPainter final : public Painter {
 public:
  GeometryPainter(Geometry& geometry, int digits)
      : geometry_(geometry), rounding_(Rounding::significant(digits)) {}

  void paint_box(int index, const Box& box, const View& view) override {
    Polygon polygon = Polygon::of(box.border_box());
    for (const Line& line : view.horizons) polygon = clipped(polygon, line);
    for (const Line& line : view.cuts) polygon = clipped(polygon, line);
    if (!polygon.is_empty()) geometry_.fragments.emplace_back(index, vertices(polygon, box.accumulated));
  }

  void add_box(const std::vector<Box>& boxes, const Box& box) {
    const Polygon shown = box.has_rect() ? in_view(box, boxes) : Polygon{};
    const auto bounds = bounds_of(shown, box.to_canvas);
    geometry_.boxes.push_back(
        {box.node->name, !box.is_hidden && box.style.is_visible && !shown.is_empty(),
         digits_of(box.accumulated.entries),
         vertices(clipped(Polygon::of(box.border_box()), in_front_of_viewer(box.accumulated), 0),
                  box.accumulated, true),
         bounds ? digits_of(*bounds) : std::vector<Decimal>{}});
  }

  void add_hits(const std::vector<Box>& boxes, const std::vector<std::array<int, 2>>& points) {
    for (const int hit : boxes_hit(boxes, points)) {
      const auto [x, y] = points[geometry_.hits.size()];
      geometry_.hits.emplace_back(
          hit, hit >= 0 ? digits_of(offset_in(boxes[hit], {x, y})) : std::vector<Decimal>{});
    }
  }

 private:
  [[nodiscard]] std::vector<Decimal> digits_of(std::span<const Real> values) const {
    std::vector<Decimal> result;
    for (const Real& value : values) result.push_back(round(value, rounding_));
    return result;
  }

  /// `cut_at_horizon` says that each marked edge lies at w = 0, so that those zeros need no proof.
  [[nodiscard]] Vertices vertices(const Polygon& polygon, const Matrix4& matrix,
                                  bool cut_at_horizon = false) const {
    Vertices result;
    for (std::size_t index = 0; index < polygon.vertices.size(); ++index) {
      Vector4 point = mapped(matrix, polygon.vertices[index].point);
      const int before =
          polygon.vertices[(index + polygon.vertices.size() - 1) % polygon.vertices.size()].cut;
      if (cut_at_horizon && (polygon.vertices[index].cut >= 0 || before >= 0)) point[3] = 0;
      const std::vector<Decimal> parts = digits_of(point);
      result.push_back({parts[0], parts[1], parts[2], parts[3]});
    }
    return result;
  }

  Geometry& geometry_;
  Rounding rounding_;
};

/// Shapes and gradients have no numbers in an answer, but what is wrong or open in them must still be said.
/// They are drawn in a run of their own, since a picture needs fewer signs proven than the digits do.
void check_decorations(const Query& query) {
  certify({.for_picture = true}, [&] {
    Picture unseen;
    PatchPainter painter(unseen);
    paint_scene(lay_out(*query.scene, context_of(query).environment), painter);
  });
}

double box_count(const SceneNode& node) {
  double count = 1;
  for (const SceneNode& child : node.children) count += box_count(child);
  return count;
}

}  // namespace

Demand fitted_to(const Scene& scene, Demand demand) {
  // In a small scene most ties share their inputs, so one run on MPFR is quicker than one for each.
  constexpr double few_boxes = 16;
  const double boxes = box_count(scene.root);
  demand.decides_ties_locally = boxes > few_boxes && !demand.for_picture;
  demand.work_factor = 4 + boxes / 100;
  return demand;
}

Geometry geometry_of(const Query& query, int digits) {
  Geometry geometry;
  try {
    const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
    const auto is_decorated = [](const Box& box) {
      return !box.node->shapes.empty() || box.style.background_image;
    };
    if (std::ranges::any_of(boxes, is_decorated)) check_decorations(query);
    GeometryPainter painter(geometry, digits);
    for (const Box& box : boxes) painter.add_box(boxes, box);
    paint_scene(boxes, painter);
    painter.add_hits(boxes, query.scene->points);
  } catch (const NoValue& gap) {
    note_undefined(gap.what());
  }
  return geometry;
}

}  // namespace plumbline
