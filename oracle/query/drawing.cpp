#include "oracle/query/drawing.hpp"

#include <cmath>

#include "oracle/limits.hpp"
#include "oracle/number/allowance.hpp"
#include "oracle/query/geometry.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/hit_testing.hpp"
#include "oracle/scene/layout.hpp"
#include "oracle/scene/outlines.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Demand for_picture(const Query& query) { return fitted_to(*query.scene, {.for_picture = true}); }

BoxProbe probe_of(const std::vector<Box>& boxes, const Box& box) {
  const Polygon shown = box.has_rect() ? in_view(box, boxes) : Polygon{};
  BoxProbe probe{.name = box.node->name,
                 .is_visible = !box.is_hidden && box.style.is_visible && !shown.is_empty(),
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
  const auto magnification_of = [&](const Box& each) {
    double sum = 1;
    for (const int index : {0, 1, 4, 5, 8, 9}) sum += std::abs(each.to_canvas.entries[index].approximate());
    return sum / (nearest * std::min(nearest, 1.0));
  };
  probe.bounds_snapping = (4.0 / 60) * magnification_of(box);
  // An engine may snap a reference box to whole pixels, which moves the origin in it.
  for (const Box* each = &box; each != nullptr; each = each->parent >= 0 ? &boxes[each->parent] : nullptr) {
    if (!each->is_transformed) continue;
    probe.bounds_snapping +=
        magnification_of(*each) * std::max(std::abs(std::remainder(each->size[0].approximate(), 1)),
                                           std::abs(std::remainder(each->size[1].approximate(), 1)));
  }
  // An engine may scroll by whole pixels of the screen, which a transform or the device scale makes other
  // than whole ones of the box.
  for (int block = box.containing_block; block >= 0; block = boxes[block].containing_block) {
    if ((boxes[block].is_under_transform || has_fractional_scale()) &&
        boxes[block].node->scroll != DecimalPair{})
      probe.bounds_snapping += 1 / std::min(device_scale(), 1.0);
  }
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

/// Lays the scene out with every operation recorded, as is done for a value's tolerances, and returns its
/// forks.
template <typename Inspect>
std::vector<Tape::Fork> record_layout(const Query& query, const Settings& settings, Drawing& drawing,
                                      const std::vector<int>& flips, Inspect inspect) {
  Tape tape;
  certify(for_picture(query), [&] {
    tape.restart(flips);
    arithmetic.tape = &tape;
    const Trace trace(settings, drawing.readings, Trace::Detail::choices);
    const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
    for (std::size_t index = 0; index < boxes.size(); ++index)
      inspect(boxes[index], drawing.boxes[index], !trace.undefined.empty());
  });
  if (tape.progress.overflowed.f32) drawing.undefined = "a value is past an engine's range";
  return std::move(tape.progress.forks);
}

/// A picture is drawn for the near side of each close branch alone, so a far side that differs makes it no
/// evidence.
void try_far_sides(const Query& query, const Settings& settings, Drawing& drawing,
                   const std::vector<Tape::Fork>& forks, std::vector<int> flips, PerPrecision<bool> reachable,
                   int& runs_left) {
  for (const Tape::Fork& fork : forks) {
    const PerPrecision<bool> open{reachable.f32 && fork.open.f32 && !drawing.is_unsteady.f32,
                                  reachable.f64 && fork.open.f64 && !drawing.is_unsteady.f64};
    if ((!flips.empty() && fork.ordinal <= flips.back()) || (!open.f32 && !open.f64)) continue;
    flips.push_back(fork.ordinal);
    bool differs = --runs_left < 0;
    const auto compare = [&](const Box& box, const BoxProbe& near, bool is_undefined) {
      differs = differs || is_undefined || (near.is_visible && box.is_hidden);
      for (std::size_t index = 0; index < near.matrix.values.size(); ++index) {
        const double distance =
            box.accumulated.entries[index].approximate() - near.matrix.values[index].to_double();
        differs = differs || !(std::abs(distance) <= near.matrix.tolerances[index].f32 + 1e-12);
      }
    };
    try {
      const auto further = differs ? forks : record_layout(query, settings, drawing, flips, compare);
      if (!differs) try_far_sides(query, settings, drawing, further, flips, open, runs_left);
    } catch (const NoValue&) {
      differs = true;
    } catch (const QueryError&) {
      differs = true;
    }
    if (differs)
      drawing.is_unsteady = {drawing.is_unsteady.f32 || open.f32, drawing.is_unsteady.f64 || open.f64};
    flips.pop_back();
  }
}

/// Such a box is seen edge on, yet it fills half of the canvas if rounding puts the viewer to either side of
/// it.
bool may_pass_through_viewer(const Box& box) {
  if (!box.is_painted() || box.is_singular || !box.has_rect()) return false;
  const auto is_in_front = [&](const Polygon::Vertex& corner) {
    return mapped(box.to_canvas, corner.point)[3].approximate() > 0;
  };
  const Polygon outline = Polygon::of(box.border_box());
  if (std::ranges::all_of(outline.vertices, is_in_front) ||
      std::ranges::none_of(outline.vertices, is_in_front))
    return false;
  const std::array facing{cofactor(box.to_canvas, 2, 2)};
  return !(std::abs(facing[0].approximate()) > errors_of(facing)[0].f32);
}

void derive_tolerances(Drawing& drawing, const Query& query, const Settings& settings) {
  const auto forks = record_layout(
      query, settings, drawing, {}, [&](const Box& box, BoxProbe& probe, bool /*is_undefined*/) {
        probe.matrix = Numbers::of("matrix", box.accumulated.entries, Demand{}.digits);
        if (probe.bounds) probe.bounds_rounding = bounds_error(box);
        for (const Error& error : errors_of(std::span(box.to_canvas.entries).subspan(12, 2)))
          drawing.is_ill_conditioned = drawing.is_ill_conditioned || (box.is_painted() && !(error.f32 < 1));
        drawing.is_ill_conditioned = drawing.is_ill_conditioned || may_pass_through_viewer(box);
      });
  int runs_left = 64;
  try_far_sides(query, settings, drawing, forks, {}, {true, true}, runs_left);
}

/// An engine may round an offset to a whole pixel, and place the box a little way off before it undoes the
/// transform.
OffsetProbe offset_probe(const std::vector<Box>& boxes, int hit, const std::array<int, 2>& point) {
  // A table's border is on the box inside its wrapper, and the texts do not say which of the two is the
  // target.
  if (hit < 0 || (boxes[hit].style.inside == Inside::table && boxes[hit].has_border())) return {};
  const auto offset_at = [&](int tenths_across, int tenths_down) {
    const Vector2 offset =
        offset_in(boxes[hit], {point[0] + Real(tenths_across) / 10, point[1] + Real(tenths_down) / 10});
    return std::array{offset[0].approximate(), offset[1].approximate()};
  };
  OffsetProbe probe{hit, offset_at(0, 0), 1};
  for (const auto& moved : {offset_at(1, 0), offset_at(0, 1)})
    probe.tolerance += std::hypot(moved[0] - probe.offset[0], moved[1] - probe.offset[1]);
  return probe;
}

void paint(Drawing& drawing, const Query& query) {
  const Scene& scene = *query.scene;
  const std::vector<Box> boxes = lay_out(scene, context_of(query).environment);
  PatchPainter painter(drawing.picture);
  painter.paint_canvas(boxes.front());
  paint_scene(boxes, painter);
  for (const int hit : boxes_hit(boxes, scene.points))
    drawing.offsets.push_back(offset_probe(boxes, hit, scene.points[drawing.offsets.size()]));
  if (!scene.points.empty()) {
    HitPainter hit_painter(drawing.hit_picture);
    paint_scene(boxes, hit_painter);
  }
  for (const Box& box : boxes) {
    drawing.boxes.push_back(probe_of(boxes, box));
    const bool is_filled =
        (box.has_background() && box.node->shapes.empty() && !box.style.border_radii) || !box.is_painted();
    drawing.is_bare = drawing.is_bare && is_filled && !clips_anything(box) && !box.gives_background_to_canvas;
  }
  // An engine that flattens for a child that blends does so as it paints, so its other answers may still be
  // in 3D.
  if (drawing.readings[static_cast<std::size_t>(ChoicePoint::blending_child)] == 0) return;
  for (BoxProbe& probe : drawing.boxes) probe.bounds.reset();
  drawing.offsets.clear();
}

}  // namespace

Drawing draw_without_tolerances(const Query& query, const Settings& settings, const Readings& readings) {
  const Picture blank{query.scene->width, query.scene->height};
  return certify(for_picture(query), [&] {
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
}

Drawing draw(const Query& query, const Settings& settings, const Readings& readings) {
  Drawing drawn = draw_without_tolerances(query, settings, readings);
  try {
    if (drawn.undefined.empty()) derive_tolerances(drawn, query, settings);
  } catch (const NoValue& gap) {
    drawn.undefined = gap.what();
  }
  return drawn;
}

}  // namespace plumbline
