#pragma once

#include <optional>
#include <string>

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"

/// A scene as a document. Each function gives nothing for a scene that its kind of document cannot hold.
namespace plumbline {

/// The canvas as one positioned div. Boxes have `data-box`; scrolled ones have `data-scroll` for a script to
/// apply, and those that a table lays out have `data-size` for a script to check. `prefix` keeps its ids and
/// keyframes apart from other scenes' on the page. It depends on the page if `needs_own_page` says so.
[[nodiscard]] std::optional<std::string> scene_fragment(const Query& query, const std::string& prefix);

/// Whether the scene depends on its viewport or its root font size, or has the root element or the body in
/// it.
[[nodiscard]] bool needs_own_page(const Query& query);
/// The size that the viewport of such a page must have; nothing if any will do.
[[nodiscard]] std::optional<DecimalPair> viewport_for(const Query& query);

/// `head` is markup for the page's head.
[[nodiscard]] std::optional<std::string> scene_html(const Query& query, const std::string& head = {});

/// Only for a scene that is nothing but shapes.
[[nodiscard]] std::optional<std::string> scene_svg(const Query& query);

/// Each name and value in the scene's style that is not of CSS Transforms, and that an engine may therefore
/// lack.
[[nodiscard]] Json other_declarations(const Scene& scene);

}  // namespace plumbline
