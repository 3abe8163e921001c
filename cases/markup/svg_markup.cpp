#include "cases/markup/svg_markup.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "oracle/element/other_properties.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

Declarations geometry_of(const DecimalRect& rect) {
  return {{"x", rect[0].plain()},
          {"y", rect[1].plain()},
          {"width", rect[2].plain()},
          {"height", rect[3].plain()}};
}

Declarations joined(Declarations first, const Declarations& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string view_box_text(const std::optional<DecimalRect>& box) {
  return box ? fmt::format("{} {} {} {}", (*box)[0].plain(), (*box)[1].plain(), (*box)[2].plain(),
                           (*box)[3].plain())
             : "";
}

class SvgWriter {
 public:
  SvgWriter(XmlElement svg, std::string prefix) : svg_(svg), prefix_(std::move(prefix)) {}

  void add_shape(XmlElement parent, const SvgNode& node) {
    const SvgShape& shape = node.shape;
    Declarations attributes = geometry_and_paint(node);
    if (node.clip)
      attributes.emplace_back("clip-path", add_stencil("clipPath",
                                                       {{"clipPathUnits", units_of(*node.clip)},
                                                        {"transform", node.clip->transform}},
                                                       *node.clip, {}));
    if (node.mask) {
      const DecimalRect region{Decimal::of(-mask_reach), Decimal::of(-mask_reach),
                               Decimal::of(2 * mask_reach), Decimal::of(2 * mask_reach)};
      attributes.emplace_back(
          "mask", add_stencil("mask",
                              joined(geometry_of(region), {{"maskUnits", "userSpaceOnUse"},
                                                           {"maskContentUnits", units_of(*node.mask)}}),
                              *node.mask, "white"));
    }
    std::optional<XmlElement> content;
    if (shape.element == ShapeElement::use) {
      // An engine of SVG 1.1 knows only the link in XLink's namespace.
      const std::string link = "#" + define("g", {}, content.emplace());
      attributes =
          joined(attributes,
                 {{"href", link}, {"xmlns:xlink", "http://www.w3.org/1999/xlink"}, {"xlink:href", link}});
    }
    attributes = joined(joined(attributes, shape.attributes), {{"style", style_text(node.style)}});
    const XmlElement element =
        parent.append(shape_element_names[static_cast<std::size_t>(shape.element)], attributes);
    if (shape.element == ShapeElement::foreign_object)
      element.append("div", {{"style", "height: 100%; background: " +
                                           plain_color(node.color.empty() ? "transparent" : node.color)}});
    // A resource is defined in the viewport of the shape that uses it, so that both have one reference box.
    const XmlElement outer = std::exchange(svg_, shape.element == ShapeElement::svg ? element : svg_);
    for (const SvgNode& child : node.children) add_shape(content.value_or(element), child);
    svg_ = outer;
  }

 private:
  static std::string units_of(const SvgResource& resource) {
    return resource.is_in_bounding_box ? "objectBoundingBox" : "userSpaceOnUse";
  }

  Declarations geometry_and_paint(const SvgNode& node) {
    const SvgShape& shape = node.shape;
    Declarations rect = geometry_of(shape.rect);
    if (shape.element == ShapeElement::foreign_object) return rect;
    if (shape.element == ShapeElement::use) return {rect[0], rect[1]};
    if (shape.element == ShapeElement::svg)
      return joined(rect, {{"viewBox", view_box_text(shape.view_box)},
                           {"preserveAspectRatio", node.preserve_aspect_ratio}});
    if (shape.element >= ShapeElement::g) return {};

    Declarations attributes = shape.element == ShapeElement::path ? Declarations{{"d", shape.path}} : rect;
    attributes.emplace_back("fill", fill_of(node));
    if (shape.stroke_width.is_zero()) return attributes;
    return joined(attributes, {{"stroke", node.stroke.empty() ? "black" : plain_color(node.stroke)},
                               {"stroke-width", shape.stroke_width.plain()}});
  }

  std::string fill_of(const SvgNode& node) {
    std::string color = node.color.empty() ? "none" : plain_color(node.color);
    if (!node.pattern) return node.gradient ? add_gradient(*node.gradient) : color;
    const SvgStencil& pattern = *node.pattern;
    return add_stencil("pattern",
                       {{"patternUnits", units_of(pattern)},
                        {"patternContentUnits", pattern.is_in_bounding_box ? units_of(pattern) : ""},
                        {"width", pattern.size[0].plain()},
                        {"height", pattern.size[1].plain()},
                        {"patternTransform", pattern.transform}},
                       pattern, color);
  }

  /// Returns the id of the new element.
  std::string define(std::string_view name, const Declarations& attributes, XmlElement& element) {
    std::string id = fmt::format("{}-{}", prefix_, ids_++);
    element = svg_.append("defs").append(name, joined({{"id", id}}, attributes));
    return id;
  }

  std::string add_gradient(const SvgGradient& gradient) {
    const auto& [from, to] = std::tie(gradient.from, gradient.to);
    const double radius =
        std::hypot(to[0].to_double() - from[0].to_double(), to[1].to_double() - from[1].to_double());
    const Declarations geometry =
        gradient.is_radial
            ? Declarations{{"cx", from[0].plain()}, {"cy", from[1].plain()}, {"r", fmt::format("{}", radius)}}
            : Declarations{{"x1", from[0].plain()},
                           {"y1", from[1].plain()},
                           {"x2", to[0].plain()},
                           {"y2", to[1].plain()}};
    XmlElement element;
    const std::string id = define(gradient.is_radial ? "radialGradient" : "linearGradient",
                                  joined({{"gradientUnits", units_of(gradient)},
                                          {"gradientTransform", gradient.transform},
                                          {"style", style_text(gradient.style)}},
                                         geometry),
                                  element);
    for (const int offset : {0, 1})
      element.append(
          "stop", {{"offset", std::to_string(offset)}, {"stop-color", plain_color(gradient.colors[offset])}});
    return "url(#" + id + ")";
  }

  std::string add_stencil(std::string_view name, const Declarations& attributes, const SvgStencil& stencil,
                          const std::string& fill) {
    XmlElement element;
    const std::string id = define(name, joined(attributes, {{"style", style_text(stencil.style)}}), element);
    element.append("rect", joined(geometry_of(stencil.rect),
                                  {{"fill", fill}, {"style", style_text(stencil.rect_style)}}));
    return "url(#" + id + ")";
  }

  XmlElement svg_;
  std::string prefix_;
  int ids_ = 0;
};

}  // namespace

std::string style_text(const Declarations& style) {
  std::string text;
  for (const auto& [name, value] : style) {
    if (!is_inert(canonical_name(name)))
      text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", name, value);
  }
  return text;
}

void append_svg(XmlElement parent, const SceneNode& node, Declarations attributes,
                const std::string& prefix) {
  attributes.emplace_back("viewBox", view_box_text(node.view_box));
  const XmlElement svg = parent.append("svg", attributes);
  SvgWriter writer(svg, prefix);
  for (const SvgNode& shape : node.shapes) writer.add_shape(svg, shape);
}

}  // namespace plumbline
