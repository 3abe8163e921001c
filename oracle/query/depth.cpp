#include "oracle/query/depth.hpp"

#include "oracle/query/geometry.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/layout.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

BoxInDepth::Corners corners_under(const Matrix4& matrix, const Box& box) {
  BoxInDepth::Corners corners{};
  std::size_t index = 0;
  for (const Polygon::Vertex& corner : Polygon::of(box.border_box()).vertices)
    std::ranges::transform(mapped(matrix, corner.point), corners.at(index++).begin(),
                           std::mem_fn(&Real::approximate));
  return corners;
}

}  // namespace

std::vector<BoxInDepth> boxes_in_depth(const Query& query, const Settings& settings) {
  return certify(fitted_to(*query.scene, {.for_picture = true}), [&] {
    const Trace trace(settings, settings.readings, Trace::Detail::choices);
    const std::vector<Box> boxes = lay_out(*query.scene, context_of(query).environment);
    std::vector<BoxInDepth> result;
    // A box has one of these if it lies in the outermost 3D rendering context, or in one of its planes.
    std::vector<std::optional<Matrix4>> in_context;
    for (const Box& box : boxes) {
      const int outside = root_of_context(box, boxes).parent;
      const bool is_in_plane = outside >= 0 && in_context[outside].has_value();
      const Matrix4 onwards =
          is_in_plane ? *in_context[outside] : flattened(outside >= 0 ? boxes[outside].to_canvas : Matrix4{});
      const bool keeps_depth = !is_in_plane && (box.participates || box.preserves_3d);
      const Matrix4 placed = onwards * box.accumulated;
      const Matrix4 drawn = keeps_depth ? placed : onwards * flattened(box.accumulated);
      in_context.push_back(is_in_plane || keeps_depth ? std::optional(drawn) : std::nullopt);
      result.push_back({corners_under(placed, box), corners_under(drawn, box)});
    }
    return result;
  });
}

}  // namespace plumbline
