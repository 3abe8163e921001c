#pragma once

#include "cases/documents/collection.hpp"
#include "cases/documents/svg_document.hpp"

namespace plumbline {

/// Adds the cases of its style, a case for each transform attribute and each interval of its animations, a
/// scene for each shape that something moves, and a scene of the whole drawing.
void add_svg_cases(const SvgDocument& document, Collection& collection);

}  // namespace plumbline
