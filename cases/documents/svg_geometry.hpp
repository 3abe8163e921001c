#pragma once

#include "cases/documents/markup_element.hpp"

namespace plumbline {

/// This is what an element's lengths are relative to.
struct SvgScale {
  /// This is the size of the nearest viewport, in user units.
  std::array<double, 2> viewport{};
  double font_size = 16;

  /// The name says which side of the viewport a percentage refers to (SVG 2, §8.9). Returns nothing if the
  /// text is no length.
  [[nodiscard]] std::optional<double> length(std::string_view name, std::string_view text) const;
  /// A style rule comes before the attribute. `otherwise` is the text of the initial value.
  [[nodiscard]] double length(const MarkupElement& element, std::string_view name,
                              std::string_view otherwise = "0") const;
};

/// Returns nothing for a missing or invalid viewBox, which is ignored.
[[nodiscard]] std::optional<DecimalRect> view_box_of(const MarkupElement& element);
/// Returns an empty text for the initial value, and for an invalid one.
[[nodiscard]] std::string preserve_aspect_ratio_of(const MarkupElement& element);
[[nodiscard]] DecimalRect to_decimals(const std::array<double, 4>& rect);

/// Returns a basic shape or a path as a rectangle or as path data (SVG 2, chapter 10). A text, an image or a
/// foreign object gets a rectangle to stand in for it. Returns nothing for any other element, or one that has
/// no extent. Throws QueryError for points with an error, on which engines disagree.
[[nodiscard]] std::optional<SvgShape> geometry_of(const MarkupElement& element, const SvgScale& scale);

}  // namespace plumbline
