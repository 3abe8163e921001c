#include <cmath>

#include "oracle/limits.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/outlines.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/scene/svg_tree.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

constexpr int most_tiles = 4096;

/// Returns about how many pixels one unit spans.
double magnification_of(const Matrix4& to_canvas) {
  double largest = 0;
  for (const int index : {0, 1, 4, 5})
    largest = std::max(largest, std::abs(to_canvas.entries[index].approximate()));
  return largest / std::max(std::abs(to_canvas.m44().approximate()), 0.1);
}

/// This is what a paint fills. A rectangle has an outline, and anything else a contour.
struct Area {
  std::vector<Line> outline;
  std::shared_ptr<const Contour> contour;
};

class ShapePainter {
 public:
  ShapePainter(PatchPainter& painter, int index, const Box& box, View outer)
      : painter_(painter), index_(index), box_(box), outer_(std::move(outer)) {}

  /// Rules paint.svg-shape, paint.svg-3d: CSS Transforms 1, §6.3.
  /// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
  /// `view` is that of the parent's content, and `perspective` is the parent's.
  void paint(const SvgBox& shape, const std::optional<Matrix4>& perspective, const View& view) {
    applied("paint.svg-shape");
    if (is_invisible(shape.transform)) return;
    const Matrix4 matrix = perspective ? *perspective * shape.transform.matrix : shape.transform.matrix;
    if (!is_2d(matrix)) applied("paint.svg-3d");
    if (!shape.preserves_3d) {
      if (!hides_back(shape, matrix)) paint_flat(shape, view.through(matrix), false);
      return;
    }
    std::vector<const SvgBox*> members;
    std::vector<Piece> pieces;
    collect(shape, matrix, 0, members, pieces);
    paint_pieces(pieces, view,
                 [&](std::size_t piece, const View& part) { paint_flat(*members[piece], part, true); });
  }

 private:
  static bool hides_back(const SvgBox& shape, const Matrix4& matrix) {
    if (shape.hides_back) applied("backface.hidden");
    return shape.hides_back && step<shows_back>(matrix);
  }

  /// Rule paint.svg-context: CSS Transforms 2, §4.1.2.
  /// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
  static void collect(const SvgBox& group, const Matrix4& accumulated, int plane,
                      std::vector<const SvgBox*>& members, std::vector<Piece>& pieces) {
    if (hides_back(group, accumulated))
      note_undefined("the oracle does not hide the plane of an SVG group in a 3D context");
    for (const SvgBox& child : group.children) {
      if (is_invisible(child.transform)) continue;
      const Matrix4 matrix = accumulated * group.perspective.value_or(Matrix4{}) * child.transform.matrix;
      const int own = has_own_plane(child.is_3d_transformed) ? static_cast<int>(pieces.size()) + 1 : plane;
      if (child.preserves_3d) {
        collect(child, matrix, own, members, pieces);
      } else if (!hides_back(child, matrix)) {
        members.push_back(&child);
        pieces.push_back({matrix, {}, own});
      }
    }
  }

  /// `view` is that of the shape's user space.
  void paint_flat(const SvgBox& shape, View view, bool is_in_context) {
    const SvgNode& node = *shape.node;
    if (node.clip && !clip_to(*node.clip, true, shape, view)) return;
    if (node.mask && !clip_to(*node.mask, false, shape, view)) return;
    const bool is_group = sign(shape.style.opacity - 1) < 0;
    if (is_group) painter_.begin_group(shape.style);
    if (shape.viewport) {
      if (node.clip || node.mask)
        note_undefined("the texts do not say whether a clip on an svg element is inside its viewport");
      view.clip_to(edges_of(to_rect(node.shape.rect)));
      view = view.through(*shape.viewport);
    }
    for (const SvgBox& child : shape.children) paint(child, shape.perspective, view);
    const bool is_empty = node.shape.element != ShapeElement::path &&
                          (node.shape.rect[2].is_zero() || node.shape.rect[3].is_zero());
    if (!shape.is_container() && shape.style.is_visible && !is_empty) {
      paint_fill(shape, view);
      if (!node.shape.stroke_width.is_zero()) paint_stroke(shape, view, is_in_context);
    }
    if (is_group) painter_.end_group();
  }

