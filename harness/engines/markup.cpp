#include "harness/engines/markup.hpp"

#include <fmt/format.h>

#include <cmath>
#include <pugixml.hpp>
#include <sstream>

namespace plumbline {
namespace {

using Element = pugi::xml_node;

Element append(Element parent, const char* name, const Declarations& attributes = {}) {
  Element element = parent.append_child(name);
  for (const auto& [key, value] : attributes) {
    if (!value.empty()) element.append_attribute(key.c_str()) = value.c_str();
  }
  return element;
}

std::string css(const Declarations& style) {
  std::string text;
  for (const auto& [name, value] : style)
    text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", name, value);
  return text;
}

std::string px(const Decimal& length) { return length.plain() + "px"; }

Element append_rect(Element parent, const DecimalRect& rect, const std::string& fill) {
  return append(parent, "rect",
                {{"x", rect[0].plain()},
                 {"y", rect[1].plain()},
                 {"width", rect[2].plain()},
                 {"height", rect[3].plain()},
                 {"fill", fill}});
}

class Writer {
 public:
  explicit Writer(std::string prefix) : prefix_(std::move(prefix)) {}

  pugi::xml_document document;
  bool is_expressible = true;

  void add_svg(Element parent, const SceneNode& node, const Declarations& attributes) {
    const Element svg = append(parent, "svg", attributes);
    for (const SvgNode& shape : node.shapes) add_shape(svg, svg, shape);
  }

  void add_box(Element parent, const SceneNode& node) {
    Declarations style{{"position", "absolute"},  {"box-sizing", "border-box"}, {"left", px(node.rect[0])},
                       {"top", px(node.rect[1])}, {"width", px(node.rect[2])},  {"height", px(node.rect[3])}};
    if (!node.color.empty()) style.emplace_back("background", node.color);
    style.insert(style.end(), node.style.begin(), node.style.end());
    if (node.animation) add_animation(parent, node, style);
    const bool is_scrolled = !node.scroll[0].is_zero() || !node.scroll[1].is_zero();
    const Element box =
        append(parent, "div",
               {{"data-box", std::to_string(boxes_++)},
                {"data-scroll", is_scrolled ? node.scroll[0].plain() + " " + node.scroll[1].plain() : ""},
                {"style", css(style)}});
    if (!node.shapes.empty())
      add_svg(box, node, {{"style", "position: absolute; left: 0; top: 0; width: 100%; height: 100%"}});
    for (const SceneNode& child : node.children) add_box(box, child);
  }

  [[nodiscard]] std::optional<std::string> str() const {
    std::ostringstream text;
    document.print(text, "  ", pugi::format_indent | pugi::format_no_empty_element_tags);
    return is_expressible ? std::optional(text.str()) : std::nullopt;
  }

 private:
  std::string new_name() { return prefix_ + "-" + std::to_string(names_++); }

  void add_animation(Element parent, const SceneNode& node, Declarations& style) {
    const Animation& animation = *node.animation;
    is_expressible = is_expressible && animation.iteration == 0;
    const std::string name = new_name();
    std::string keyframes;
    for (const auto& [selector, keyframe] : {std::pair{"from", &animation.from}, {"to", &animation.to}}) {
      if (!keyframe->value) continue;
      Declarations block{{std::string(name_of(node.animated_property)), *keyframe->value}};
      if (keyframe->composite != Composite::replace)
        block.emplace_back("animation-composition",
                           composite_names[static_cast<std::size_t>(keyframe->composite)]);
      keyframes += fmt::format("{} {{ {} }} ", selector, css(block));
    }
    append(parent, "style").text() = fmt::format("@keyframes {} {{ {}}}", name, keyframes).c_str();
    if (animation.underlying) style.emplace_back(name_of(node.animated_property), *animation.underlying);
    style.emplace_back("animation",
                       fmt::format("{0} 10000s linear({1}, {1}) -5000s{2}", name, animation.progress.plain(),
                                   node.is_running ? "" : " paused"));
  }

