#include "oracle/scene/scene.hpp"

#include <cmath>

#include "oracle/number/allowance.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/query/readings.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// A scene is many matrices' worth of work.
constexpr double scene_work_factor = 4;

/// The box clipped at w = 0 by each projection between it and the canvas, in its own coordinates.
Polygon in_view(const std::vector<Box>& boxes, const Box& box) {
  Polygon polygon = Polygon::of(box.border_box());
  Matrix4 outwards;
  for (const Box* each = &box; each != nullptr;) {
    outwards = each->accumulated * flattened(outwards);
    polygon = clipped(polygon, in_front_of_viewer(outwards));
    while (each->participates) each = &boxes[each->parent];
    each = each->parent >= 0 ? &boxes[each->parent] : nullptr;
  }
  return polygon;
}

/// Nothing if it is empty, or reaches w = 0.
std::optional<Vector4> bounds_of(const Polygon& polygon, const Matrix4& to_canvas) {
  std::optional<Vector4> corners;
  for (const Polygon::Vertex& vertex : polygon.vertices) {
    const Vector4 point = mapped(to_canvas, vertex.point);
    if (sign(point[3]) <= 0) return std::nullopt;
    const Real x = point[0] / point[3];
    const Real y = point[1] / point[3];
    corners = corners ? Vector4{min((*corners)[0], x), min((*corners)[1], y), max((*corners)[2], x),
                                max((*corners)[3], y)}
                      : Vector4{x, y, x, y};
  }
  if (!corners) return std::nullopt;
  const auto& [left, top, right, bottom] = *corners;
  return Vector4{left, top, right - left, bottom - top};
}

/// Takes the digits of the geometry.
class GeometryPainter final : public Painter {
 public:
  GeometryPainter(SceneAnswer& answer, int digits)
      : answer_(answer), rounding_(Rounding::significant(digits)) {}

  void paint_box(int index, const Box& box, const View& view) override {
    if (!box.is_painted()) return;
    Polygon polygon = Polygon::of(box.border_box());
    for (const Line& line : view.horizons) polygon = clipped(polygon, line);
    for (const Line& line : view.cuts) polygon = clipped(polygon, line);
    if (!polygon.is_empty()) answer_.fragments.emplace_back(index, vertices(polygon, box.accumulated));
  }

  void add_box(const std::vector<Box>& boxes, const Box& box) {
    const Polygon shown = in_view(boxes, box);
    const auto bounds = bounds_of(shown, box.to_canvas);
    answer_.boxes.push_back(
        {box.node->name, !box.is_hidden && !shown.is_empty(), digits_of(box.accumulated.entries),
         vertices(clipped(Polygon::of(box.border_box()), in_front_of_viewer(box.accumulated), 0),
                  box.accumulated, true),
         bounds ? digits_of(*bounds) : std::vector<Decimal>{}});
  }

 private:
  [[nodiscard]] std::vector<Decimal> digits_of(std::span<const Real> values) const {
    std::vector<Decimal> result;
    for (const Real& value : values) result.push_back(round(value, rounding_));
    return result;
  }

  /// `cut_at_horizon` says that a marked edge lies at w = 0, so that its zeros need no settling.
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

  SceneAnswer& answer_;
  Rounding rounding_;
};

BoxProbe probe_of(const std::vector<Box>& boxes, const Box& box) {
  const Polygon shown = in_view(boxes, box);
  BoxProbe probe{.name = box.node->name,
                 .is_visible = !box.is_hidden && !shown.is_empty(),
                 .is_painted = box.is_painted(),
                 .scroll_extent = box.scroll_extent};
  const Box* root = &box;
  while (root->participates) root = &boxes[root->parent];
  const Matrix4 onwards = flattened(root->parent >= 0 ? boxes[root->parent].to_canvas : Matrix4{});
  std::ranges::transform(onwards.entries, probe.context_to_canvas.begin(), std::mem_fn(&Real::approximate));
  // An engine clips somewhat short of w = 0, and nothing says where the rectangle of a box that is not shown
  // lies.
  constexpr double least_w = 0.1;
  double nearest = HUGE_VAL;
  for (const Polygon::Vertex& corner : Polygon::of(box.border_box()).vertices) {
    nearest = std::min({nearest, mapped(box.to_canvas, corner.point)[3].approximate(),
                        mapped(box.accumulated, corner.point)[3].approximate()});
  }
  const auto bounds = nearest >= least_w && !box.is_singular && shown.vertices.size() == 4
                          ? bounds_of(shown, box.to_canvas)
                          : std::nullopt;
  if (!bounds) return probe;
  probe.bounds.emplace();
  std::transform(bounds->begin(), bounds->end(), probe.bounds->begin(), std::mem_fn(&Real::approximate));
  // Layout snaps each offset and origin to 1/60 px before the matrix magnifies it.
  double magnification = 1;
  for (const int index : {0, 1, 4, 5, 8, 9})
    magnification += std::abs(box.to_canvas.entries[index].approximate());
  probe.bounds_snapping = (4.0 / 60) * magnification / (nearest * std::min(nearest, 1.0));
  return probe;
}

