#include "oracle/scene/contexts.hpp"

#include "oracle/scene/stacking.hpp"
#include "oracle/tolerance/linear.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Rules backface.hidden, backface.context: CSS Transforms 2, §10.
/// https://drafts.csswg.org/css-transforms-2/#backface-visibility-property
bool is_back_hidden(const Box& box, const std::vector<Box>& boxes) {
  if (!box.hides_back) return false;
  applied("backface.hidden");
  // Outside a context, §4.1.4 leaves the accumulated matrix at the identity.
  const auto is_exempt = [&] {
    return !box.participates && !box.preserves_3d && reading<LoneBackReading>() == LoneBackReading::letter;
  };
  if (!in_2012()) return step<shows_back>(box.accumulated) && !is_exempt();
  // The 2012 draft accumulates this matrix all the way from the viewport.
  Matrix4 matrix = box.to_parent;
  for (int above = box.parent; above >= 0; above = boxes[above].parent)
    matrix = boxes[above].to_parent * matrix;
  return step<shows_back>(matrix);
}

/// Rule backface.plane: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
/// A box with no 3D transform is part of its parent's plane. The text leaves open whether one that has a 2D
/// transform, or that extends the context, gets a plane of its own.
bool is_hidden_with_parent(const Box& box) {
  if (!box.participates) return true;
  if (box.is_3d_transformed) return false;
  applied("backface.plane");
  const auto extent = reading<HiddenPlaneReading>();
  return extent == HiddenPlaneReading::content ||
         (extent == HiddenPlaneReading::untransformed && !box.is_transformed && !box.preserves_3d);
}

}  // namespace

/// Rule context.flatten: CSS Transforms 2, §4.1.
/// https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering
/// A 3D function makes an element 3D transformed whatever its arguments. An individual property does so only
/// if it leaves the plane (§5).
bool is_3d_transformed(const ElementTransform& parts) {
  return std::ranges::any_of(in_application_order(parts), [](const ComputedFunction& each) {
    return each.function != nullptr ? each.function->is_3d : !is_2d(to_matrix(each));
  });
}

std::optional<Matrix4> perspective_of(const ComputedStyle& style,
                                      const std::function<Rect()>& reference_box) {
  const Computed depth = style.value(Property::perspective);
  if (depth.is_none()) return std::nullopt;
  applied("context.perspective");
  const Rect reference = reference_box();
  const Context context{style.environment, {reference.width, reference.height}};
  const Vector3 origin = used_offset(style.value(Property::perspective_origin, context.box), context);
  return step<perspective_matrix>(depth.lengths.front().value.finite,
                                  origin + Vector3{reference.x, reference.y, 0});
}

/// Rule context.perspective: CSS Transforms 2, §4.1.1.
/// https://drafts.csswg.org/css-transforms-2/#perspective
/// The steps translate by perspective-origin, multiply by perspective(), and translate back.
Matrix4 perspective_matrix(const Real& depth, const Vector3& origin) {
  return about(origin, to_matrix(ComputedFunction{Primitive::perspective, {step<inverse_depth>(depth)}}));
}

/// Rules context.establish, context.grouping: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
/// The used value of transform-style is flat if the box has a grouping value.
bool keeps_3d(bool asks_for_3d, const ComputedStyle& style) {
  if (!asks_for_3d) return false;
  const bool groups = has_grouping_value(style);
  applied(groups ? "context.grouping" : "context.establish");
  if (!groups && style.has_backdrop_filter)
    note_undefined("the texts do not say whether backdrop-filter is a grouping value");
  if (style.clip && style.is_in_flow())
    note_undefined("the texts do not say whether clip is a grouping value where it does not apply");
  return !groups;
}

/// Rule context.establish: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
/// The text gives a plane to each 3D transformed element of a context. Engines differ on the other elements.
bool has_own_plane(bool is_3d_transformed) {
  return is_3d_transformed || in_2012() || reading<Plane2dReading>() == Plane2dReading::own;
}

