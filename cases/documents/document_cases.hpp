#pragma once

#include "cases/documents/collection.hpp"
#include "cases/documents/sheet.hpp"
#include "cases/documents/svg_document.hpp"

/// These make cases of each kind of document.
namespace plumbline {

/// An animation is sampled this far along each of its intervals. Half way would hide a mistake that is
/// symmetric.
inline constexpr std::array imported_progresses{0.3, 0.7};

/// Adds a case for each declaration of a transform property, for each rule's properties together, and for
/// each interval of each animation. `attributes` are the declarations of each style attribute that goes with
/// the sheet.
void add_sheet_cases(const Sheet& sheet, Collection& collection,
                     std::span<const std::vector<CssDeclaration>* const> attributes = {});

/// Adds the cases of its style, a case for each transform attribute and each interval of its animations, a
/// scene for each shape that something moves, and a scene of the whole drawing.
void add_svg_cases(const SvgDocument& document, Collection& collection);

/// A page is laid out in a viewport of this size, which is also that of its scenes.
inline constexpr std::array page_viewport{800, 600};

/// Adds a scene for the top of a page, and one for each further screenful that has a transformed box. `page`
/// is what harness/documents/read_page.js has read in a browser.
void add_page_cases(const Json& page, Collection& collection);

}  // namespace plumbline