  /// Rule paint.svg-clip: CSS Transforms 1, §6.4.
  /// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
  /// Rule paint.svg-mask: CSS Transforms 2, §11.
  /// https://drafts.csswg.org/css-transforms-2/#svg-three-dimensional-functions
  /// The content of a clipPath or a mask is flattened before it applies. Returns false if it lets nothing
  /// through.
  static bool clip_to(const SvgStencil& stencil, bool is_clip_path, const SvgBox& user, View& view) {
    applied(is_clip_path ? "paint.svg-clip" : "paint.svg-mask");
    const auto [moved, units] = resource_matrices(SvgElement::clip_path, stencil, user);
    const Product content = matrix_of_content(stencil, user);
    const Matrix4 matrix = flattened(moved.matrix * units.matrix * content.matrix);
    if (is_invisible(moved) || is_invisible(content) || sign(determinant(matrix)) == 0) return false;
    const Matrix4 back = inverse(matrix);
    for (const Line& line : edges_of(to_rect(stencil.rect))) view.clip_to({pulled_back(line, back)});
    if (is_clip_path) return true;
    view.clip_to(edges_of({-mask_reach, -mask_reach, 2 * mask_reach, 2 * mask_reach}));
    view.textures.push_back(view.to_canvas);
    return true;
  }

  Patch* fill(const View& view, const Area& area, const Color& color) {
    // An outline leaves out what lies behind the viewer, and a contour needs this line to do so.
    std::vector<Line> outline = area.outline;
    if (area.contour) outline.push_back({0, 0, 1});
    Patch* patch = painter_.fill(index_, view, outline, color);
    if (patch != nullptr) patch->contour = area.contour;
    return patch;
  }

  void paint_fill(const SvgBox& shape, const View& view) {
    const SvgNode& node = *shape.node;
    Area area{edges_of(to_rect(node.shape.rect))};
    if (node.shape.element == ShapeElement::path) {
      applied("paint.svg-path");
      area = {{}, contour_of(shape.outline(magnification_of(view.to_canvas)), view)};
      if (!area.contour) return;
    }
    if (node.pattern) return paint_pattern(shape, view, area);
    if (node.gradient) return paint_gradient(shape, view, area);
    fill(view, area, Color::parse(node.color, shape.style.color));
  }

  /// Rule paint.svg-stroke: CSS Transforms 1, §6.3.
  /// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
  /// Rule paint.svg-non-scaling-stroke: CSS Transforms 2, §11.
  /// https://drafts.csswg.org/css-transforms-2/#svg-three-dimensional-functions
  /// A stroke is drawn in the user space, and transformed with its shape. One that does not scale is drawn
  /// after the transform, unless the shape is in a 3D rendering context.
  void paint_stroke(const SvgBox& shape, const View& view, bool is_in_context) {
    applied("paint.svg-stroke");
    const SvgNode& node = *shape.node;
    std::vector<Polyline> outline = shape.outline(magnification_of(view.to_canvas));
    View stroked = view;
    if (step<has_non_scaling_stroke>(shape.style, is_in_context)) {
      if (sign(cofactor(view.to_canvas, 2, 2)) == 0) return;
      const Matrix4 to_outer = inverse(flattened(outer_.to_canvas)) * flattened(view.to_canvas);
      if (box_.is_under_transform || !is_2d(to_outer))
        note_undefined(
            "the texts do not say in which space a stroke does not scale under a CSS box's transform or in "
            "perspective");
      std::array<double, 6> m{};
      std::ranges::transform(to_outer.affine_entries(), m.begin(), &Real::approximate);
      for (Polyline& polyline : outline) {
        for (auto& [point, is_corner] : polyline.vertices)
          point = {m[0] * point.x + m[2] * point.y + m[4], m[1] * point.x + m[3] * point.y + m[5]};
      }
      stroked = view.through(inverse(to_outer));
    }
    const Area area{{}, contour_of(stroke_of(outline, node.shape.stroke_width.to_double()), stroked)};
    if (area.contour)
      fill(stroked, area, Color::parse(node.stroke.empty() ? "black" : node.stroke, shape.style.color));
  }

