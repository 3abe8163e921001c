#include "oracle/scene/layout.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/animate/keyframes.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

// Transforms 2, §2: a 3D function makes an element 3D transformed whatever its arguments; an individual
// property does so only if it leaves the plane (§5).
bool has_3d_transform(const ElementTransform& parts) {
  const auto is_3d = [](const ComputedFunction& each) {
    return each.function != nullptr ? each.function->is_3d : !is_2d(to_matrix(each));
  };
  const TransformList all = in_application_order(parts);
  return std::any_of(all.begin(), all.end(), is_3d);
}

class Layout {
 public:
  explicit Layout(const Environment& environment) : environment_(environment) {}

  std::vector<Box> run(const SceneNode& root) && {
    add(root, -1);
    // Scroll offsets are clamped to the overflow, which the children's own transforms extend.
    for (Box& box : boxes_) measure_overflow(box);
    for (Box& box : boxes_) place(box);
    return std::move(boxes_);
  }

 private:
  void add(const SceneNode& node, int parent) {
    const auto index = static_cast<int>(boxes_.size());
    Box box{.node = &node,
            .parent = parent,
            .context = {environment_, {laid_out(node.rect[2]), laid_out(node.rect[3])}}};
    box.style = BoxStyle::of(node, box.context);
    box.participates = parent >= 0 && boxes_[parent].preserves_3d;
    box.containing_block = parent;
    while (box.style.is_fixed && box.containing_block >= 0 && !boxes_[box.containing_block].contains_fixed) {
      box.containing_block = boxes_[box.containing_block].parent;
    }
    if (box.style.is_fixed) applied("paint.containing-block");
    read_transform(box);
    if (parent >= 0) boxes_[parent].children.push_back(index);
    boxes_.push_back(std::move(box));
    for (const SceneNode& child : node.children) add(child, index);
  }

  static void read_transform(Box& box) {
    const SceneNode& node = *box.node;
    std::optional<Override> animated;
    if (node.animation) {
      applied(node.is_running ? "paint.running-animation" : "paint.paused-animation");
      animated = {require_property(node.animated_property), &*node.animation};
    }
    const Override* override = animated ? &*animated : nullptr;
    const auto value_of = [&](Property property) {
      return current_value(node.style, property, box.context, override);
    };
    const ElementTransform parts = box_transform(node.style, box.context, override);
    box.transform = parts.product();
    box.is_transformed = parts.is_transformed || (animated && has_matrix(animated->property));
    box.is_3d_transformed = has_3d_transform(parts);
    box.hides_back = value_of(Property::backface_visibility).keyword == "hidden";

    if (const Computed depth = value_of(Property::perspective); !depth.is_none()) {
      applied("context.perspective");
      const Rect reference = reference_box(node.style, box.context);
      const Vector3 origin = used_offset(value_of(Property::perspective_origin),
                                         {box.context.environment, {reference.width, reference.height}});
      box.perspective = step<perspective_matrix>(depth.lengths.front().value.finite,
                                                 origin + Vector3{reference.x, reference.y, 0});
    }
    const bool asks_for_3d = value_of(Property::transform_style).keyword == "preserve-3d";
    box.preserves_3d = step<keeps_3d>(asks_for_3d, box.style);

    // Transforms 1, §2; Transforms 2, §5, §7 and §8. Later drafts add a hidden back inside a context.
    const bool contains =
        box.is_transformed || box.perspective || (box.hides_back && box.participates && !in_2012());
    box.is_stacking_context = box.style.is_stacking_context || contains || asks_for_3d;
    box.contains_fixed = box.style.contains_fixed || contains || (asks_for_3d && !in_2012());
  }

  /// Transforms 1, §2 has a transform only extend the overflow; CSS Overflow 3 counts the transformed box
  /// alone.
  void measure_overflow(Box& box) {
    if (!box.style.scrolls) return;
    const Rect padding = box.padding_box();
    const std::array<double, 2> own{padding.width.approximate(), padding.height.approximate()};
    std::array<std::array<double, 2>, 2> extent{own, own};
    for (const int index : box.children) {
      const Box& child = boxes_[index];
      if (child.containing_block != child.parent) continue;
      const Matrix4& moves = child.transform.matrix;
      const bool is_simple =
          (!box.perspective || is_2d(moves)) && sign(moves.at(3, 0)) == 0 && sign(moves.at(3, 1)) == 0;
      if (!is_simple || (!child.children.empty() && !child.style.clips_content))
        extent[1] = {HUGE_VAL, HUGE_VAL};
      if (!is_simple || sign(moves.m44()) <= 0) continue;
      if (child.is_transformed) applied("paint.overflow");
      for (const Polygon::Vertex& corner : Polygon::of(child.border_box()).vertices) {
        const Vector4 moved = mapped(moves, corner.point);
        for (std::size_t axis = 0; axis < 2; ++axis) {
          const double start = child.node->rect[axis].to_double();
          extent[0][axis] =
              std::max(extent[0][axis], start + moved[axis].approximate() / moved[3].approximate());
          extent[1][axis] =
              std::max({extent[1][axis], extent[0][axis], start + corner.point[axis].approximate()});
        }
      }
    }
    box.scroll_extent = extent;
  }

