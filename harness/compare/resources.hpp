#pragma once

#include "cases/documents/svg_drawing.hpp"
#include "oracle/query/written.hpp"

/// A resource is a clip, a mask, a gradient, a pattern, a marker or a filter.
namespace plumbline {

/// Says whether the content's coordinates are shares of its user's bounding box.
[[nodiscard]] bool has_content_in_box(const MarkupElement& resource, const SvgDocument& document);

/// Returns the content as a group with the resource's transform. A gradient gets a figure that shows its
/// axis, or its two circles.
[[nodiscard]] Drawn content_of_resource(const MarkupElement& resource, SvgDrawer& drawer,
                                        const SvgScale& scale);

/// Returns the vertices at which a property such as marker-end puts its marker, in the shape's own
/// coordinates.
[[nodiscard]] std::string vertices_in_words(const PlacedShape& shape, std::string_view property);

}  // namespace plumbline
