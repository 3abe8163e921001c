#include <fmt/format.h>
#include "cases/features/features.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

/// Collects the values and animations of a query, each as a query of its own.
class Routes {
 public:
  explicit Routes(const Query& whole) : whole_(whole) {}

  void add_value(Property property, const std::string& value, const DecimalPair& box) {
    begin(Op::compute, property, box).value = value;
  }

  void add_ends(Property property, const Animation& animation, const DecimalPair& box) {
    for (const Keyframe& keyframe : animation.written_keyframes()) add_value(property, *keyframe.value, box);
    if (animation.underlying) add_value(property, *animation.underlying, box);
    if (animation.interruption) add_value(property, animation.interruption->to, box);
  }

  void add_animation(Property property, const Animation& animation, const DecimalPair& box) {
    add_ends(property, animation, box);
    begin(Op::interpolate, property, box).animation = animation;
  }

  void add_style(const Declarations& style, const DecimalPair& box) {
    for (const auto& [name, value] : style) {
      if (const auto property = property_named(canonical_name(name))) add_value(*property, value, box);
    }
  }

  void add_node(const SceneNode& node) {
    const DecimalPair box{node.rect[2], node.rect[3]};
    add_style(node.style, box);
    for (PropertyAnimation each : node.animations) {
      for (const auto& [name, value] : each.animation.underlying ? Declarations() : node.style) {
        if (name == name_of(each.property)) each.animation.underlying = value;
      }
      add_animation(each.property, each.animation, box);
    }
    for (const SvgNode& shape : node.shapes) add_shape(shape);
    for (const SceneNode& child : node.children) add_node(child);
  }

  void repeat_as_attributes() {
    for (Query each : std::vector(all)) {
      each.via = Via::attribute;
      all.push_back(std::move(each));
    }
  }

  std::vector<Query> all;

 private:
  void add_shape(const SvgNode& node) {
    add_style(node.style, whole_.box);
    for (const SvgNode& child : node.children) add_shape(child);
  }

  Query& begin(Op op, Property property, const DecimalPair& box) {
    return all.emplace_back(Query{.op = op,
                                  .property = property,
                                  .box = box,
                                  .font_size = whole_.font_size,
                                  .root_font_size = whole_.root_font_size,
                                  .viewport = whole_.viewport});
  }

  const Query& whole_;
};

void add_declarations(Declarations& all, Property property, const Animation& animation) {
  for (const Keyframe& each : animation.written_keyframes())
    all.emplace_back(fmt::format("{:g}% {}", 100 * each.offset.to_double(), name_of(property)), *each.value);
  if (animation.underlying) all.emplace_back(name_of(property), *animation.underlying);
}

template <typename Node>
void add_declarations(Declarations& all, const Node& node) {
  all.insert(all.end(), node.style.begin(), node.style.end());
  if constexpr (std::same_as<Node, SceneNode>) {
    for (const PropertyAnimation& each : node.animations)
      add_declarations(all, each.property, each.animation);
    for (const SvgNode& shape : node.shapes) add_declarations(all, shape);
  }
  for (const Node& child : node.children) add_declarations(all, child);
}

}  // namespace

Declarations declarations_in(const Query& query) {
  Declarations all = query.style;
  if (query.op == Op::compute || query.op == Op::parse)
    all.emplace_back(name_of(query.property), query.value);
  if (query.op == Op::interpolate) add_declarations(all, query.property, query.animation);
  if (query.scene) add_declarations(all, query.scene->root);
  return all;
}

std::vector<Query> plainer_routes(const Query& query) {
  Routes routes(query);
  switch (query.op) {
    case Op::compute: break;
    case Op::interpolate:
      routes.add_ends(query.property, query.animation, query.box);
      if (involves_svg(query.via)) routes.repeat_as_attributes();
      break;
    case Op::element: routes.add_style(query.style, query.box); break;
    case Op::scene: routes.add_node(query.scene->root); break;
    case Op::svg_transform:
      if (query.css_animation) routes.add_animation(Property::transform, *query.css_animation, query.box);
      break;
    default: routes.add_value(query.property, query.value, query.box);
  }
  return std::move(routes.all);
}

}  // namespace plumbline
