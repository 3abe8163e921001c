#include <algorithm>

#include "oracle/deviations/deviations.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/scene/svg_tree.hpp"
#include "oracle/scene/view.hpp"

namespace plumbline {
namespace {

std::vector<Fragment> in_painting_order(const std::vector<Plane>& planes) {
  std::vector<Fragment> fragments;
  for (std::size_t plane = 0; plane < planes.size(); ++plane) fragments.push_back({plane});
  return fragments;
}

std::vector<Fragment> by_centres(const std::vector<Plane>& planes) {
  const auto depth = [&](const Fragment& fragment) {
    const Plane& plane = planes[fragment.plane];
    Vector4 sum;
    for (const Polygon::Vertex& vertex : plane.extent.vertices)
      sum = sum + mapped(plane.matrix, vertex.point);
    return sum[2] / sum[3];
  };
  std::vector<Fragment> fragments = in_painting_order(planes);
  std::stable_sort(fragments.begin(), fragments.end(),
                   [&](const Fragment& a, const Fragment& b) { return sign(depth(a) - depth(b)) < 0; });
  return fragments;
}

std::vector<Fragment> coplanar_reversed(const std::vector<Plane>& planes) {
  std::vector<Fragment> fragments = split_and_sort({planes.rbegin(), planes.rend()});
  for (Fragment& fragment : fragments) fragment.plane = planes.size() - 1 - fragment.plane;
  return fragments;
}

std::optional<Matrix4> mirrored(const Matrix4& matrix) { return Matrix4{Real(-1) * matrix.entries}; }

bool never_shows_back(const Matrix4& /*matrix*/) { return false; }

bool mirrored_is_back(const Matrix4& matrix) { return sign(cofactor(matrix, 2, 2)) < 0; }

bool despite_grouping(bool asks_for_3d, const ComputedStyle& /*style*/) { return asks_for_3d; }

bool always_flat(bool /*asks_for_3d*/, const ComputedStyle& /*style*/) { return false; }

Matrix4 perspective_from_corner(const Real& depth, const Vector3& /*origin*/) {
  return perspective_matrix(depth, {});
}

bool never_in_svg(const ComputedStyle& /*style*/) { return false; }

bool even_in_context(const ComputedStyle& style, bool /*is_in_context*/) {
  return style.has_non_scaling_stroke;
}

bool never_acts_as_transform(const Box& /*box*/) { return false; }

bool only_when_flat_in_plane(const Product& transform) { return sign(cofactor(transform.matrix, 2, 2)) == 0; }

}  // namespace

std::vector<Deviation> scene_deviations() {
  std::vector<Deviation> all{
      {"sorted-by-centre", "sort.intersection", "Planes are sorted by their centres, and never split.",
       replace<split_and_sort, by_centres>, "sort."},
      {"not-sorted", "sort.depth",
       "The planes of a context are painted in document order, whatever their depth.",
       replace<split_and_sort, in_painting_order>},
      {"coplanar-reversed", "sort.coplanar", "Coplanar boxes are painted in reverse order.",
       replace<split_and_sort, coplanar_reversed>},
      {"negative-w-divided", "clip.partly-behind",
       "What lies behind the viewer is divided by its negative w, and shows mirrored.",
       replace<shown_behind_viewer, mirrored>, "clip."},
      {"backface-ignored", "backface.hidden", "backface-visibility: hidden hides nothing.",
       replace<shows_back, never_shows_back>},
      {"mirror-is-back", "backface.hidden", "A mirrored box counts as showing its back.",
       replace<shows_back, mirrored_is_back>},
      {"hidden-back-contains-nothing", "backface.stacking-context",
       "In a context, backface-visibility: hidden makes no stacking context and no containing block.",
       replace<hidden_back_acts_as_transform, never_acts_as_transform>},
      {"svg-3d-properties-ignored", "paint.svg-context",
       "transform-style, perspective and backface-visibility have no effect on SVG elements.",
       replace<takes_3d_properties, never_in_svg>},
      {"stroke-unscaled-in-context", "paint.svg-non-scaling-stroke",
       "non-scaling-stroke still applies in a 3D rendering context.",
       replace<has_non_scaling_stroke, even_in_context>},
      {"grouping-ignored", "context.grouping", "A grouping value does not flatten preserve-3d.",
       replace<keeps_3d, despite_grouping>},
      {"always-flat", "context.establish", "preserve-3d has no effect.", replace<keeps_3d, always_flat>},
      {"perspective-origin-ignored", "context.perspective",
       "Perspective is seen from the box's corner, not from perspective-origin.",
       replace<perspective_matrix, perspective_from_corner>},
      {"singular-shown", "paint.singular", "A box whose matrix is singular only along z is still painted.",
       replace<is_invisible, only_when_flat_in_plane>},
  };
  for (Deviation& deviation : all) deviation.is_about_scenes = true;
  return all;
}

}  // namespace plumbline
