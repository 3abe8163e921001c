#pragma once

#include <unordered_map>

#include <boost/core/noncopyable.hpp>

#include "cases/documents/markup_element.hpp"
#include "cases/documents/sheet.hpp"

namespace plumbline {

/// This is a tree of SVG elements, with its style sheets applied and its references at hand.
class SvgDocument : boost::noncopyable {
 public:
  std::vector<Omission> omissions;
  MarkupElement root;
  Sheet sheet;
  /// These are all the elements, in the order of the file.
  std::vector<const MarkupElement*> elements;

  /// Each throws QueryError with a message that starts with the line.
  explicit SvgDocument(std::string_view bytes) : root(parse_svg_file(bytes, omissions)) { prepare(); }
  explicit SvgDocument(MarkupElement tree) : root(std::move(tree)) { prepare(); }

  /// Takes `#id` or `url(#id)`. Returns null if that names no element of this document.
  [[nodiscard]] const MarkupElement* element_at(std::string_view reference) const;
  /// Returns the gradient or pattern, and then each that it takes attributes and content from.
  [[nodiscard]] std::vector<const MarkupElement*> with_templates(const MarkupElement& server) const;
  /// Returns the animation elements whose target it is.
  [[nodiscard]] std::span<const MarkupElement* const> animations_of(const MarkupElement& element) const;

 private:
  void prepare();
  void link(MarkupElement& element, std::vector<MarkupElement*>& all);

  std::unordered_map<std::string, const MarkupElement*> ids_;
  std::unordered_map<const MarkupElement*, std::vector<const MarkupElement*>> animations_;
};

/// Says whether a rule has a condition or a pseudo-class, and so may apply at some times alone.
[[nodiscard]] bool is_changing(const Selector& selector, const StyleRule& rule);

/// Returns the name of the attribute that holds the element's transform.
[[nodiscard]] std::string_view transform_attribute_of(const MarkupElement& element);

}  // namespace plumbline
