#include "oracle/scene/view.hpp"

#include <algorithm>
#include <numeric>

#include "oracle/number/branch.hpp"
#include "oracle/scene/grazing.hpp"
#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

bool is_whole_pixel_shift(const Matrix4& matrix) {
  const Matrix4 shift = Matrix4::translation({floor(matrix.at(0, 3)), floor(matrix.at(1, 3)), 0});
  return are_truly_zero(flattened(matrix).entries - shift.entries) &&
         is_whole_on_device(shift.at(0, 3).approximate()) && is_whole_on_device(shift.at(1, 3).approximate());
}

std::vector<Intersection> intersections_of(const Plane& plane, const std::vector<Plane>& planes,
                                           std::span<const std::size_t> others) {
  std::vector<Intersection> intersections;
  for (const std::size_t index : others) {
    const Plane& other = planes[index];
    const Line line = line_of_intersection(other.equation, plane.matrix);
    if (&other == &plane || are_truly_zero(line)) continue;
    const Real norm = length(Vector3{other.equation[0], other.equation[1], other.equation[2]});
    const Sides here = sides_of(plane.extent, line);
    const Sides there = sides_of(other.extent, line_of_intersection(plane.equation, other.matrix));
    // In the 2012 draft, splitting is only a "should".
    intersections.push_back(
        {line / norm, in_front_of_viewer(plane.matrix),
         in_2012() && here.positive && here.negative && there.positive && there.negative});
  }
  return intersections;
}

}  // namespace

View View::through(const Matrix4& matrix, bool may_be_texture) const {
  View inner{flattened(to_canvas) * matrix, {}, {}, {}, textures};
  for (const Clip& clip : clips)
    inner.clips.push_back({pulled_back(clip.line, matrix), clip.container, clip.is_mask});
  for (const Line& line : cuts) inner.cuts.push_back(pulled_back(line, matrix));
  for (const Intersection& intersection : intersections)
    inner.intersections.push_back({pulled_back(intersection.line, matrix),
                                   pulled_back(intersection.weight, matrix), intersection.is_everywhere});
  if (!is_whole_pixel_shift(matrix)) {
    if (may_be_texture) inner.textures.push_back(inner.to_canvas);
    const Line front = in_front_of_viewer(matrix);
    if (!(front[2] - 1).is_constant_zero() || !front[0].is_constant_zero() || !front[1].is_constant_zero())
      inner.horizons.push_back(front);
  }
  for (const Line& line : horizons) inner.horizons.push_back(pulled_back(line, matrix));
  return inner;
}

void View::clip_to(const std::vector<Line>& outline, int container) {
  for (const Line& line : outline) clips.push_back({line, container});
}

/// Rules sort.depth, sort.intersection: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
/// This is step 2, in which the planes are transformed by their accumulated matrices, and then intersected.
void paint_pieces(const std::vector<Piece>& pieces, const View& view,
                  const std::function<void(std::size_t piece, const View&)>& paint) {
  std::vector<std::size_t> order(pieces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return pieces[index].plane; });

  // A larger extent only costs splits.
  constexpr int far = 1 << 20;
  std::vector<std::size_t> sources;
  std::vector<Plane> planes;
  std::vector<std::pair<std::size_t, Matrix4>> edge_on;
  for (const std::size_t index : order) {
    const Piece& piece = pieces[index];
    if (sign(determinant(piece.matrix)) == 0) continue;
    for (const auto& matrix : {std::optional(piece.matrix), step<shown_behind_viewer>(piece.matrix)}) {
      if (!matrix) continue;
      const Vector4 equation = equation_of_plane(*matrix);
      Polygon extent = clipped(Polygon::of(piece.extent.value_or(Rect{-far, -far, 2 * far, 2 * far})),
                               in_front_of_viewer(*matrix));
      if (extent.is_empty()) continue;
      if (sign(equation[2]) == 0) {
        edge_on.emplace_back(index, *matrix);
        continue;
      }
      sources.push_back(index);
      planes.push_back({*matrix, std::move(extent), sign(equation[2]) > 0 ? equation : Vector4{} - equation});
    }
  }

  std::vector<View> views;
  for (const std::vector<std::size_t>& others : planes_that_meet(planes)) {
    const Plane& plane = planes[views.size()];
    views.push_back(view.through(plane.matrix));
    std::ranges::copy(intersections_of(plane, planes, others),
                      std::back_inserter(views.back().intersections));
  }
  for (const Fragment& fragment : step<split_and_sort>(planes)) {
    std::vector<Line>& cuts = views[fragment.plane].cuts;
    for (const auto& cut : fragment.cuts) cuts.push_back(*cut);
    paint(sources[fragment.plane], views[fragment.plane]);
    cuts.resize(cuts.size() - fragment.cuts.size());
  }
  // A plane that is seen edge on covers nothing and has no nearer side, so it is not sorted.
  for (const auto& [index, matrix] : edge_on) paint(index, view.through(matrix));
}

/// Rule clip.wholly-behind: CSS Transforms 2, §4.2.
/// https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes
/// Nothing that lies behind the viewer is shown.
std::optional<Matrix4> shown_behind_viewer(const Matrix4& /*matrix*/) { return std::nullopt; }

}  // namespace plumbline
