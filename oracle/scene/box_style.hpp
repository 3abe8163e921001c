#pragma once

#include "oracle/matrix/element.hpp"
#include "oracle/scene/color.hpp"

namespace plumbline {

/// What a scene node's style means for painting, apart from its transform.
struct BoxStyle {
  Color background;
  Edges border;
  /// Top, right, bottom, left.
  std::array<Color, 4> border_colors;
  bool is_fixed = false;
  std::optional<int> z_index;
  float opacity = 1;
  /// A mix-blend-mode that leaves a box as it is over white.
  bool blends = false;
  /// `overflow` or paint containment clips its content at the padding edge.
  bool clips_content = false;
  bool scrolls = false;
  /// `clip`, `clip-path` or a mask, which clip the box and all inside it.
  std::vector<Rect> clips;

  /// It has a grouping value (Transforms 2, §7.1).
  bool groups = false;
  /// What its properties make it, other than those of CSS Transforms.
  bool is_stacking_context = false;
  bool contains_fixed = false;

  /// Throws QueryError for a property or value whose picture the oracle cannot draw.
  [[nodiscard]] static BoxStyle of(const SceneNode& node, const Context& context);
};

}  // namespace plumbline
