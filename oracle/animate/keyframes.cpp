#include "oracle/animate/keyframes.hpp"

#include <algorithm>

#include "oracle/animate/values.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::optional<Computed> read(Property property, const std::string& source, const Context& context) {
  const auto specified = parse_value(property, source);
  return specified ? std::optional(compute(property, *specified, context)) : std::nullopt;
}

std::optional<Computed> keyframe_value(Property property, const Keyframe& keyframe,
                                       const Computed& underlying, const Context& context) {
  if (!keyframe.value) {
    applied("compose.neutral-keyframe");
    return underlying;
  }
  auto value = read(property, *keyframe.value, context);
  if (!value || keyframe.composite == Composite::replace) return value;
  return (keyframe.composite == Composite::add ? step<add> : step<accumulate>)(property, underlying, *value,
                                                                               context);
}

/// What an animation interpolates between. An end is missing if some value is invalid.
struct Ends {
  std::optional<Computed> from;
  std::optional<Computed> to;
  Real progress;
};

Ends ends_of(Property property, const Animation& animation, const Context& context) {
  if (in_2012() && animation.uses_composition()) note_undefined("the 2012 draft has no composition");
  const auto underlying = animation.underlying ? read(property, *animation.underlying, context)
                                               : initial_value(property, context);
  if (!underlying) return {};
  auto from = keyframe_value(property, animation.from, *underlying, context);
  auto to = keyframe_value(property, animation.to, *underlying, context);
  if (!from || !to) return {};

  if (animation.iteration > 0) {
    applied("compose.iteration");
    const Computed last = animation.to.value ? *read(property, *animation.to.value, context) : *underlying;
    for (int iteration = 0; iteration < animation.iteration; ++iteration) {
      from = step<carry_over>(property, last, *from, context);
      to = step<carry_over>(property, last, *to, context);
    }
  }
  const Real progress(animation.progress);
  if (sign(progress) < 0 || sign(progress - 1) > 0) applied("interpolate.extrapolation");
  return {std::move(from), std::move(to), progress};
}

/// Every argument of the type, with those left out at their defaults.
std::optional<std::vector<Real>> full_arguments(const std::string& type, const std::string& source) {
  auto parsed = type == "matrix" ? std::nullopt : parse_svg_arguments(type, source);
  if (!parsed) return std::nullopt;
  std::vector<Real>& arguments = parsed->arguments;
  if (type == "scale" && arguments.size() == 1) arguments.push_back(arguments.front());
  arguments.resize(type == "rotate" ? 3 : parsed->function->arguments.size());
  return arguments;
}

}  // namespace

Computed carry_over(Property property, const Computed& last, const Computed& value, const Context& context) {
  return step<accumulate>(property, last, value, context);
}

std::optional<Computed> animated_value(Property property, const Animation& animation,
                                       const Context& context) {
  const auto ends = shared_step<ends_of>(property, animation, context);
  if (!ends->from || !ends->to) return std::nullopt;
  return combine(property, *ends->from, *ends->to, {ends->progress}, context);
}

std::optional<Computed> transition_from_attribute(const Animation& animation, const Context& context) {
  applied("svg.transition");
  // An invalid attribute is ignored, and the transition runs all the same.
  const auto attribute =
      parse_svg_attribute(animation.from.value.value_or("")).value_or(std::vector<SvgFunction>{});
  const auto to = read(Property::transform, animation.to.value.value_or("none"), context);
  if (!to) return std::nullopt;
  Computed from{attribute.empty() ? "none" : "", to_functions(attribute)};
  // A rotation about a centre has no CSS function, and turns the whole list into one matrix().
  const auto has_centre = [](const ComputedFunction& each) { return each.primitive == Primitive::product; };
  if (std::any_of(from.functions.begin(), from.functions.end(), has_centre)) {
    from.functions = {ComputedFunction::of(*transform_function_named("matrix"),
                                           to_matrix(from.functions).affine_entries())};
  }
  return combine(Property::transform, from, *to, {Real(animation.progress)}, context);
}

// SVG Animations, "The animateTransform element"; the neutral element is that of Transforms 2, §15.1.
std::optional<TransformList> animated_attribute(TransformList base, const SvgAnimation& animation) {
  applied("svg.animate");
  const auto& end_source = animation.to ? animation.to : animation.by;
  auto to = end_source ? full_arguments(animation.type, *end_source) : std::nullopt;
  if (!to) return std::nullopt;
  const auto from =
      animation.from ? full_arguments(animation.type, *animation.from) : std::vector<Real>(to->size());
  if (!from) return std::nullopt;
  if (!animation.from && animation.to) note_undefined("SVG leaves a to-animation of a transform undefined");
  if (!animation.to) applied("svg.animate-by");
  if (animation.accumulate) applied("svg.animate-accumulate");

  SvgFunction function{transform_function_named(animation.type)};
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

}  // namespace plumbline
