#pragma once

#include <functional>

#include "oracle/query/query.hpp"
#include "oracle/scene/paths.hpp"

/// These answer what a reader of style sheets and SVG files needs to know about the text in them.
namespace plumbline {

/// Throws QueryError for a value that is past a limit, or that needs a document.
[[nodiscard]] bool is_valid_value(Property property, std::string_view value);
[[nodiscard]] bool is_valid_svg_attribute(std::string_view value);
[[nodiscard]] bool is_color(std::string_view value);
/// Says whether a box or a shape of a scene may have this declaration.
[[nodiscard]] bool can_draw(const std::string& name, const std::string& value, bool is_on_shape = false);

/// Replaces each var() for an element that has the custom properties in `own`, and whose parent has those in
/// `inherited`. Returns nothing if the value is then invalid at computed-value time.
[[nodiscard]] std::optional<std::string> with_variables(std::string_view value, const Declarations& own,
                                                        const Declarations& inherited);

/// Returns a length of SVG in px. `whole` is what 100% stands for. Returns nothing if it is no such length.
[[nodiscard]] std::optional<double> svg_length(std::string_view text, double whole, double font_size);

/// This is an SVG element of a scene, with all the matrices above it multiplied out.
struct PlacedShape {
  const SvgNode* node;
  /// This takes its user space to the canvas, in the order of matrix3d().
  std::array<double, 16> to_canvas;
  /// The outline is in its user space, with its dots. A container has none, except an inner svg element for
  /// its viewport.
  std::vector<Polyline> outline;
  /// These are x, y, width and height. Only a node for which `needs_bounding_box` holds has them.
  std::array<double, 4> bounding_box{};
};

/// Returns the shapes of the root of a scene, in painting order and each after its ancestors. What a singular
/// matrix hides is left out. Curves are followed as closely as a picture `magnification` times the size would
/// need.
[[nodiscard]] std::vector<PlacedShape> placed_shapes(
    const Query& query, double magnification, const std::function<bool(const SvgNode&)>& needs_bounding_box);

}  // namespace plumbline
