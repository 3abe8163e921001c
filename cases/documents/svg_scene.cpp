#include "cases/documents/svg_scene.hpp"

#include <fmt/format.h>

#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

bool is_plain_rect(const Drawn& drawn) {
  const SvgNode& node = drawn.node;
  return node.shape.element == ShapeElement::rect && drawn.resources.empty() && node.stroke.empty();
}

/// This gives the resources of one element the forms that a scene has for them.
class ResourceWriter {
 public:
  ResourceWriter(const Drawn& user, SvgDrawer& drawer) : user_(user), drawer_(drawer) {}

  /// A pattern of several rectangles needs the shape once for each.
  std::vector<SvgNode> apply_to(SvgNode node) {
    std::vector<SvgNode> copies;
    for (const auto& [property, resource] : user_.resources) {
      chain_ = drawer_.document.with_templates(*resource);
      if (property == "clip-path" || property == "mask") {
        (property == "mask" ? node.mask : node.clip) = stencil();
      } else if (property != "fill") {
        stand_in(property == "stroke" ? "as a stroke, by a flat colour" : "by none");
      } else if (resource->name.ends_with("Gradient")) {
        add_gradient(node);
      } else {
        copies = pattern_copies(node);
      }
    }
    for (SvgNode& copy : copies) std::tie(copy.clip, copy.mask) = std::pair(node.clip, node.mask);
    return copies.empty() ? std::vector{std::move(node)} : copies;
  }

 private:
  void stand_in(std::string_view how) {
    drawer_.omissions.push_back(
        {chain_.front()->line, fmt::format("the {}, {}", chain_.front()->name, how), true});
  }

  /// Returns the first in the chain of templates that has the attribute.
  [[nodiscard]] const MarkupElement& holder_of(std::string_view attribute) const {
    const auto found = std::ranges::find_if(
        chain_, [&](const MarkupElement* each) { return each->find(attribute) != nullptr; });
    return found != chain_.end() ? **found : *chain_.front();
  }

  [[nodiscard]] const MarkupElement& holder_of_content() const {
    const auto found =
        std::ranges::find_if(chain_, [](const MarkupElement* each) { return !each->children.empty(); });
    return found != chain_.end() ? **found : *chain_.front();
  }

  [[nodiscard]] bool is_in_bounding_box(std::string_view attribute, bool initially) const {
    const std::string units = holder_of(attribute).attribute(attribute);
    return initially ? units != "userSpaceOnUse" : units == "objectBoundingBox";
  }

  [[nodiscard]] SvgResource resource(bool in_bounding_box) const {
    const std::string_view attribute = transform_attribute_of(*chain_.front());
    SvgResource result{holder_of(attribute).attribute(attribute),
                       drawer_.transforms_of(*chain_.front()).style, in_bounding_box};
    if (const std::string* origin = chain_.front()->find("transform-origin")) {
      // Only in an attribute is a plain number a length.
      std::string value;
      for (Tokens tokens(*origin); !tokens.at_end();) {
        const bool is_number = tokens.at(Token::Kind::number);
        value.append(tokens.take_component()).append(is_number ? "px " : " ");
      }
      if (find_declaration(result.style, "transform-origin") == nullptr)
        result.style.emplace_back("transform-origin", tidied(value));
    }
    return result;
  }

  [[nodiscard]] double length(std::string_view name, std::string_view otherwise, bool in_bounding_box) const {
    return (in_bounding_box ? SvgScale{{1, 1}} : user_.scale).length(holder_of(name), name, otherwise);
  }

  /// Adds one more function to the transform of a resource. Returns false if its style or its errors prevent
  /// that.
  static bool append(SvgResource& target, const std::string& function) {
    if (function.empty()) return true;
    if (!target.style.empty() || !is_valid_svg_attribute(target.transform) ||
        !is_valid_svg_attribute(function))
      return false;
    target.transform += (target.transform.empty() ? "" : " ") + function;
    return true;
  }

  std::optional<SvgStencil> stencil() {
    const MarkupElement& element = *chain_.front();
    const bool is_mask = element.name == "mask";
    const Drawn content = drawer_.content_of(element, user_.scale);
    if (content.children.size() == 1 && is_plain_rect(content.children.front()) &&
        element.find("clip-path") == nullptr) {
      const SvgNode& rect = content.children.front().node;
      SvgStencil result{resource(is_in_bounding_box(is_mask ? "maskContentUnits" : "clipPathUnits", false)),
                        rect.shape.rect, rect.style};
      const std::string* transform = find_declaration(rect.shape.attributes, "transform");
      if (is_mask) result.transform.clear(), result.style.clear();
      // Figma moves a clip by a transform on its rectangle.
      if ((!is_mask || rect.color == "#ffffff") &&
          (rect.shape.attributes.empty() ||
           (!is_mask && !result.is_in_bounding_box && rect.style.empty() &&
            rect.shape.attributes.size() == 1 && transform != nullptr && append(result, *transform))))
        return result;
    }
    stand_in("which is more than a rectangle, by none");
    return std::nullopt;
  }