/// A rectangle's edges come from its corners, and its size from two of them.
Error bounds_error(const Box& box) {
  std::vector<Real> coordinates;
  for (const Polygon::Vertex& corner : Polygon::of(box.border_box()).vertices) {
    const Vector4 point = mapped(box.to_canvas, corner.point);
    coordinates.insert(coordinates.end(), {point[0] / point[3], point[1] / point[3]});
  }
  Error largest;
  for (const Error& error : errors_of(coordinates))
    largest = {std::max(largest.f32, 2 * error.f32), std::max(largest.f64, 2 * error.f64)};
  return largest;
}

/// Lays the scene out once more with every operation recorded, as the tolerances of a value are derived.
void derive_tolerances(Drawing& drawing, const Query& query, const Settings& settings,
                       const Readings& readings) {
  Tape tape;
  certify({.for_picture = true, .work_factor = scene_work_factor}, [&] {
    tape.restart({});
    arithmetic.tape = &tape;
    const Trace trace(settings, readings, Trace::Detail::choices);
    const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
    for (std::size_t index = 0; index < boxes.size(); ++index) {
      const Box& box = boxes[index];
      BoxProbe& probe = drawing.boxes[index];
      probe.matrix = Numbers::of("matrix", box.accumulated.entries, Demand{}.digits);
      if (probe.bounds) probe.bounds_rounding = bounds_error(box);
      for (const Error& error : errors_of(std::span(box.to_canvas.entries).subspan(12, 2)))
        drawing.is_ill_conditioned = drawing.is_ill_conditioned || (box.is_painted() && !(error.f32 < 1));
    }
  });
  if (tape.progress.overflowed.f32) drawing.undefined = "a value is past an engine's range";
}

}  // namespace

std::vector<SceneAnswer> scene_answers(const Query& query, const Settings& settings, int digits) {
  std::vector<SceneAnswer> all;
  for_each_reading(settings.readings, settings.pinned, [&](const Readings& readings) {
    return certify({.digits = digits, .work_factor = scene_work_factor}, [&] {
      const Trace trace(settings, readings, Trace::Detail::choices);
      SceneAnswer answer{.reading = describe(readings, settings.readings)};
      try {
        const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
        GeometryPainter painter(answer, digits);
        for (const Box& box : boxes) painter.add_box(boxes, box);
        paint_scene(boxes, painter);
      } catch (const NoValue& gap) {
        note_undefined(gap.what());
      }
      answer.undefined = trace.undefined;
      answer.assumed = arithmetic.assumed;
      const auto is_same = [&](const SceneAnswer& other) {
        return other.boxes == answer.boxes && other.fragments == answer.fragments;
      };
      if (std::none_of(all.begin(), all.end(), is_same)) all.push_back(std::move(answer));
      return trace.consulted;
    });
  });
  return all;
}

Drawing draw(const Query& query, const Settings& settings, const Readings& readings) {
  const Scene& scene = *query.scene;
  Drawing drawn = certify({.for_picture = true, .work_factor = scene_work_factor}, [&] {
    const Trace trace(settings, readings, Trace::Detail::rules);
    Drawing drawing{{scene.width, scene.height}, {scene.width, scene.height}};
    try {
      const std::vector<Box> boxes = lay_out(scene, context_of(query).environment);
      PatchPainter painter(drawing.picture);
      paint_scene(boxes, painter);
      if (!scene.points.empty()) {
        applied("paint.hit-testing");
        HitPainter hit_painter(drawing.hit_picture);
        paint_scene(boxes, hit_painter);
      }
      for (const Box& box : boxes) {
        drawing.boxes.push_back(probe_of(boxes, box));
        const bool is_filled =
            (box.style.background.alpha > 0 && box.node->shapes.empty()) || !box.is_painted();
        drawing.is_bare = drawing.is_bare && is_filled && !box.style.clips_content && box.style.clips.empty();
      }
    } catch (const NoValue& gap) {
      note_undefined(gap.what());
    }
    drawing.rules = trace.rules;
    drawing.consulted = trace.consulted;
    drawing.undefined = trace.undefined;
    drawing.uses_3d = trace.uses_3d;
    return drawing;
  });
  try {
    if (drawn.undefined.empty()) derive_tolerances(drawn, query, settings, readings);
  } catch (const NoValue& gap) {
    drawn.undefined = gap.what();
  }
  return drawn;
}

}  // namespace plumbline
