#pragma once

#include "cases/documents/markup_element.hpp"
#include "harness/compare/survey.hpp"

namespace plumbline {

/// Adds a page's style elements, linked sheets and style attributes. A link is read as an @import. Throws
/// QueryError past a limit, with a message that starts with the line.
void append_styles_of(const MarkupElement& page, Sheet& sheet);

/// Compares all of two pages but their styles: which elements those may match, their SVG and their scripts.
void compare_markup(const MarkupElement& before, const MarkupElement& after, const Survey& survey,
                    Differences& differences);

/// Returns the first line of a script or a template with a word that CSS Transforms uses, or else 0.
[[nodiscard]] long line_of_transform_in(std::string text);

}  // namespace plumbline
