#pragma once

#include <memory>

#include "oracle/animate/animation.hpp"
#include "oracle/css/color.hpp"
#include "oracle/element/description.hpp"
#include "oracle/element/offset_path.hpp"
#include "oracle/element/rect.hpp"

namespace plumbline {

/// This is the kind of box that `display` makes. An atomic inline is an inline-block or the like.
enum class Display {
  block,
  atomic_inline,
  inline_box,
  ruby_part,
  caption,
  cell,
  row,
  row_group,
  column,
  contents,
  none
};
/// This is how a box lays out its children. Flex and grid containers have items.
enum class Inside { flow, items, table };
enum class Position { unpositioned, relative, absolute, fixed };
/// No scene has scrollbars, so `hidden`, `scroll` and `auto` are all the same.
enum class Overflow { visible, clip, scrollable };
enum class LineStyle { none, solid, patterned };

/// This is what a style belongs to, which decides the properties that it may have.
enum class Subject {
  /// The query asks for the matrix of a CSS box. The box has a solid border of no width to begin with.
  box,
  /// The query asks for the matrix of an SVG shape.
  shape,
  /// The query asks for an SVG element's transform list, which no other property affects.
  svg_list,
  /// A scene draws a CSS box. The box is absolutely positioned to begin with.
  scene_box,
  /// A scene draws an SVG element.
  scene_shape,
};

/// This is one of `top`, `right`, `bottom` and `left`. If it is declared and has no length, it is `auto`.
struct Inset {
  bool is_declared = false;
  std::optional<Calc> length;
};

/// These are the horizontal and the vertical radius of each corner, clockwise from the top left.
using CornerRadii = std::array<std::array<Calc, 4>, 2>;

/// This is a value of clip-path. Its percentages refer to the border box.
struct BasicShape {
  enum class Kind { inset, circle, ellipse, polygon };

  Kind kind = Kind::inset;
  /// These are the four offsets of an inset; the centre and then the radii of a circle or an ellipse, if it
  /// has any; or the x and y of each vertex.
  std::vector<Calc> lengths;
  std::shared_ptr<const CornerRadii> radii;
};

/// This is a linear-gradient() of two opaque colours, towards one side of the box.
struct BackgroundGradient {
  std::array<Color, 2> colors;
  /// The sides count from 0 at the top, clockwise.
  int to_side = 2;
};

/// These are the side effects of the properties that will-change names.
struct ExpectedChange {
  bool makes_stacking_context = false;
  bool contains_absolute = false;
  bool contains_fixed = false;
  bool may_group = false;
  bool may_hide_back = false;
  bool may_have_z_index = false;
};

/// This is an element's style after parsing. Every rule reads style from here, and none from its text.
struct ComputedStyle {
  Environment environment;
  /// The environment points to these.
  std::shared_ptr<const CustomProperties> custom_properties;

  /// These are the values of the properties of CSS Transforms, by Property. They are computed on demand,
  /// because their percentages refer to a box that the other properties decide.
  std::array<std::optional<Specified>, property_count> declared;
  /// A later animation is composited on top of an earlier one.
  std::span<const PropertyAnimation> animations;

  Display display = Display::block;
  Inside inside = Inside::flow;
  Position position = Position::unpositioned;
  std::array<Inset, 4> insets;
  std::optional<int> z_index;
  Edges padding;
  MotionPath offset;

  Color color = black;
  /// The initial width is `medium`.
  Edges border_width{3, 3, 3, 3};
  std::array<LineStyle, 4> border_style{};
  std::array<Color, 4> border_color{black, black, black, black};
  std::shared_ptr<const CornerRadii> border_radii;
  Color background_color;
  std::optional<BackgroundGradient> background_image;
  bool has_fixed_background = false;
  bool is_visible = true;
  bool takes_pointer_events = true;
  bool has_non_scaling_stroke = false;

  /// These are overflow-x and overflow-y.
  std::array<Overflow, 2> overflow{};
  Real opacity = 1;
  std::optional<Rect> clip;
  std::optional<BasicShape> clip_path;
  /// The only filters, masks and blend modes that are accepted leave a box as it is, over white.
  bool has_filter = false;
  bool has_backdrop_filter = false;
  bool has_mask_image = false;
  bool has_mask_border = false;
  bool fills_mask_border = false;
  bool has_blend_mode = false;
  bool is_isolated = false;
  bool has_view_transition_name = false;
  bool has_layout_containment = false;
  bool has_paint_containment = false;
  /// content-visibility is `auto` or `hidden`, which implies both kinds of containment.
  bool may_skip_contents = false;
  bool skips_contents = false;
  ExpectedChange will_change;

  /// Throws QueryError for a property or a value whose effect on the subject the oracle does not know. An
  /// invalid value of one of the ten properties is ignored, as in a style sheet.
  [[nodiscard]] static ComputedStyle parse(const Declarations& declarations, Subject subject,
                                           const Environment& environment,
                                           const ComputedStyle* parent = nullptr);

  [[nodiscard]] const std::optional<Specified>& specified(Property property) const {
    return declared[static_cast<std::size_t>(property)];
  }
  /// Returns the computed value, or the animated one, for a reference box of the given size.
  [[nodiscard]] Computed value(Property property, const std::array<Real, 2>& box = {}) const;
  /// Says whether a property whose initial value is a keyword has another. An animation counts even while it
  /// has that keyword (Web Animations 1, "Side effects of animation").
  [[nodiscard]] bool has(Property property) const;
  /// Returns the used widths of the border, which are zero on a side that has no style.
  [[nodiscard]] Edges border() const;
  [[nodiscard]] bool is_transformable() const;
  /// Says whether the element has a transform, even if that is the identity.
  [[nodiscard]] bool is_transformed() const;
  [[nodiscard]] bool is_in_flow() const { return position < Position::absolute; }
  [[nodiscard]] bool is_scroll_container() const { return overflow[0] == Overflow::scrollable; }
};

}  // namespace plumbline
