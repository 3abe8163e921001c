#pragma once

#include <map>

#include "cases/documents/sheet.hpp"
#include "oracle/css/style_sheet.hpp"
#include "oracle/element/description.hpp"

namespace plumbline {

/// This is an element of an SVG file or of a page.
struct MarkupElement {
  /// The name has no prefix. An element of another namespace has none at all.
  std::string name;
  long line = 0;
  /// `xlink:href` is here as `href`. Other attributes with a namespace are left out.
  Declarations attributes;
  /// This is empty if the whole start tag is on one line.
  std::map<std::string, long, std::less<>> attribute_lines;
  /// Only a style, a script or a text element keeps its text, which starts on this line.
  std::string text;
  long text_line = 0;
  std::vector<MarkupElement> children;

  /// SvgDocument sets the members from here on.
  const MarkupElement* parent = nullptr;
  std::vector<CssDeclaration> style_attribute;
  /// These are the declarations of the style sheets and the style attribute, with the strongest last.
  Declarations style;
  /// These are the same while every condition and every state, such as :hover, holds.
  Declarations style_in_every_state;
  /// These rules may match it, and `is_changing` holds for each.
  std::vector<std::pair<const Selector*, const StyleRule*>> changing_rules;

  [[nodiscard]] const std::string* find(std::string_view attribute) const {
    return find_declaration(attributes, attribute);
  }
  [[nodiscard]] std::string attribute(std::string_view attribute, std::string_view otherwise = {}) const {
    const std::string* value = find(attribute);
    return std::string(value != nullptr ? *value : otherwise);
  }
  [[nodiscard]] long line_of(std::string_view attribute) const {
    const auto found = attribute_lines.find(attribute);
    return found != attribute_lines.end() ? found->second : line;
  }
};

/// Reads an SVG file in any encoding that XML allows. It loads no external entity, and lists each in
/// `omissions`. Throws QueryError for a file that is not SVG or is past a limit, with a message that starts
/// with the line.
[[nodiscard]] MarkupElement parse_svg_file(std::string_view bytes, std::vector<Omission>& omissions);

/// Reads a page with no browser, so its names are in lower case and its tree is only near to the one that
/// HTML prescribes. Throws QueryError past the limit on nesting.
[[nodiscard]] MarkupElement parse_html_file(std::string_view bytes);

}  // namespace plumbline
