#include "cases/generators/chooser.hpp"
#include "oracle/css/variables.hpp"

namespace plumbline {
namespace {

/// Layout gives the parts of a table their places, so they must keep their style.
void add_changeable(SceneNode& node, std::vector<SceneNode*>& nodes) {
  if (find_declaration(node.style, "display") != nullptr) return;
  nodes.push_back(&node);
  for (SceneNode& child : node.children) add_changeable(child, nodes);
}

/// Says whether a box between `outer` and `node` declares the property.
bool is_declared_above(const SceneNode& node, const SceneNode& outer, const std::string& property,
                       bool is_declared = false) {
  if (&outer == &node) return is_declared;
  is_declared = is_declared || find_declaration(outer.style, property) != nullptr;
  return std::ranges::any_of(outer.children, [&](const SceneNode& child) {
    return is_declared_above(node, child, property, is_declared);
  });
}

}  // namespace

void add_free_form_change(Chooser& chooser, Scene& scene) {
  std::vector<SceneNode*> nodes;
  add_changeable(scene.root, nodes);
  if (nodes.empty()) return;
  SceneNode& node = *nodes[chooser.between(0, static_cast<int>(nodes.size()) - 1)];
  if (chooser.chance(10)) {
    const Property property = chooser.property();
    node.was.animations.emplace();
    if (node.animations.empty() || chooser.chance(50))
      node.was.animations->push_back(
          {property, free_form_animation(chooser, "seen", property, false), chooser.chance(70)});
    return;
  }
  const bool is_gained = !node.style.empty() && chooser.chance(45);
  std::string property = is_gained
                             ? node.style[chooser.between(0, static_cast<int>(node.style.size()) - 1)].first
                             : chooser.text("<changing-property>");
  // Without its own variable, the box would inherit one that was meant for another property. Outside CSS
  // Transforms, the oracle cannot tell such an invalid value from one that it does not know.
  if (is_custom_property(property) && !property_named(node.style.front().first) &&
      is_declared_above(node, scene.root, property))
    property = node.style.front().first;
  std::erase_if(node.was.style, [&](const auto& each) { return each.first == property; });
  if (is_gained) {
    node.was.style.emplace_back(property, std::nullopt);
  } else {
    const bool was_singular = property == "transform" && chooser.chance(15);
    node.was.style.emplace_back(
        property, was_singular ? chooser.text("<?scale|scaleY|scaleZ>(0)") : chooser.value("seen", property));
  }
}

Query free_form_change(Chooser& chooser) {
  Scene scene = *free_form_scene(chooser).scene;
  for (int count = chooser.between(1, 3); count > 0; --count) add_free_form_change(chooser, scene);
  return {.op = Op::scene, .scene = std::make_shared<Scene>(std::move(scene))};
}

}  // namespace plumbline
