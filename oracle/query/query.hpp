#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oracle/scene/tree.hpp"

/// A query is a question for the oracle, as plain data. docs/formats.md explains each member.
namespace plumbline {

enum class Op { parse, compute, interpolate, decompose, element, svg_transform, matrix_api, scene };
inline constexpr std::array<std::string_view, 8> op_names{
    "parse", "compute", "interpolate", "decompose", "element", "svg-transform", "matrix-api", "scene"};

[[nodiscard]] inline std::string_view name_of(Op op) { return op_names[static_cast<std::size_t>(op)]; }

/// This is how a browser is to apply a value, run an animation or read the result. Only those that involve
/// SVG can change the result.
enum class Via {
  any,
  animate,
  transition,
  keyframes,
  typed_om,
  attribute,
  to_attribute,
  animate_element,
  set_element
};
inline constexpr std::array<std::string_view, 8> via_names{"animate",         "transition", "keyframes",
                                                           "typed-om",        "attribute",  "to-attribute",
                                                           "animate-element", "set-element"};

[[nodiscard]] inline bool involves_svg(Via via) { return via >= Via::attribute; }

/// An SVG element has three transform lists: the one that applies to it, and the two that the DOM shows.
enum class SvgList { applied, base_val, anim_val };

struct Query {
  Op op = Op::compute;
  Property property = Property::transform;
  std::string value;
  DecimalPair box{Decimal::of(100), Decimal::of(100)};
  Decimal font_size = Decimal::of(16);
  Decimal root_font_size = Decimal::of(16);
  DecimalPair viewport{Decimal::of(800), Decimal::of(600)};

  Animation animation;
  Via via = Via::any;

  Declarations style;
  std::optional<SvgShape> shape;

  /// An svg-transform query reads this list of this element.
  SvgElement element = SvgElement::rect;
  SvgList read = SvgList::applied;
  std::optional<SvgAnimation> svg_animation;
  std::optional<Animation> css_animation;

  /// These are made on a matrix, or on an SVG element's baseVal.
  std::vector<Call> calls;
  std::shared_ptr<const Scene> scene;
};

/// Returns a query that computes `text` as the same property, on the same box and with the same fonts and
/// viewport.
[[nodiscard]] inline Query restated(const Query& query, const std::string& text) {
  return {Op::compute,     query.property,       text,          query.box,
          query.font_size, query.root_font_size, query.viewport};
}

}  // namespace plumbline
