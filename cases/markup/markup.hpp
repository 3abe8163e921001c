#pragma once

#include <optional>
#include <string>

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"

/// A scene as a document. Each function gives nothing for a scene that its kind of document cannot hold.
namespace plumbline {

struct MarkupOptions {
  /// Keeps the scene's ids and keyframes apart from other scenes' on the page.
  std::string prefix = "scene";
  /// Markup for the head of a page.
  std::string head;
  /// A page scrolls and changes its boxes by itself.
  bool has_script = true;
  /// Animations may be held by `linear()` easing.
  bool has_linear_easing = true;

  /// For the browser that has this calibration.
  [[nodiscard]] static MarkupOptions for_browser(const Json& calibration) {
    return {.has_linear_easing = calibration["linearEasing"].text() != "false"};
  }
};

/// The canvas as one positioned div. Boxes have `data-box`. For a script to apply, scrolled ones have
/// `data-scroll`, and those that change have their later style in `data-then`. Those that a table lays out
/// have `data-size` for a script to check. It depends on the page if `needs_own_page` says so.
[[nodiscard]] std::optional<std::string> scene_fragment(const Query& query,
                                                        const MarkupOptions& options = {});

/// Whether some box has a past.
[[nodiscard]] bool changes_after_paint(const SceneNode& node);
/// The script that scrolls the scene's boxes and changes them; empty if there is nothing to do. Once it has
/// changed them, the window gets the event "changed".
[[nodiscard]] std::string scene_script(const Scene& scene);

/// Whether the scene depends on its viewport or its root font size, or has the root element or the body in
/// it.
[[nodiscard]] bool needs_own_page(const Query& query);
/// The size that the viewport of such a page must have; nothing if any will do.
[[nodiscard]] std::optional<DecimalPair> viewport_for(const Query& query);

[[nodiscard]] std::optional<std::string> scene_html(const Query& query, const MarkupOptions& options = {});

/// Only for a scene that is nothing but shapes.
[[nodiscard]] std::optional<std::string> scene_svg(const Query& query);

/// Each name and value in the scene's style that is not of CSS Transforms, and that an engine may therefore
/// lack.
[[nodiscard]] Json other_declarations(const Scene& scene);

}  // namespace plumbline
