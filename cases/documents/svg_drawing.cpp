#include "cases/documents/svg_drawing.hpp"

#include <fmt/format.h>

#include "cases/documents/spelling.hpp"
#include "cases/documents/svg_animation.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"
#include "oracle/query/plain_boxes.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

bool is_named(const MarkupElement& element, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, element.name) > 0;
}

/// No engine has the extensions that Illustrator asks for, and the reader's language is taken to be English.
bool passes_tests(const MarkupElement& element) {
  return element.find("requiredExtensions") == nullptr &&
         element.attribute("systemLanguage", "en").find("en") != std::string::npos;
}

}  // namespace

/// These are the inherited properties that matter here, and where in the drawing the element is.
struct SvgDrawer::Inherited {
  SvgScale scale;
  std::map<std::string_view, std::string> values{{"fill", "black"},
                                                 {"fill-opacity", "1"},
                                                 {"fill-rule", "nonzero"},
                                                 {"stroke", "none"},
                                                 {"stroke-opacity", "1"},
                                                 {"stroke-linecap", "butt"},
                                                 {"stroke-linejoin", "miter"},
                                                 {"stroke-dasharray", "none"},
                                                 {"stroke-width", "1"},
                                                 {"color", "black"},
                                                 {"visibility", "visible"},
                                                 {"marker", "none"},
                                                 {"marker-start", "none"},
                                                 {"marker-mid", "none"},
                                                 {"marker-end", "none"}};
  Declarations variables;
  long line_of_use = 0;
};

std::optional<std::string> SvgDrawer::property_of(const MarkupElement& element, std::string_view name,
                                                  const Inherited& inherited) const {
  const std::string* value = find_declaration(element.style, name);
  // The oracle reads the attributes of CSS Transforms itself.
  if (value == nullptr && !property_named(name)) value = element.find(name);
  if (value == nullptr) return std::nullopt;
  const bool has_variables = value->find("--") != std::string::npos && !variables_in(*value).empty();
  return tidied(has_variables ? with_variables(*value, {}, inherited.variables).value_or("unset") : *value);
}

SvgDrawer::Inherited SvgDrawer::inherited_by(const MarkupElement& element, Inherited outer) const {
  std::ranges::copy_if(element.style, std::back_inserter(outer.variables),
                       [](const auto& each) { return is_custom_property(each.first); });
  for (auto& [name, value] : outer.values) {
    const auto own = property_of(element, name, outer);
    if (own && *own != "inherit" && *own != "unset" && (name != "color" || *own != "currentcolor"))
      value = *own;
  }
  if (const auto size = property_of(element, "font-size", outer)) {
    double& font_size = outer.scale.font_size;
    if (const double own = svg_length(*size, font_size, font_size).value_or(-1); own >= 0) font_size = own;
  }
  return outer;
}

SvgDrawer::Inherited SvgDrawer::inherited_in_place(const MarkupElement& element,
                                                   const SvgScale& scale) const {
  return inherited_by(element, element.parent != nullptr ? inherited_in_place(*element.parent, scale)
                                                         : Inherited{{scale.viewport}});
}

std::optional<std::string> SvgDrawer::color_of(const std::string& text, const std::string& opacity) {
  const std::string color = fmt::format("rgb(from {} r g b / calc(alpha * {}))", text,
                                        std::clamp(svg_length(opacity, 1, 0).value_or(1), 0.0, 1.0));
  const auto [known, is_new] = colors_.try_emplace(color);
  if (is_new && is_color(text) && is_color(color)) {
    known->second = plain_color(color);
    if (known->second->ends_with("ff")) known->second->resize(7);
  }
  return known->second;
}

SvgNode SvgDrawer::transforms_of(const MarkupElement& element) const {
  return transforms_of(element, inherited_in_place(element, {}));
}

