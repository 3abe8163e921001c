#include <cmath>

#include "oracle/limits.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/patches.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

constexpr int most_tiles = 4096;

Product resource_transform(SvgElement element, const std::string& attribute, const Declarations& declarations,
                           const Context& viewport) {
  const auto style = ComputedStyle::parse(declarations, Subject::svg_list, viewport.environment);
  return multiply_out(svg_transform_list(element, &attribute, style, viewport));
}

}  // namespace

/// Rule paint.svg-shape: CSS Transforms 1, §6.3.
/// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
void PatchPainter::paint_shape(int box, const SvgNode& node, const Context& viewport, View view) {
  applied("paint.svg-shape");
  const Product transform = shape_transform(node.shape, node.style, viewport).product();
  if (is_invisible(transform)) return;
  if (!is_2d(transform.matrix)) applied("paint.svg-3d");
  view = view.through(transform.matrix);
  if (node.clip) {
    applied("paint.svg-clip");
    const Product moved =
        resource_transform(SvgElement::clip_path, node.clip->transform, node.clip->style, viewport);
    if (is_invisible(moved) || sign(cofactor(moved.matrix, 2, 2)) == 0) return;
    const Matrix4 back = inverse(flattened(moved.matrix));
    for (const Line& line : edges_of(to_rect(node.clip->rect))) view.clips.push_back(pulled_back(line, back));
  }
  for (const SvgNode& child : node.children) paint_shape(box, child, viewport, view);
  if (!node.children.empty() || node.shape.rect[2].is_zero() || node.shape.rect[3].is_zero()) return;
  if (node.pattern) return paint_pattern(box, node, viewport, view);
  if (node.gradient) return paint_gradient(box, node, viewport, view);
  fill(box, view, edges_of(to_rect(node.shape.rect)), Color::parse(node.color));
}

/// Rule paint.svg-gradient: CSS Transforms 1, §6.4.
/// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
/// gradientTransform is one more transform in the gradient's own coordinates.
void PatchPainter::paint_gradient(int box, const SvgNode& node, const Context& viewport, const View& view) {
  applied("paint.svg-gradient");
  const SvgGradient& gradient = *node.gradient;
  const Real x = Real(gradient.to[0]) - Real(gradient.from[0]);
  const Real y = Real(gradient.to[1]) - Real(gradient.from[1]);
  const Matrix4 unit_space =
      resource_transform(SvgElement::linear_gradient, gradient.transform, {}, viewport).matrix *
      Matrix4::affine({x, y, -y, x, Real(gradient.from[0]), Real(gradient.from[1])});
  const auto coordinates = coordinates_in(flattened(view.to_canvas) * unit_space);
  if (!coordinates) return note_undefined("a gradient has no extent");

  const std::size_t before = picture_.patches.size();
  fill(box, view, edges_of(to_rect(node.shape.rect)), {{}, 1});
  if (picture_.patches.size() == before) return;
  picture_.patches.back().color = Color::parse(gradient.colors[0]);
  picture_.patches.back().shading =
      std::make_shared<Shading>(Shading{Color::parse(gradient.colors[1]), *coordinates, gradient.is_radial});
}

/// Rule paint.svg-pattern: CSS Transforms 1, §6.4.
/// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
void PatchPainter::paint_pattern(int box, const SvgNode& node, const Context& viewport, const View& view) {
  applied("paint.svg-pattern");
  const SvgResource& pattern = *node.pattern;
  const Product moved = resource_transform(SvgElement::pattern, pattern.transform, pattern.style, viewport);
  if (is_invisible(moved) || pattern.size[0].is_zero() || pattern.size[1].is_zero()) return;
  const Rect area = to_rect(node.shape.rect);
  View tiled = view.clipped_to(area).through(moved.matrix);
  // A tile is drawn into a texture at some scale, so its marks need not lie on that texture's pixels.
  tiled.textures.push_back(tiled.to_canvas);

  const Matrix4 back = inverse(moved.matrix);
  std::array<double, 2> first{HUGE_VAL, HUGE_VAL};
  std::array<double, 2> last{-HUGE_VAL, -HUGE_VAL};
  for (const Polygon::Vertex& corner : Polygon::of(area).vertices) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double tile =
          std::floor(mapped(back, corner.point)[axis].approximate() / pattern.size[axis].to_double());
      first[axis] = std::min(first[axis], tile);
      last[axis] = std::max(last[axis], tile);
    }
  }
  if (!((last[0] - first[0] + 1) * (last[1] - first[1] + 1) <= most_tiles &&
        std::abs(first[0]) + std::abs(first[1]) < 1e6)) {
    throw QueryError("a pattern is past the limit of " + std::to_string(most_tiles) + " tiles");
  }
  const Rect mark = to_rect(pattern.rect);
  const Rect tile{0, 0, Real(pattern.size[0]), Real(pattern.size[1])};
  for (auto row = static_cast<int>(first[1]); row <= static_cast<int>(last[1]); ++row) {
    for (auto column = static_cast<int>(first[0]); column <= static_cast<int>(last[0]); ++column) {
      const View cell = tiled.through(Matrix4::translation({column * tile.width, row * tile.height, 0}));
      fill(box, cell.clipped_to(tile), edges_of(mark), Color::parse(node.color));
    }
  }
}

}  // namespace plumbline
