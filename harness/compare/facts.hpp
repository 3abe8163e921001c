#pragma once

#include <set>

#include "cases/documents/svg_drawing.hpp"

namespace plumbline {

struct Outline;

/// These are a, b, c, d, e and f.
using PlaneMatrix = std::array<double, 6>;

/// A fact is something that can move an outline or cut it, and that its points do not show: an animation, a
/// clip, or a property that the drawing leaves out. Two outlines are alike only if their facts are.
struct Fact {
  std::string what;
  std::string text;
  long line = 0;
  /// Each number of the text may be this far off. CSS has no such bound, and is compared as tokens.
  std::optional<double> tolerance;
  /// The text means the same only in the same coordinate systems. Each of these takes one to the canvas.
  std::vector<PlaneMatrix> spaces;
  /// This is the content of a resource, such as a clip.
  std::vector<Outline> outlines;
};

/// Says whether two texts have the same words, and numbers that are within `tolerance` of each other.
[[nodiscard]] bool have_like_numbers(std::string_view before, std::string_view after, double tolerance);

/// This puts into words what the elements of a document say beyond their outlines.
class FactFinder {
 public:
  explicit FactFinder(SvgDrawer& drawer);

  /// Returns each SMIL animation of the element, with whether it acts in the element's coordinates.
  [[nodiscard]] std::vector<std::pair<Fact, bool>> animations_of(const MarkupElement& element) const;
  /// Returns the element's CSS that changes with time or state, or that the drawing leaves out.
  [[nodiscard]] std::string style_of(const MarkupElement& element) const;
  /// Returns those attributes of the element and its descendants that `elements.json` lists.
  [[nodiscard]] std::string attributes_of(const MarkupElement& element) const;
  /// Returns the properties that it lists for a fill, a stroke or a text. `find` gives each one's value.
  [[nodiscard]] static std::string inherited_of(
      std::string_view kind, const std::function<const std::string*(std::string_view)>& find);
  /// Returns what the file has beside its outlines: scripts, views, and elements that are not in `drawn` but
  /// that an animation or a change of state may show.
  [[nodiscard]] std::vector<Fact> facts_beside(const std::set<const MarkupElement*>& drawn) const;

 private:
  [[nodiscard]] std::string with_references_numbered(const std::string& times) const;

  SvgDrawer& drawer_;
  /// A minifier renames an animation, but keeps its place among the others.
  std::map<const MarkupElement*, std::size_t> ordinals_;
};

/// Returns the value of a property from the element's style, or else from its attribute, or null.
[[nodiscard]] const std::string* own_value_of(const MarkupElement& element, std::string_view name);

}  // namespace plumbline
