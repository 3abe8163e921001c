#include "oracle/element/svg_attribute.hpp"

#include <algorithm>

#include "oracle/animate/values.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Returns every argument of an animateTransform's value, with the defaults of those that were left out.
std::optional<std::vector<Real>> full_arguments(const TransformFunction& type, const std::string& source) {
  auto parsed = parse_svg_arguments(type.name, source);
  if (!parsed) return std::nullopt;
  std::vector<Real>& arguments = parsed->arguments;
  if (type.primitive == Primitive::scale && arguments.size() == 1) arguments.push_back(arguments.front());
  arguments.resize(type.primitive == Primitive::rotate ? 3 : type.arguments.size());
  return arguments;
}

}  // namespace

/// Rule svg.rotate-centre: CSS Transforms 1, §6.3.
/// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
TransformList to_functions(const std::vector<SvgFunction>& attribute) {
  TransformList list;
  for (const auto& [function, arguments] : attribute) {
    if (function->primitive != Primitive::rotate || arguments.size() == 1) {
      list.push_back(ComputedFunction::of(*function, arguments));
      continue;
    }
    applied("svg.rotate-centre");
    const Matrix4 rotation = to_matrix(ComputedFunction::of(*function, std::span(arguments).first(1)));
    list.push_back(ComputedFunction::of(about({arguments[1], arguments[2], 0}, rotation)));
    list.back().is_2d_as_written = true;
  }
  return list;
}

/// Rule svg.transition: CSS Transforms 1, §6.3.
/// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
std::optional<Computed> transition_from_attribute(const Animation& animation, const Context& context) {
  applied("svg.transition");
  // An invalid attribute is ignored, and the transition runs all the same.
  const auto attribute =
      parse_svg_attribute(animation.from.value.value_or("")).value_or(std::vector<SvgFunction>{});
  const auto specified = parse_value(Property::transform, animation.to.value.value_or("none"));
  if (!specified) return std::nullopt;
  const Computed to = compute(Property::transform, *specified, context);
  Computed from{attribute.empty() ? "none" : "", to_functions(attribute)};
  // A rotation about a centre has no CSS function, so it turns the whole list into one matrix().
  const auto has_centre = [](const ComputedFunction& each) { return each.primitive == Primitive::product; };
  if (std::any_of(from.functions.begin(), from.functions.end(), has_centre)) {
    from.functions = {ComputedFunction::of(*transform_function_named("matrix"),
                                           to_matrix(from.functions).affine_entries())};
  }
  return combine(Property::transform, from, to, {Real(animation.progress)}, context);
}

/// Rules svg.animate, svg.animate-accumulate, svg.animate-additive: SVG 1.1, §19.2.15.
/// https://www.w3.org/TR/SVG11/animate.html#AnimateTransformElement
/// A missing `from` is the neutral element of CSS Transforms 2, §15.1, in which every argument is zero.
std::optional<TransformList> animated_attribute(TransformList base, const SvgAnimation& animation) {
  applied("svg.animate");
  const auto& end_source = animation.to ? animation.to : animation.by;
  auto to = end_source ? full_arguments(*animation.type, *end_source) : std::nullopt;
  if (!to) return std::nullopt;
  const auto from =
      animation.from ? full_arguments(*animation.type, *animation.from) : std::vector<Real>(to->size());
  if (!from) return std::nullopt;
  if (!animation.from && animation.to) note_undefined("SVG leaves a to-animation of a transform undefined");
  if (!animation.to) applied("svg.animate-by");
  if (animation.accumulate) applied("svg.animate-accumulate");

  SvgFunction function{animation.type};
  for (std::size_t i = 0; i < to->size(); ++i) {
    const Real end = animation.to ? (*to)[i] : (*from)[i] + (*to)[i];
    const int repeats = animation.accumulate ? animation.iteration : 0;
    function.arguments.push_back(lerp((*from)[i], end, Real(animation.progress)) + repeats * end);
  }
  if (animation.additive || !animation.from) {
    applied("svg.animate-additive");
  } else {
    base.clear();
  }
  base.push_back(to_functions({function}).front());
  return base;
}

/// Rule svg.presentation-attributes: CSS Transforms 2, §17.
/// https://drafts.csswg.org/css-transforms-2/#svg-transform
Computed presented_value(Property property, const Specified& value, const Context& context) {
  applied("svg.presentation-attributes");
  return compute(property, value, context);
}

}  // namespace plumbline
