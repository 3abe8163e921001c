#include "oracle/scene/svg_tree.hpp"

#include "oracle/limits.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Matrix4 from_unit_square(const Rect& rect) {
  return Matrix4::affine({rect.width, 0, 0, rect.height, rect.x, rect.y});
}

bool keeps_axes(const Matrix4& matrix) {
  return are_truly_zero(Vector2{matrix.at(0, 1), matrix.at(1, 0)}) ||
         are_truly_zero(Vector2{matrix.at(0, 0), matrix.at(1, 1)});
}

bool holds(const SvgBox& container, ShapeElement element) {
  return std::ranges::any_of(container.children, [&](const SvgBox& child) {
    return child.node->shape.element == element || holds(child, element);
  });
}

void apply_transform_properties(SvgBox& box) {
  const SvgShape& shape = box.node->shape;
  const ComputedStyle& style = box.style;
  const Rect reference = reference_box_in_svg(style, box.view_box, [&](bool with_stroke) {
    if (!in_2012() && (shape.element > ShapeElement::a || shape.element == ShapeElement::foreign_object))
      note_undefined("engines and texts differ on the bounding box of use, svg and foreignObject");
    return box.bounding_box(with_stroke);
  });
  const ElementTransform parts = svg_element_transform(SvgElement::rect, shape.attributes, style, reference);
  box.transform = parts.product();
  box.is_3d_transformed = is_3d_transformed(parts);
  if (!step<takes_3d_properties>(style)) return;
  box.hides_back = style.value(Property::backface_visibility).keyword == "hidden";
  if (!box.is_container()) return;

  box.perspective = perspective_of(style, [&] { return reference; });
  // An inner svg element clips its overflow, and the content of a use element is a flat group.
  const bool is_grouped = box.node->clip || box.node->mask || shape.element > ShapeElement::a;
  box.preserves_3d =
      keeps_3d(style.value(Property::transform_style).keyword == "preserve-3d", style) && !is_grouped;
  if (box.perspective && shape.element > ShapeElement::a)
    note_undefined("the texts do not say what perspective does on use and svg");
}

}  // namespace

/// Rule paint.svg-context: CSS Transforms 2, §7.
/// https://drafts.csswg.org/css-transforms-2/#transform-style-property
/// The 3D properties apply to every transformable element, which SVG's graphics and containers are.
bool takes_3d_properties(const ComputedStyle& style) {
  using enum Property;
  if (style.has(transform_style) || style.has(perspective) || style.has(backface_visibility))
    applied("paint.svg-context");
  return true;
}

/// Rule paint.svg-non-scaling-stroke: CSS Transforms 2, §11.
/// https://drafts.csswg.org/css-transforms-2/#svg-three-dimensional-functions
bool has_non_scaling_stroke(const ComputedStyle& style, bool is_in_context) {
  if (style.has_non_scaling_stroke) applied("paint.svg-non-scaling-stroke");
  return style.has_non_scaling_stroke && !is_in_context;
}

std::vector<Polyline> SvgBox::outline(double magnification, Dots dots) const {
  if (node->shape.element == ShapeElement::path)
    return polylines_of(*parse_path_data(node->shape.path), magnification, dots);
  Polyline polyline{.is_closed = true};
  for (const Polygon::Vertex& corner : Polygon::of(to_rect(node->shape.rect)).vertices)
    polyline.vertices.push_back({{corner.point[0].approximate(), corner.point[1].approximate()}});
  return {polyline};
}

/// SVG 2, §8.10.
/// https://www.w3.org/TR/SVG2/coords.html#BoundingBoxes
Rect SvgBox::bounding_box(bool with_stroke) const {
  const SvgShape& shape = node->shape;
  if (shape.element == ShapeElement::foreign_object) return to_rect(shape.rect);
  if (shape.element == ShapeElement::rect ||
      (with_stroke && !shape.stroke_width.is_zero() && !is_container())) {
    if (with_stroke && style.has_non_scaling_stroke)
      note_undefined("a stroke that does not scale has no one bounding box");
    if (shape.element != ShapeElement::path) return bounding_box_of(shape, with_stroke);
    // The picture is open, but two files can still be compared by the box that round joins would give.
    note_undefined("the oracle has no exact bounding box for this SVG element");
    const Real outset = -Real(shape.stroke_width) / 2;
    return inset(bounding_box(false), {outset, outset, outset, outset});
  }
  // A curve's bounding box is known only as well as its polyline, which is far better than a picture shows.
  std::vector<Vector2> points;
  for (const Polyline& polyline : is_container() ? std::vector<Polyline>{} : outline(100)) {
    for (const auto& [point, is_corner] : polyline.vertices)
      points.push_back({Real::measured(point.x), Real::measured(point.y)});
  }
  for (const SvgBox& child : children) {
    // Engines transform a child's bounding box, and the text transforms the child itself.
    const Matrix4& matrix = child.transform.matrix;
    const Rect inner = child.bounding_box(with_stroke);
    if (!is_2d(matrix) || sign(determinant(matrix) * inner.width * inner.height) == 0 || child.viewport ||
        child.node->clip || child.node->mask ||
        (child.node->shape.element != ShapeElement::rect && !keeps_axes(matrix)))
      note_undefined("engines and texts differ on the bounding box of this group");
    for (const Polygon::Vertex& corner : Polygon::of(inner).vertices) {
      const Vector4 point = mapped(matrix, corner.point);
      points.push_back({point[0], point[1]});
    }
  }
  return points.empty() ? Rect{} : rect_around(points);
}

