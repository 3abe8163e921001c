#include "oracle/query/drawing.hpp"

#include <cmath>

#include "oracle/number/allowance.hpp"
#include "oracle/query/geometry.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/layout.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

constexpr Demand for_picture{.for_picture = true, .work_factor = scene_work_factor};

BoxProbe probe_of(const std::vector<Box>& boxes, const Box& box) {
  const Polygon shown = in_view(box, boxes);
  BoxProbe probe{.name = box.node->name,
                 .is_visible = !box.is_hidden && !shown.is_empty(),
                 .is_painted = box.is_painted(),
                 .scroll_extent = box.scroll_extent};
  const int outside = root_of_context(box, boxes).parent;
  const Matrix4 onwards = flattened(outside >= 0 ? boxes[outside].to_canvas : Matrix4{});
  std::ranges::transform(onwards.entries, probe.context_to_canvas.begin(), std::mem_fn(&Real::approximate));
  // An engine clips somewhat short of w = 0, and no text says where the rectangle of a box that is not shown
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

/// A rectangle's edges come from its corners, and its size from two of them, so it has twice their error.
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

/// Lays the scene out once more with every operation recorded, which is how a value's tolerances are derived
/// too.
void derive_tolerances(Drawing& drawing, const Query& query, const Settings& settings) {
  Tape tape;
  certify(for_picture, [&] {
    tape.restart({});
    arithmetic.tape = &tape;
    const Trace trace(settings, drawing.readings, Trace::Detail::choices);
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

void paint(Drawing& drawing, const Query& query) {
  const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
  PatchPainter painter(drawing.picture);
  paint_scene(boxes, painter);
  if (!query.scene->points.empty()) {
    applied("paint.hit-testing");
    HitPainter hit_painter(drawing.hit_picture);
    paint_scene(boxes, hit_painter);
  }
  for (const Box& box : boxes) {
    drawing.boxes.push_back(probe_of(boxes, box));
    const bool is_filled =
        (box.style.background_color.alpha > 0 && box.node->shapes.empty()) || !box.is_painted();
    drawing.is_bare = drawing.is_bare && is_filled && !clips_content(box.style) && clips_of(box).empty();
  }
}

}  // namespace

Drawing draw(const Query& query, const Settings& settings, const Readings& readings) {
  const Picture blank{query.scene->width, query.scene->height};
  Drawing drawn = certify(for_picture, [&] {
    const Trace trace(settings, readings, Trace::Detail::rules);
    Drawing drawing{.picture = blank, .hit_picture = blank, .readings = readings};
    try {
      paint(drawing, query);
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
    if (drawn.undefined.empty()) derive_tolerances(drawn, query, settings);
  } catch (const NoValue& gap) {
    drawn.undefined = gap.what();
  }
  return drawn;
}

}  // namespace plumbline
