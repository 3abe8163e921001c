#pragma once

#include <pugixml.hpp>

#include "oracle/scene/tree.hpp"

namespace plumbline {

/// An attribute with no value is left out.
pugi::xml_node append_element(pugi::xml_node parent, std::string_view name,
                              const Declarations& attributes = {});

/// The text of a style attribute. A property that has no effect is left out.
[[nodiscard]] std::string style_text(const Declarations& style);

/// Adds an svg element with the node's shapes. Each id that it makes starts with `prefix`.
void append_svg(pugi::xml_node parent, const SceneNode& node, Declarations attributes,
                const std::string& prefix);

}  // namespace plumbline
