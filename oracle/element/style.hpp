#pragma once

#include "oracle/animate/animation.hpp"
#include "oracle/css/color.hpp"
#include "oracle/element/description.hpp"
#include "oracle/element/offset_path.hpp"
#include "oracle/element/rect.hpp"

namespace plumbline {

enum class Display { block, inline_flow, table_column };
enum class Position { absolute, fixed };
enum class Overflow { visible, hidden, clip };
enum class LineStyle { none, solid, patterned };

/// This is what a style belongs to, which decides the properties that it may have.
enum class Subject {
  /// The query asks for the matrix of a CSS box. The box has a solid border of no width to begin with.
  box,
  /// The query asks for the matrix of an SVG shape, or draws one.
  shape,
  /// The query asks for an SVG element's transform list, which no other property affects.
  svg_list,
  /// A scene draws a CSS box.
  scene_box,
};

/// This is an element's style after parsing. Every rule reads style from here, and none from its text.
struct ComputedStyle {
  Environment environment;

  /// These are the values of the properties of CSS Transforms, by Property. They are computed on demand,
  /// because their percentages refer to a box that the other properties decide.
  std::array<std::optional<Specified>, property_count> declared;
  const Animation* animation = nullptr;
  Property animated_property = Property::transform;

  Display display = Display::block;
  Position position = Position::absolute;
  std::optional<int> z_index;
  Edges padding;
  /// The initial width is `medium`.
  Edges border_width{3, 3, 3, 3};
  std::array<LineStyle, 4> border_style{};
  std::array<Color, 4> border_color{black, black, black, black};
  Color background_color;
  MotionPath offset;

  Overflow overflow = Overflow::visible;
  Real opacity = 1;
  std::optional<Rect> clip;
  /// These are the offsets of an inset().
  std::optional<Edges> clip_path;
  /// The only filters, masks and blend modes that are accepted leave a box as it is, over white.
  bool has_filter = false;
  bool has_mask_image = false;
  bool has_mask_border = false;
  bool has_blend_mode = false;
  bool is_isolated = false;
  bool has_paint_containment = false;
  bool will_change_transform = false;

  /// Throws QueryError for a property or a value whose effect on the subject the oracle does not know. An
  /// invalid value of one of the ten properties is ignored, as in a style sheet.
  [[nodiscard]] static ComputedStyle parse(const Declarations& declarations, Subject subject,
                                           const Environment& environment);

  [[nodiscard]] const std::optional<Specified>& specified(Property property) const {
    return declared[static_cast<std::size_t>(property)];
  }
  /// Returns the computed value, or the animated one, for a reference box of the given size.
  [[nodiscard]] Computed value(Property property, const std::array<Real, 2>& box = {}) const;
  /// Returns the used widths of the border, which are zero on a side that has no style.
  [[nodiscard]] Edges border() const;
  [[nodiscard]] bool is_transformable() const;
};

}  // namespace plumbline
