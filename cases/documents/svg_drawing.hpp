#pragma once

#include "cases/documents/svg_document.hpp"
#include "cases/documents/svg_geometry.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// This is an element as it is rendered. One that `use` copies is here once for each copy.
struct Drawn {
  const MarkupElement* element = nullptr;
  /// This is the element's line, or that of the outermost `use` which copies it.
  long line = 0;
  /// It has its geometry, its transforms and flat colours, and no children.
  SvgNode node;
  SvgScale scale;
  /// These are the gradients, patterns and other resources that it refers to, by property.
  std::map<std::string_view, const MarkupElement*> resources;
  std::vector<Drawn> children;

  [[nodiscard]] bool is_container() const { return node.shape.element >= ShapeElement::g; }
};

/// A drawer works out what the elements of a document render.
class SvgDrawer {
 public:
  const SvgDocument& document;
  std::vector<Omission>& omissions;

  SvgDrawer(const SvgDocument& drawn, std::vector<Omission>& notes) : document(drawn), omissions(notes) {}

  /// Returns an outermost svg element of that size, as an inner one. Each of these throws QueryError past the
  /// limits on what `use` may make.
  [[nodiscard]] Drawn outermost(const MarkupElement& svg, const std::array<double, 2>& size);
  /// Returns the root of a file, in a group if it has a transform. A file that draws nothing but has symbols
  /// is a set of icons, and gets each of them.
  [[nodiscard]] Drawn whole_file(const std::array<double, 2>& size);
  /// Returns a clipPath, a mask, a pattern or a marker as a group, with its transform.
  [[nodiscard]] Drawn content_of(const MarkupElement& resource, const SvgScale& scale);
  /// Returns a group that has the element's transforms and nothing else.
  [[nodiscard]] SvgNode transforms_of(const MarkupElement& element) const;
  /// Returns a colour in hexadecimal, or nothing if the text is none.
  [[nodiscard]] std::optional<std::string> color_of(const std::string& text, const std::string& opacity);

 private:
  struct Inherited;

  [[nodiscard]] Inherited inherited_by(const MarkupElement& element, Inherited outer) const;
  [[nodiscard]] Inherited inherited_in_place(const MarkupElement& element, const SvgScale& scale) const;
  [[nodiscard]] std::optional<std::string> property_of(const MarkupElement& element, std::string_view name,
                                                       const Inherited& inherited) const;
  [[nodiscard]] SvgNode transforms_of(const MarkupElement& element, const Inherited& inherited) const;
  void add(const MarkupElement& element, const Inherited& outer, std::vector<Drawn>& siblings,
           const MarkupElement* user = nullptr);
  void add_children(Drawn& drawn, const Inherited& inherited);
  void add_viewport(Drawn& drawn, Inherited inherited, const std::array<double, 4>& rect);
  void add_copy(Drawn& drawn, Inherited inherited);
  bool add_paint(Drawn& drawn, const Inherited& inherited);

  /// These are the elements that are being drawn, outermost first.
  std::vector<const MarkupElement*> path_;
  std::size_t count_ = 0;
  std::size_t path_bytes_ = 0;
  std::map<std::string, std::optional<std::string>> colors_;
};

/// Returns the size in px that the root of a file asks for, or else that of its viewBox, or else `otherwise`.
[[nodiscard]] std::array<double, 2> natural_size(const MarkupElement& svg,
                                                 const std::array<double, 2>& otherwise = {800, 600});

}  // namespace plumbline