SvgNode SvgDrawer::transforms_of(const MarkupElement& element, const Inherited& inherited) const {
  SvgNode node{{.element = ShapeElement::g}};
  const std::string transform = attribute_query(element).value;
  if (!transform.empty()) node.shape.attributes.emplace_back("transform", transform);
  if (const std::string* origin = element.find("transform-origin"))
    node.shape.attributes.emplace_back("transform-origin", *origin);
  for (const PropertyInfo& info : properties()) {
    if (const auto value = property_of(element, info.name, inherited))
      node.style.emplace_back(info.name, *value);
  }
  if (!node.style.empty() && inherited.scale.font_size != SvgScale{}.font_size)
    node.style.emplace_back("font-size", to_decimal(inherited.scale.font_size).plain() + "px");
  return node;
}

bool SvgDrawer::add_paint(Drawn& drawn, const Inherited& inherited) {
  const auto& values = inherited.values;
  const auto paint = [&](std::string_view property, std::string_view opacity) -> std::string {
    std::string text = values.at(property);
    if (Tokens tokens(text, Tokens::Syntax::style_sheet);
        tokens.at(Token::Kind::url) || tokens.at(Token::Kind::function, "url")) {
      const MarkupElement* server = document.element_at(tokens.take_component());
      const std::string fallback(tokens.at_end() ? "none" : tokens.take_component());
      const bool is_valid =
          tokens.at_end() && (fallback == "none" || fallback == "currentcolor" || is_color(fallback));
      if (server != nullptr && is_valid) drawn.resources[property] = server;
      text = !is_valid ? "" : server != nullptr ? "gray" : fallback;
    }
    if (text == "none") return {};
    return color_of(text == "currentcolor" ? values.at("color") : text, values.at(opacity))
        .value_or(property == "fill" ? "#000000" : "");
  };
  SvgNode& node = drawn.node;
  const MarkupElement& element = *drawn.element;
  if (values.at("visibility") != "visible") return false;
  const bool is_stand_in = is_named(element, {"text", "image", "foreignObject"});
  if (is_stand_in)
    omissions.push_back({element.line, fmt::format("the {}, by a rectangle", element.name), true});
  // A clipPath takes the geometry of its children, whatever their paint.
  if (is_stand_in || path_.front()->name == "clipPath") {
    node.color = "#808080";
    return true;
  }
  if (element.name != "line") node.color = paint("fill", "fill-opacity");
  const double width = inherited.scale.length("stroke", values.at("stroke-width")).value_or(1);
  if (width > 0) node.stroke = paint("stroke", "stroke-opacity");
  if (!node.stroke.empty()) node.shape.stroke_width = to_decimal(width);
  if (!node.stroke.empty() && property_of(element, "vector-effect", inherited) == "non-scaling-stroke")
    node.style.emplace_back("vector-effect", "non-scaling-stroke");
  for (const std::string_view name : {"marker", "marker-start", "marker-mid", "marker-end"}) {
    if (const MarkupElement* marker = document.element_at(values.at(name))) drawn.resources[name] = marker;
  }
  for (const std::string_view name : {"fill-rule", "stroke-linecap", "stroke-linejoin", "stroke-dasharray"}) {
    static const Inherited initial;
    if (!(name == "fill-rule" ? node.color : node.stroke).empty() &&
        values.at(name) != initial.values.at(name))
      omissions.push_back(
          {path_.front()->line, fmt::format("{}, by {}", name, initial.values.at(name)), true});
  }
  return !node.color.empty() || !node.stroke.empty() || !drawn.resources.empty();
}

void SvgDrawer::add_children(Drawn& drawn, const Inherited& inherited) {
  for (const MarkupElement& child : drawn.element->children) {
    add(child, inherited, drawn.children);
    const bool is_chosen = !is_named(child, {"", "title", "desc", "metadata"}) && passes_tests(child);
    if (drawn.element->name == "switch" && is_chosen) break;
  }
}

