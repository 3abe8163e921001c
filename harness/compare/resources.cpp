#include "harness/compare/resources.hpp"

#include <fmt/format.h>

#include "harness/compare/facts.hpp"

namespace plumbline {
namespace {

/// Returns the resource or its first template that has the attribute. An empty name asks for content.
const MarkupElement& holder_of(const MarkupElement& resource, const SvgDocument& document,
                               std::string_view name) {
  for (const MarkupElement* each : document.with_templates(resource)) {
    if (name.empty() ? !each->children.empty() : each->find(name) != nullptr) return *each;
  }
  return resource;
}

}  // namespace

bool has_content_in_box(const MarkupElement& resource, const SvgDocument& document) {
  const bool is_gradient = resource.name.ends_with("Gradient");
  const std::string name = is_gradient
                               ? "gradientUnits"
                               : resource.name + (resource.name == "clipPath" ? "Units" : "ContentUnits");
  const std::string units = holder_of(resource, document, name).attribute(name);
  return is_gradient ? units != "userSpaceOnUse" : units == "objectBoundingBox";
}

Drawn content_of_resource(const MarkupElement& resource, SvgDrawer& drawer, const SvgScale& scale) {
  const SvgDocument& document = drawer.document;
  Drawn content = drawer.content_of(holder_of(resource, document, ""), scale);
  content.element = &resource;
  content.line = resource.line;
  content.node = drawer.transforms_of(holder_of(resource, document, transform_attribute_of(resource)));
  if (resource.name == "mask" || resource.name == "marker") content.node = {{.element = ShapeElement::g}};
  for (const std::string_view name : {"clip-path", "filter", "mask"}) {
    const std::string* reference = own_value_of(resource, name);
    if (const MarkupElement* own = reference != nullptr ? document.element_at(*reference) : nullptr)
      content.resources[name] = own;
  }
  const auto at = [&](std::string_view name, double otherwise) {
    return scale.length(name, holder_of(resource, document, name).attribute(name)).value_or(otherwise);
  };
  const auto share = [&](std::string_view name, std::string_view percentage) {
    return at(name, *scale.length(name, percentage));
  };
  const auto add_figure = [&](double x, double y, double across, double down) {
    const std::string data =
        fmt::format("M{} {}L{} {}l{} {}", x + across, y + down, x, y, -down / 2, across / 2);
    content.children.push_back(
        {&resource, resource.line, {{.element = ShapeElement::path, .path = data}, {}, "#000000"}, scale});
  };
  // A pattern's own transform also moves its tile, which no content may show.
  if (resource.name == "pattern") add_figure(0, 0, scale.viewport[0] / 4, 0);
  if (resource.name == "linearGradient")
    add_figure(at("x1", 0), at("y1", 0), share("x2", "100%") - at("x1", 0), at("y2", 0) - at("y1", 0));
  if (resource.name == "radialGradient") {
    add_figure(share("cx", "50%"), share("cy", "50%"), share("r", "50%"), 0);
    add_figure(at("fx", share("cx", "50%")), at("fy", share("cy", "50%")), at("fr", 0) + share("r", "50%"),
               0);
  }
  return content;
}

std::string vertices_in_words(const PlacedShape& shape, std::string_view property) {
  std::vector<Point> corners;
  for (const Polyline& polyline : shape.outline) {
    for (const auto& [point, is_corner] : polyline.vertices) {
      if (is_corner) corners.push_back(point);
    }
    if (polyline.is_closed) corners.push_back(polyline.vertices.front().point);
  }
  std::string text = "at ";
  for (std::size_t index = 0; index < corners.size(); ++index) {
    if ((property != "marker-start" || index == 0) &&
        (property != "marker-end" || index + 1 == corners.size()))
      text += fmt::format("({:.9g}, {:.9g}) ", corners[index].x, corners[index].y);
  }
  return text + "with a stroke of ";
}

}  // namespace plumbline
