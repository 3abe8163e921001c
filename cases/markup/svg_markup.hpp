#pragma once

#include "cases/markup/xml.hpp"

#include "oracle/scene/tree.hpp"

namespace plumbline {

/// The text of a style attribute. A property that has no effect is left out.
[[nodiscard]] std::string style_text(const Declarations& style);

/// Adds an svg element with the node's shapes. Each id that it makes starts with `prefix`.
void append_svg(XmlElement parent, const SceneNode& node, Declarations attributes, const std::string& prefix);

}  // namespace plumbline