  static Real scroll_offset(const Box& box, std::size_t axis) {
    if (!box.scroll_extent || box.node->scroll[axis].is_zero()) return 0;
    applied("context.scroll-offset");
    const Rect padding = box.padding_box();
    const double view = (axis == 0 ? padding.width : padding.height).approximate();
    const double wanted = box.node->scroll[axis].to_double();
    if ((*box.scroll_extent)[1][axis] == view) return 0;
    if (wanted > (*box.scroll_extent)[0][axis] - view)
      note_undefined("a scroll offset lies past the overflow that is certain");
    return laid_out(box.node->scroll[axis]);
  }

  void place(Box& box) {
    box.offset = {laid_out(box.node->rect[0]), laid_out(box.node->rect[1]), 0};
    if (box.containing_block >= 0) {
      const Box& block = boxes_[box.containing_block];
      box.offset = box.offset + Vector3{block.style.border[3] - scroll_offset(block, 0),
                                        block.style.border[0] - scroll_offset(block, 1), 0};
    }
    // Nothing between a fixed box and its containing block is transformed.
    for (int between = box.parent; between != box.containing_block; between = boxes_[between].parent) {
      box.offset = box.offset - boxes_[between].offset;
    }
    box.to_parent = Matrix4::translation(box.offset) * box.transform.matrix;
    const Box* parent = box.parent >= 0 ? &boxes_[box.parent] : nullptr;
    if (parent != nullptr && parent->perspective) box.to_parent = *parent->perspective * box.to_parent;

    if (box.participates) applied(box.preserves_3d ? "context.extend" : "context.accumulate");
    if (!box.participates && box.is_3d_transformed) applied("context.flatten");
    box.accumulated = box.participates ? parent->accumulated * box.to_parent : box.to_parent;
    box.to_canvas =
        parent == nullptr
            ? box.to_parent
            : (box.participates ? parent->to_canvas : flattened(parent->to_canvas)) * box.to_parent;

    box.is_singular = (parent != nullptr && parent->is_singular) ||
                      (box.is_transformed && step<is_invisible>(box.transform));
    box.is_hidden = box.is_singular || (parent != nullptr && parent->is_hidden && !box.participates) ||
                    is_back_hidden(box);
    if (box.is_hidden && !box.is_singular && !box.children.empty() && box.hides_back &&
        !box.is_stacking_context) {
      note_undefined(
          "the texts do not say whether an untransformed box that hides its back hides its children");
    }
  }

  [[nodiscard]] bool is_back_hidden(const Box& box) const {
    if (!box.hides_back) return false;
    applied("backface.hidden");
    if (!in_2012()) return step<shows_back>(box.accumulated);
    // The 2012 draft takes the matrix from the viewport.
    Matrix4 matrix = box.to_parent;
    for (int above = box.parent; above >= 0; above = boxes_[above].parent)
      matrix = boxes_[above].to_parent * matrix;
    return step<shows_back>(matrix);
  }

  const Environment& environment_;
  std::vector<Box> boxes_;
};

}  // namespace

// Transforms 2, §7.1
bool keeps_3d(bool asks_for_3d, const BoxStyle& style) {
  if (asks_for_3d) applied(style.groups ? "context.grouping" : "context.establish");
  return asks_for_3d && !style.groups;
}

// Transforms 2, §10, and the note there that m33 is not enough.
bool shows_back(const Matrix4& matrix) {
  if (reading<BackfaceReading>() == BackfaceReading::m33) return sign(matrix.at(2, 2)) < 0;
  return sign(cofactor(matrix, 2, 2)) * sign(determinant(matrix)) < 0;
}

// Transforms 2, §4.1.1
Matrix4 perspective_matrix(const Real& depth, const Vector3& origin) {
  return about(origin, to_matrix(ComputedFunction{Primitive::perspective, {step<inverse_depth>(depth)}}));
}

// Transforms 1, §8
bool is_invisible(const Product& transform) {
  if (sign(transform.determinant()) != 0) return false;
  applied("paint.singular");
  return true;
}

std::vector<Box> lay_out(const Scene& scene, const Environment& environment) {
  return Layout(environment).run(scene.root);
}

}  // namespace plumbline
