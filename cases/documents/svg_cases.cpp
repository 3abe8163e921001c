
#include <fmt/format.h>

#include "cases/documents/document_cases.hpp"
#include "cases/documents/svg_animation.hpp"
#include "cases/documents/svg_scene.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

void add_animation_cases(const MarkupElement& target, const MarkupElement& animation,
                         Collection& collection) {
  const auto leave_out = [&](std::string_view cause) {
    collection.note({animation.line, fmt::format("the {}, {}", animation.name, cause)});
  };
  if (animation.name == "animateMotion") return leave_out("which is no part of CSS Transforms");
  const bool is_of_transform = animation.attribute("attributeName") == transform_attribute_of(target);
  if (animation.name != "animateTransform") {
    if (is_of_transform || property_named(animation.attribute("attributeName")))
      leave_out("since engines animate a transform only with animateTransform");
    return;
  }
  const std::vector<SvgAnimation> intervals = intervals_of(animation);
  if (!is_of_transform) return leave_out("whose attributeName is not its target's transform attribute");
  if (intervals.empty()) return leave_out("whose type or values are missing or invalid");
  Query query = attribute_query(target);
  for (const SvgAnimation& interval : intervals) {
    for (const double progress : imported_progresses) {
      query.svg_animation = interval;
      query.svg_animation->progress = to_decimal(progress);
      query.svg_animation->iteration = interval.accumulate && progress == imported_progresses.back() ? 1 : 0;
      collection.add(query, animation.line);
    }
  }
}

bool shows_on_white(const SvgNode& node) {
  const auto shows = [](const std::string& color) {
    const auto is_low = [&](std::size_t digit) { return color[digit] < 'e'; };
    return !color.empty() && (is_low(1) || is_low(3) || is_low(5)) && (color.size() < 9 || color[7] > '1');
  };
  return shows(node.color) || shows(node.stroke) ||
         (node.gradient && std::ranges::any_of(node.gradient->colors, shows)) ||
         std::ranges::any_of(node.children, shows_on_white);
}

void give_colors(SvgNode& node) {
  if (!node.color.empty()) node.color = "#4363d8";
  if (!node.stroke.empty()) node.stroke = "#e6194b";
  if (node.gradient) node.gradient->colors = {"#4363d8", "#3cb44b"};
  std::ranges::for_each(node.children, give_colors);
}

class SvgScenes {
 public:
  SvgScenes(const SvgDocument& document, Collection& collection)
      : drawer_(document, omissions_), collection_(collection) {}

  void add_all() {
    const MarkupElement& root = drawer_.document.root;
    const Drawn whole = drawer_.whole_file(size_ = natural_size(root));
    std::vector<const Drawn*> path;
    const std::size_t shapes = add_moved_shapes(whole, path, false);
    if (shapes > 0 && !(shapes == 1 && moved_ == 1)) add_scene(shapes_of(whole, drawer_).front(), root.line);
    collection_.note(omissions_);
  }

 private:
  /// Returns the number of shapes, moved or not.
  std::size_t add_moved_shapes(const Drawn& drawn, std::vector<const Drawn*>& path, bool is_moved) {
    const SvgNode& node = drawn.node;
    const auto is_transform = [](const auto& each) { return property_named(each.first).has_value(); };
    is_moved = is_moved || !node.shape.attributes.empty() || std::ranges::any_of(node.style, is_transform) ||
               (!path.empty() && node.shape.element > ShapeElement::a);
    if (!drawn.is_container() && is_moved) add_shape(drawn, path);
    std::size_t shapes = drawn.is_container() ? 0 : 1;
    path.push_back(&drawn);
    for (const Drawn& child : drawn.children) shapes += add_moved_shapes(child, path, is_moved);
    path.pop_back();
    return shapes;
  }

  void add_shape(const Drawn& shape, const std::vector<const Drawn*>& ancestors) {
    // A group that turns about its own bounding box has another place once its other children are gone.
    const auto needs_all_children = [](const Drawn* each) {
      return find_declaration(each->node.style, "transform-box") != nullptr && each->children.size() > 1;
    };
    if (std::ranges::any_of(ancestors, needs_all_children)) return;
    std::vector<SvgNode> nodes = shapes_of(shape, drawer_);
    for (auto each = ancestors.rbegin(); each != ancestors.rend(); ++each) {
      SvgNode container = (*each)->node;
      container.children = std::exchange(nodes, {});
      nodes.push_back(std::move(container));
    }
    ++moved_;
    add_scene(std::move(nodes.front()), shape.line);
  }

  void add_scene(SvgNode svg, long line) {
    if (!shows_on_white(svg)) give_colors(svg);
    // A picture that is too small proves nothing, and one that is too large fits no window.
    const double longer = std::max(size_[0], size_[1]);
    const double zoom = longer < 128    ? std::exp2(std::ceil(std::log2(256 / longer)))
                        : longer > 1024 ? std::exp2(std::floor(std::log2(1024 / longer)))
                                        : 1;
    Scene scene{static_cast<int>(std::ceil(zoom * size_[0])), static_cast<int>(std::ceil(zoom * size_[1]))};
    SceneNode& root = scene.root;
    root.rect = to_decimals({0, 0, scene.width / zoom, scene.height / zoom});
    fill_with(root, std::move(svg));
    if (zoom != 1 && !root.view_box) root.view_box = root.rect;
    root.rect = to_decimals({0, 0, 1.0 * scene.width, 1.0 * scene.height});
    collection_.add({.op = Op::scene, .scene = std::make_shared<Scene>(std::move(scene))}, line);
  }

  std::vector<Omission> omissions_;
  SvgDrawer drawer_;
  Collection& collection_;
  std::array<double, 2> size_{};
  std::size_t moved_ = 0;
};

}  // namespace

void add_svg_cases(const SvgDocument& document, Collection& collection) {
  collection.note(document.omissions);
  std::vector<const std::vector<CssDeclaration>*> attributes;
  for (const MarkupElement* element : document.elements) {
    attributes.push_back(&element->style_attribute);
    const std::string_view name = transform_attribute_of(*element);
    if (element->find(name) != nullptr && !element->name.empty())
      collection.add(attribute_query(*element), element->line_of(name));
    for (const MarkupElement* animation : document.animations_of(*element)) {
      try {
        add_animation_cases(*element, *animation, collection);
      } catch (const QueryError& error) {
        collection.note({animation->line, fmt::format("the {}, since {}", animation->name, error.what())});
      }
    }
  }
  add_sheet_cases(document.sheet, collection, attributes);
  SvgScenes(document, collection).add_all();
}

}  // namespace plumbline