  void add_gradient(SvgNode& node) {
    std::vector<std::pair<double, std::string>> stops;
    for (const MarkupElement& stop : holder_of_content().children) {
      if (stop.name != "stop") continue;
      const auto value = [&](std::string_view name, std::string_view otherwise) {
        const std::string* declared = find_declaration(stop.style, name);
        return tidied(declared != nullptr ? *declared : stop.attribute(name, otherwise));
      };
      stops.emplace_back(
          std::clamp(SvgScale{{1, 1}}.length(stop, "offset"), stops.empty() ? 0 : stops.back().first, 1.0),
          drawer_.color_of(value("stop-color", "black"), value("stop-opacity", "1")).value_or("#000000"));
    }
    node.color = stops.empty() ? "" : stops.back().second;
    if (stops.size() < 2) return;
    SvgGradient gradient{resource(is_in_bounding_box("gradientUnits", true)),
                         chain_.front()->name == "radialGradient"};
    gradient.colors = {stops.front().second, stops.back().second};
    const auto at = [&](std::string_view name, std::string_view otherwise) {
      return length(name, otherwise, gradient.is_in_bounding_box);
    };
    const std::array start = gradient.is_radial ? std::array{at("cx", "50%"), at("cy", "50%")}
                                                : std::array{at("x1", "0"), at("y1", "0")};
    const std::array end = gradient.is_radial ? std::array{start[0] + at("r", "50%"), start[1]}
                                              : std::array{at("x2", "100%"), at("y2", "0")};
    if (start == end) return;
    // Two stops at one offset make a sharp edge, which is a gradient too short to see.
    const double first = gradient.is_radial ? 0 : stops.front().first;
    const double last = std::max(stops.back().first, first + 0.001);
    for (const std::size_t axis : {0, 1}) {
      gradient.from[axis] = to_decimal(std::lerp(start[axis], end[axis], first));
      gradient.to[axis] = to_decimal(std::lerp(start[axis], end[axis], last));
    }
    if (stops.size() > 2 || first != stops.front().first ||
        holder_of("spreadMethod").attribute("spreadMethod", "pad") != "pad" ||
        at("fx", holder_of("cx").attribute("cx", "50%")) != at("cx", "50%") ||
        at("fy", holder_of("cy").attribute("cy", "50%")) != at("cy", "50%"))
      stand_in("by a plain one from its first colour to its last");
    node.color.clear();
    node.gradient = std::move(gradient);
  }

  std::vector<SvgNode> pattern_copies(const SvgNode& node) {
    const bool in_bounding_box = is_in_bounding_box("patternUnits", true);
    const auto at = [&](std::string_view name) { return length(name, "0", in_bounding_box); };
    SvgStencil tile{resource(in_bounding_box),
                    {},
                    {},
                    {to_decimal(std::max(at("width"), 0.0)), to_decimal(std::max(at("height"), 0.0))}};
    const Drawn content = drawer_.content_of(holder_of_content(), user_.scale);
    const auto is_mark = [](const Drawn& each) {
      return is_plain_rect(each) && each.node.shape.attributes.empty();
    };
    const bool is_shifted = at("x") != 0 || at("y") != 0;
    constexpr std::size_t most_marks = 16;
    if (chain_.front()->name != "pattern" || content.children.empty() ||
        content.children.size() > most_marks || !std::ranges::all_of(content.children, is_mark) ||
        view_box_of(holder_of("viewBox")) ||
        is_in_bounding_box("patternContentUnits", false) != in_bounding_box ||
        (is_shifted &&
         (in_bounding_box || !append(tile, fmt::format("translate({} {})", at("x"), at("y")))))) {
      stand_in("which is more than some rectangles, by a flat colour");
      return {};
    }
    std::vector<SvgNode> copies;
    for (const Drawn& mark : content.children) {
      SvgNode& copy = copies.emplace_back(node);
      copy.color = mark.node.color;
      copy.pattern = tile;
      copy.pattern->rect = mark.node.shape.rect;
      copy.pattern->rect_style = mark.node.style;
    }
    return copies;
  }

  const Drawn& user_;
  SvgDrawer& drawer_;
  /// This is the resource at hand, and its templates.
  std::vector<const MarkupElement*> chain_;
};

}  // namespace

std::vector<SvgNode> shapes_of(const Drawn& drawn, SvgDrawer& drawer) {
  SvgNode node = drawn.node;
  for (const Drawn& child : drawn.children)
    std::ranges::move(shapes_of(child, drawer), std::back_inserter(node.children));
  return ResourceWriter(drawn, drawer).apply_to(std::move(node));
}

void fill_with(SceneNode& box, SvgNode svg) {
  const DecimalRect whole{{{}, {}, box.rect[2], box.rect[3]}};
  const bool is_plain =
      svg.shape.element == ShapeElement::svg && svg.shape.rect == whole && svg.preserve_aspect_ratio.empty();
  if (is_plain) box.view_box = svg.shape.view_box;
  box.shapes = is_plain ? std::move(svg.children) : std::vector{std::move(svg)};
}

}  // namespace plumbline
