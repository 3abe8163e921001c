#pragma once

#include <optional>
#include <string>

#include "oracle/query/query.hpp"

/// A scene as a document. Each function gives nothing for a scene that its kind of document cannot hold.
namespace plumbline {

/// The canvas as one positioned div. Boxes have `data-box`, and scrolled ones `data-scroll` for a script to
/// apply. `prefix` keeps its ids and keyframes apart from other scenes' on the page.
[[nodiscard]] std::optional<std::string> scene_fragment(const Scene& scene, const std::string& prefix);

/// `head` is markup for the page's head.
[[nodiscard]] std::optional<std::string> scene_html(const Scene& scene, const std::string& head = {});

/// Only for a scene that is nothing but shapes.
[[nodiscard]] std::optional<std::string> scene_svg(const Scene& scene);

}  // namespace plumbline