  std::string add_gradient(Element svg, const SvgGradient& gradient) {
    const std::string id = new_name();
    Declarations attributes{
        {"id", id}, {"gradientUnits", "userSpaceOnUse"}, {"gradientTransform", gradient.transform}};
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
    attributes.insert(attributes.end(), geometry.begin(), geometry.end());
    const Element element =
        append(append(svg, "defs"), gradient.is_radial ? "radialGradient" : "linearGradient", attributes);
    for (const int offset : {0, 1})
      append(element, "stop", {{"offset", std::to_string(offset)}, {"stop-color", gradient.colors[offset]}});
    return "url(#" + id + ")";
  }

  std::string add_resource(Element svg, const char* name, Declarations attributes,
                           const SvgResource& resource, const std::string& fill) {
    const std::string id = new_name();
    attributes.insert(attributes.end(), {{"id", id}, {"style", css(resource.style)}});
    append_rect(append(append(svg, "defs"), name, attributes), resource.rect, fill);
    return "url(#" + id + ")";
  }

  void add_shape(Element svg, Element parent, const SvgNode& node) {
    std::string fill = node.color.empty() ? "none" : node.color;
    if (node.pattern) {
      fill = add_resource(svg, "pattern",
                          {{"patternUnits", "userSpaceOnUse"},
                           {"width", node.pattern->size[0].plain()},
                           {"height", node.pattern->size[1].plain()},
                           {"patternTransform", node.pattern->transform}},
                          *node.pattern, fill);
    } else if (node.gradient) {
      fill = add_gradient(svg, *node.gradient);
    }
    Declarations attributes = node.shape.attributes;
    attributes.emplace_back("style", css(node.style));
    if (node.clip)
      attributes.emplace_back(
          "clip-path", add_resource(svg, "clipPath", {{"transform", node.clip->transform}}, *node.clip, {}));
    Element element =
        node.children.empty() ? append_rect(parent, node.shape.rect, fill) : append(parent, "g");
    for (const auto& [key, value] : attributes) {
      if (!value.empty()) element.append_attribute(key.c_str()) = value.c_str();
    }
    for (const SvgNode& child : node.children) add_shape(svg, element, child);
  }

  std::string prefix_;
  int boxes_ = 0;
  int names_ = 0;
};

}  // namespace

std::optional<std::string> scene_fragment(const Scene& scene, const std::string& prefix) {
  Writer writer(prefix);
  // Containment makes the canvas the containing block of fixed boxes, as a viewport would be.
  const std::string style = fmt::format(
      "position: relative; width: {}px; height: {}px; overflow: hidden; contain: strict; background: white; "
      "font-size: 16px",
      scene.width, scene.height);
  writer.add_box(append(writer.document, "div", {{"style", style}}), scene.root);
  return writer.str();
}

std::optional<std::string> scene_html(const Scene& scene, const std::string& head) {
  const auto fragment = scene_fragment(scene, "scene");
  if (!fragment) return std::nullopt;
  constexpr std::string_view scroller =
      "<script>for (const box of document.querySelectorAll('[data-scroll]')) "
      "box.scrollTo(...box.dataset.scroll.split(' '));</script>\n";
  return fmt::format(
      "<!doctype html>\n<meta charset=\"utf-8\">\n{}<style>@page {{ size: {}px {}px; margin: 0 }} body {{ "
      "margin: 0 }}</style>\n{}{}",
      head, scene.width, scene.height, *fragment,
      fragment->find(" data-scroll=") != std::string::npos ? scroller : "");
}

std::optional<std::string> scene_svg(const Scene& scene) {
  const SceneNode& root = scene.root;
  const DecimalRect canvas{{{}, {}, Decimal::of(scene.width), Decimal::of(scene.height)}};
  if (root.shapes.empty() || !root.style.empty() || !root.color.empty() || root.animation ||
      root.rect != canvas)
    return std::nullopt;
  Writer writer("scene");
  writer.add_svg(writer.document, root,
                 {{"xmlns", "http://www.w3.org/2000/svg"},
                  {"width", std::to_string(scene.width)},
                  {"height", std::to_string(scene.height)}});
  return writer.str();
}

}  // namespace plumbline