std::vector<SvgBox> svg_tree(const std::vector<SvgNode>& nodes, const ComputedStyle& parent,
                             const Vector2& view_box) {
  std::vector<SvgBox> boxes;
  for (const SvgNode& node : nodes) {
    SvgBox box{&node, ComputedStyle::parse(node.style, Subject::scene_shape, parent.environment, &parent),
               view_box};
    if (box.style.display == Display::none) continue;
    if (box.style.specified(Property::transform)) applied("paint.svg-style");

    if (box.style.display == Display::contents)
      note_undefined("the oracle does not draw display: contents in SVG");
    const SvgShape& shape = node.shape;
    const Rect rect = to_rect(shape.rect);
    Vector2 inner_view_box = view_box;
    if (shape.element == ShapeElement::svg) {
      box.viewport = viewport_transform(rect, shape.view_box, node.preserve_aspect_ratio);
      const Rect inner = shape.view_box ? to_rect(*shape.view_box) : rect;
      inner_view_box = {inner.width, inner.height};
    }
    box.children = svg_tree(node.children, box.style, inner_view_box);
    if (shape.element == ShapeElement::use && holds(box, ShapeElement::foreign_object))
      note_undefined("SVG 1.1 and SVG 2 differ on whether use may copy a foreignObject");
    if (shape.element == ShapeElement::a && holds(box, ShapeElement::a))
      note_undefined("SVG does not allow a link inside a link");
    apply_transform_properties(box);
    // The x and y of a use element are one more translation, after its transform (SVG 2, §5.6.2).
    if (shape.element == ShapeElement::use)
      box.transform.matrix = box.transform.matrix * Matrix4::translation({rect.x, rect.y, 0});
    if (shape.element > ShapeElement::g || shape.element == ShapeElement::foreign_object)
      applied("paint.svg-elements");
    boxes.push_back(std::move(box));
  }
  return boxes;
}

/// Rule paint.svg-viewport: SVG 2, §8.2.
/// https://www.w3.org/TR/SVG2/coords.html#ComputingAViewportsTransform
Matrix4 viewport_transform(const Rect& viewport, const std::optional<DecimalRect>& view_box,
                           const std::string& preserve_aspect_ratio) {
  if (!view_box) return Matrix4::translation({viewport.x, viewport.y, 0});
  applied("paint.svg-viewport");
  const Rect inner = to_rect(*view_box);
  if (sign(inner.width * inner.height) == 0) return Matrix4::scaling({0, 0, 1});
  Tokens tokens(preserve_aspect_ratio);
  const std::string_view align = tokens.at_end() ? "xMidYMid" : tokens.take().source;
  const bool slices = tokens.peek().source == "slice";
  const auto halves = [&](char axis) {
    int count = 0;
    for (const char* place : {"Min", "Mid", "Max"}) {
      if (align.size() == 8 && align.substr(axis == 'x' ? 0 : 4, 4) == axis + std::string(place))
        return count;
      ++count;
    }
    if (align == "none") return 0;
    throw QueryError(
        "\"preserveAspectRatio\" must be none, or an alignment such as xMidYMid with meet or slice");
  };
  Vector2 scale{viewport.width / inner.width, viewport.height / inner.height};
  if (align != "none") scale.fill(slices ? max(scale[0], scale[1]) : min(scale[0], scale[1]));
  return Matrix4::affine(
      {scale[0], 0, 0, scale[1],
       viewport.x - inner.x * scale[0] + halves('x') * (viewport.width - inner.width * scale[0]) / 2,
       viewport.y - inner.y * scale[1] + halves('Y') * (viewport.height - inner.height * scale[1]) / 2});
}

/// Rules paint.svg-units, paint.svg-resource-style: CSS Transforms 1, §6.4.
/// https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space
/// The units decide the reference box. A gradient's transform applies inside its units, and that of a pattern
/// or a clipPath outside them, where SVG itself has always had the origin of the user space.
std::array<Product, 2> resource_matrices(SvgElement element, const SvgResource& resource,
                                         const SvgBox& user) {
  Rect reference{0, 0, user.view_box[0], user.view_box[1]};
  Matrix4 units;
  if (resource.is_in_bounding_box) {
    applied("paint.svg-units");
    if (user.viewport) note_undefined("engines and texts differ on the bounding box of an svg element");
    const Rect bounds = user.bounding_box(false);
    if (sign(bounds.width * bounds.height) == 0) note_undefined("a bounding box with no area has no units");
    units = from_unit_square(bounds);
    if (reading<ResourceBoxReading>() == ResourceBoxReading::bounding_box)
      reference = element == SvgElement::linear_gradient ? Rect{0, 0, 1, 1} : bounds;
  }
  const auto style = ComputedStyle::parse(resource.style, Subject::scene_shape, user.style.environment);
  if (!resource.style.empty()) applied("paint.svg-resource-style");
  if (style.specified(Property::transform_box))
    note_undefined("the texts do not say what transform-box does on a paint server or a clipPath");
  Product transform =
      svg_element_transform(element, {{"transform", resource.transform}}, style, reference).product();
  const bool has_individual_property =
      style.has(Property::translate) || style.has(Property::rotate) || style.has(Property::scale);
  if (has_individual_property && !is_2d(transform.matrix))
    note_undefined("the texts do not say what a 3D individual property does on a paint server or a clipPath");
  transform.matrix = flattened(transform.matrix);
  return {transform, {units}};
}

Product matrix_of_content(const SvgStencil& stencil, const SvgBox& user) {
  if (stencil.rect_style.empty()) return {};
  const auto style = ComputedStyle::parse(stencil.rect_style, Subject::scene_shape, user.style.environment);
  const Rect reference =
      reference_box_in_svg(style, user.view_box, [&](bool) { return to_rect(stencil.rect); });
  return svg_element_transform(SvgElement::rect, {}, style, reference).product();
}

}  // namespace plumbline