/// Rules context.accumulate, context.extend: CSS Transforms 2, §4.1.4.
/// https://drafts.csswg.org/css-transforms-2/#accumulated-3d-transformation-matrix-computation
void accumulate_matrices(Box& box, const Box* parent) {
  // Step 4 pre-multiplies by the box's transformation matrix, its offset, and its parent's perspective
  // matrix.
  box.to_parent = box.transform.matrix;
  box.to_parent = Matrix4::translation(box.offset) * box.to_parent;
  if (parent != nullptr && parent->perspective) box.to_parent = *parent->perspective * box.to_parent;

  // The step repeats for each ancestor in the context, and the parent holds the product of those repeats.
  if (parent != nullptr && box.participates) {
    applied(box.preserves_3d ? "context.extend" : "context.accumulate");
    box.accumulated = parent->accumulated * box.to_parent;
    box.to_canvas = parent->to_canvas * box.to_parent;
    return;
  }

  // Outside a context, the box is flattened into its parent's plane (§4.1).
  if (box.is_3d_transformed) applied("context.flatten");
  box.accumulated = box.to_parent;
  box.to_canvas = parent != nullptr ? flattened(parent->to_canvas) * box.to_parent : box.to_parent;
}

/// Rule backface.hidden: CSS Transforms 2, §10.
/// https://drafts.csswg.org/css-transforms-2/#backface-visibility-property
/// The text tests m33, and notes that this is not enough. The other reading asks which side faces the viewer.
bool shows_back(const Matrix4& matrix) {
  const bool by_m33 = sign(matrix.at(2, 2)) < 0;
  const bool by_facing = sign(cofactor(matrix, 2, 2)) * sign(determinant(matrix)) < 0;
  return by_m33 != by_facing && reading<BackfaceReading>() == BackfaceReading::m33 ? by_m33 : by_facing;
}

/// Rule paint.singular: CSS Transforms 1, §8.
/// https://drafts.csswg.org/css-transforms-1/#transform-function-lists
/// An element whose matrix cannot be inverted is not displayed, and neither is its content.
bool is_invisible(const Product& transform) {
  if (sign(transform.determinant()) != 0) return false;
  applied("paint.singular");
  return true;
}

void decide_visibility(Box& box, const std::vector<Box>& boxes) {
  const Box* parent = box.parent >= 0 ? &boxes[box.parent] : nullptr;
  const bool is_in_singular_box = parent != nullptr && parent->is_singular;
  box.is_singular = is_in_singular_box || (box.is_transformed && step<is_invisible>(box.transform));
  // A flat box with a singular 2D matrix is a line, which shows nothing even if an engine draws it.
  const Matrix4& matrix = box.transform.matrix;
  if (box.is_singular && !is_in_singular_box && (box.preserves_3d || !is_2d(matrix)) &&
      !stays_singular_when_rounded(matrix.entries))
    note_undefined("a box's matrix is singular, but need not be once an engine has rounded it");
  box.is_hidden = box.is_singular || (parent != nullptr && parent->is_hidden && is_hidden_with_parent(box)) ||
                  is_back_hidden(box, boxes);
  if (box.is_hidden && !box.is_singular && !box.children.empty() && box.hides_back && !box.is_transformed) {
    note_undefined(
        "the texts do not say whether an untransformed box that hides its back hides its children");
  }
}

const Box& root_of_context(const Box& box, const std::vector<Box>& boxes) {
  return box.participates ? root_of_context(boxes[box.parent], boxes) : box;
}

/// Rules clip.partly-behind, clip.wholly-behind: CSS Transforms 2, §4.2.
/// https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes
Polygon in_view(const Box& box, const std::vector<Box>& boxes) {
  Polygon polygon = Polygon::of(box.border_box());
  Matrix4 outwards;
  for (const Box* each = &box; each != nullptr;) {
    outwards = each->accumulated * flattened(outwards);
    polygon = clipped(polygon, in_front_of_viewer(outwards));
    const int outside = root_of_context(*each, boxes).parent;
    each = outside >= 0 ? &boxes[outside] : nullptr;
  }
  return polygon;
}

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

}  // namespace plumbline