  /// Rule paint.svg-gradient: CSS Transforms 1, §6.4.
  /// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
  /// gradientTransform is one more transform in the gradient's own coordinates.
  void paint_gradient(const SvgBox& shape, const View& view, const Area& area) {
    applied("paint.svg-gradient");
    const SvgGradient& gradient = *shape.node->gradient;
    const Real x = Real(gradient.to[0]) - Real(gradient.from[0]);
    const Real y = Real(gradient.to[1]) - Real(gradient.from[1]);
    const auto [moved, units] = resource_matrices(SvgElement::linear_gradient, gradient, shape);
    const Matrix4 unit_space = units.matrix * moved.matrix *
                               Matrix4::affine({x, y, -y, x, Real(gradient.from[0]), Real(gradient.from[1])});
    if (sign(determinant(unit_space)) == 0) return note_undefined("a gradient has no extent");
    Patch* patch = fill(view, area, black);
    if (patch == nullptr) return;
    patch->color = Color::parse(gradient.colors[0], black);
    patch->shading = std::make_shared<Shading>(
        Shading{Color::parse(gradient.colors[1], black),
                *coordinates_in(flattened(view.to_canvas) * unit_space), gradient.is_radial});
  }

  /// Rule paint.svg-pattern: CSS Transforms 1, §6.4.
  /// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
  void paint_pattern(const SvgBox& shape, View view, const Area& area) {
    applied("paint.svg-pattern");
    const SvgStencil& pattern = *shape.node->pattern;
    const auto [moved, units] = resource_matrices(SvgElement::pattern, pattern, shape);
    const Product content = matrix_of_content(pattern, shape);
    const Matrix4 to_user = moved.matrix * units.matrix;
    if (is_invisible(moved)) return note_undefined("a pattern has no extent");
    if (is_invisible(content) || sign(determinant(to_user)) == 0 || pattern.size[0].is_zero() ||
        pattern.size[1].is_zero())
      return;
    view.clip_to(area.outline);
    View tiled = view.through(moved.matrix);
    // A tile is drawn into a texture at some scale, so its marks need not lie on that texture's pixels.
    tiled.textures.push_back(tiled.to_canvas);
    tiled = tiled.through(units.matrix, false);

    const Matrix4 back = inverse(to_user);
    std::array<double, 2> first{HUGE_VAL, HUGE_VAL};
    std::array<double, 2> last{-HUGE_VAL, -HUGE_VAL};
    for (const Polygon::Vertex& corner : Polygon::of(shape.bounding_box(false)).vertices) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double tile =
            std::floor(mapped(back, corner.point)[axis].approximate() / pattern.size[axis].to_double());
        first[axis] = std::min(first[axis], tile);
        last[axis] = std::max(last[axis], tile);
      }
    }
    if (!((last[0] - first[0] + 1) * (last[1] - first[1] + 1) <= most_tiles &&
          std::abs(first[0]) + std::abs(first[1]) < 1e6))
      throw QueryError("a pattern is past the limit of " + std::to_string(most_tiles) + " tiles");
    const Area mark{edges_of(to_rect(pattern.rect)), area.contour};
    const Rect tile{0, 0, Real(pattern.size[0]), Real(pattern.size[1])};
    const Color color = Color::parse(shape.node->color, black);
    for (auto row = static_cast<int>(first[1]); row <= static_cast<int>(last[1]); ++row) {
      for (auto column = static_cast<int>(first[0]); column <= static_cast<int>(last[0]); ++column) {
        View cell = tiled.through(Matrix4::translation({column * tile.width, row * tile.height, 0}), false);
        cell.clip_to(edges_of(tile));
        fill(cell.through(content.matrix, false), mark, color);
      }
    }
  }

  PatchPainter& painter_;
  int index_;
  const Box& box_;
  /// This is the view of the outermost svg element.
  View outer_;
};

}  // namespace

void paint_shapes(PatchPainter& painter, int index, const Box& box, const View& view) {
  const Rect viewport = box.padding_box();
  View outer = view;
  outer.clip_to(edges_of(viewport));
  outer.clip_to(content_clip_of(box));
  const View inside = outer.through(viewport_transform(viewport, box.node->view_box, {}));
  const Rect view_box = box.node->view_box ? to_rect(*box.node->view_box) : viewport;
  ShapePainter shapes(painter, index, box, std::move(outer));
  for (const SvgBox& shape : svg_tree(box.node->shapes, box.style, {view_box.width, view_box.height}))
    shapes.paint(shape, {}, inside);
}

}  // namespace plumbline