void SvgDrawer::add_viewport(Drawn& drawn, Inherited inherited, const std::array<double, 4>& rect) {
  if (rect[2] <= 0 || rect[3] <= 0) return;
  SvgShape& shape = drawn.node.shape;
  shape.element = ShapeElement::svg;
  shape.rect = to_decimals(rect);
  shape.view_box = view_box_of(*drawn.element);
  if (shape.view_box) drawn.node.preserve_aspect_ratio = preserve_aspect_ratio_of(*drawn.element);
  const DecimalRect& inner = shape.view_box ? *shape.view_box : shape.rect;
  inherited.scale.viewport = {inner[2].to_double(), inner[3].to_double()};
  add_children(drawn, inherited);
  const auto overflow = property_of(*drawn.element, "overflow", inherited);
  if (&document.root != drawn.element && (overflow == "visible" || overflow == "auto"))
    omissions.push_back({drawn.element->line, "overflow: visible, by hidden", true});
}

void SvgDrawer::add_copy(Drawn& drawn, Inherited inherited) {
  const MarkupElement& use = *drawn.element;
  drawn.node.shape.element = ShapeElement::use;
  drawn.node.shape.rect =
      to_decimals({inherited.scale.length(use, "x"), inherited.scale.length(use, "y"), 0, 0});
  inherited.line_of_use = drawn.line;
  const std::string reference = use.attribute("href");
  const MarkupElement* original = document.element_at(reference);
  if (original != nullptr && std::ranges::count(path_, original) == 0)
    return add(*original, inherited, drawn.children, &use);
  const bool is_external = !reference.empty() && !reference.starts_with('#');
  omissions.push_back({use.line,
                       fmt::format("the use of '{:.60}', {}", reference,
                                   is_external           ? "in another file, by a square"
                                   : original != nullptr ? "which holds itself"
                                                         : "which names no element"),
                       is_external, !is_external});
  if (is_external)
    drawn.children.push_back(
        {&use, drawn.line, {{to_decimals({0, 0, 100, 100})}, {}, "#808080"}, inherited.scale});
}

void SvgDrawer::add(const MarkupElement& element, const Inherited& outer, std::vector<Drawn>& siblings,
                    const MarkupElement* user) {
  const long line = outer.line_of_use > 0 ? outer.line_of_use : element.line;
  path_bytes_ +=
      element.find("d") != nullptr ? element.find("d")->size() : element.attribute("points").size();
  if (++count_ > limits::drawn_elements || path_.size() > limits::document_depth ||
      path_bytes_ > limits::document_bytes)
    throw DocumentError(
        line, fmt::format("with the copies that use makes, the drawing is past the limit of {} elements, {} "
                          "levels or {} bytes of paths",
                          limits::drawn_elements, limits::document_depth, limits::document_bytes));
  const bool is_viewport = element.name == "svg" || (element.name == "symbol" && user != nullptr);
  const bool is_group = is_named(element, {"g", "a", "switch"});
  const Inherited inherited = inherited_by(element, outer);
  if (!passes_tests(element) ||
      (property_of(element, "display", inherited) == "none" && element.name != "symbol"))
    return;
  const SvgScale& scale = inherited.scale;
  std::optional<SvgShape> geometry;
  Drawn drawn{&element, line, {}, scale};
  try {
    geometry = geometry_of(element, scale);
    if (!geometry && !is_viewport && !is_group && element.name != "use") return;
    if (geometry && !geometry->path.empty() && !is_valid_path_data(geometry->path))
      throw QueryError("its data has an error");
    drawn.node =
        element.name == "symbol" ? SvgNode{{.element = ShapeElement::g}} : transforms_of(element, inherited);
  } catch (const QueryError& error) {
    return omissions.push_back(
        {element.line, fmt::format("the place of this {}, since {}", element.name, error.what())});
  }
  if (const auto opacity = svg_length(property_of(element, "opacity", inherited).value_or("1"), 1, 0);
      opacity && *opacity < 1)
    drawn.node.style.emplace_back("opacity", to_decimal(*opacity).plain());
  for (const std::string_view name : {"clip-path", "mask", "filter"}) {
    const std::string value = property_of(element, name, inherited).value_or("none");
    if (const MarkupElement* resource = document.element_at(value)) {
      drawn.resources[name] = resource;
    } else if (value != "none" && !value.starts_with("url(")) {
      omissions.push_back({element.line, fmt::format("{}: {:.60}, by none", name, value), true});
    }
  }

  path_.push_back(&element);
  if (geometry) {
    geometry->attributes = std::move(drawn.node.shape.attributes);
    drawn.node.shape = std::move(*geometry);
  } else if (is_viewport) {
    const auto side = [&](std::string_view name) {
      return scale.length(user != nullptr && user->find(name) != nullptr ? *user : element, name, "100%");
    };
    add_viewport(drawn, inherited,
                 {scale.length(element, "x"), scale.length(element, "y"), side("width"), side("height")});
  } else {
    is_group ? add_children(drawn, inherited) : add_copy(drawn, inherited);
  }
  if (geometry ? add_paint(drawn, inherited) : !drawn.children.empty()) siblings.push_back(std::move(drawn));
  path_.pop_back();
}

