#include "oracle/scene/tree.hpp"

#include "oracle/element/other_properties.hpp"

namespace plumbline {

Declarations SceneNode::first_declarations() const {
  Declarations first =
      SceneNode{.color = color, .style = style, .animations = was.animations.value_or(animations)}
          .declarations();
  for (const auto& [name, value] : was.style) {
    std::erase_if(first, [property = canonical_name(name)](const auto& each) {
      return canonical_name(each.first) == property;
    });
    if (value) first.emplace_back(name, *value);
  }
  return first;
}

}  // namespace plumbline