Drawn SvgDrawer::outermost(const MarkupElement& svg, const std::array<double, 2>& size) {
  Inherited inherited = inherited_in_place(svg, {size});
  Drawn drawn{&svg, svg.line, {{.element = ShapeElement::g}}, inherited.scale};
  path_ = {&svg};
  add_viewport(drawn, inherited, {0, 0, size[0], size[1]});
  return drawn;
}

Drawn SvgDrawer::whole_file(const std::array<double, 2>& size) {
  const MarkupElement& svg = document.root;
  Drawn drawn = outermost(svg, size);
  const DecimalRect inner = drawn.node.shape.view_box.value_or(drawn.node.shape.rect);
  const bool is_set_of_icons = drawn.children.empty();
  for (const MarkupElement* each : document.elements) {
    if (is_set_of_icons && each->name == "symbol")
      add(*each, inherited_in_place(svg, {{inner[2].to_double(), inner[3].to_double()}}), drawn.children,
          each);
  }
  // The transform of the outermost element applies as to a CSS box.
  Drawn outer{&svg, svg.line, transforms_of(svg), drawn.scale};
  Declarations& attributes = outer.node.shape.attributes;
  if (outer.node.style.empty() && attributes.empty()) return drawn;
  attributes.emplace(attributes.begin(), "transform-origin", "50% 50%");
  outer.children.push_back(std::move(drawn));
  return outer;
}

Drawn SvgDrawer::content_of(const MarkupElement& resource, const SvgScale& scale) {
  Inherited inherited = inherited_in_place(resource, scale);
  Drawn drawn{&resource, resource.line, transforms_of(resource, inherited), scale};
  path_ = {&resource};
  add_children(drawn, inherited);
  return drawn;
}

std::array<double, 2> natural_size(const MarkupElement& svg, const std::array<double, 2>& otherwise) {
  // A percentage comes out as zero here, as a missing size does.
  std::array size{SvgScale{}.length(svg, "width"), SvgScale{}.length(svg, "height")};
  const auto view_box = view_box_of(svg);
  std::array proportions = otherwise;
  if (view_box && !(*view_box)[2].is_zero() && !(*view_box)[3].is_zero())
    proportions = {(*view_box)[2].to_double(), (*view_box)[3].to_double()};
  if (size[0] <= 0 && size[1] <= 0) return proportions;
  for (const std::size_t axis : {0, 1}) {
    if (size[axis] <= 0)
      size[axis] = view_box ? size[1 - axis] * proportions[axis] / proportions[1 - axis] : otherwise[axis];
  }
  return size;
}

}  // namespace plumbline
