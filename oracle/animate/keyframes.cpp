#include "oracle/animate/keyframes.hpp"

#include "oracle/animate/values.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::optional<Computed> read(Property property, const std::string& source, const Context& context) {
  const auto specified = parse_value(property, source);
  return specified ? std::optional(compute(property, *specified, context)) : std::nullopt;
}

/// Rule compose.neutral-keyframe: CSS Transforms 2, §15.1.
/// https://drafts.csswg.org/css-transforms-2/#neutral-element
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

/// An animation interpolates between these two ends. An end is missing if one of the values is invalid.
struct Ends {
  std::optional<Computed> from;
  std::optional<Computed> to;
  Real progress;
};

/// Rules interpolate.keyframes, interpolate.extrapolation: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
Ends ends_of(Property property, const Animation& animation, const Context& context,
             const std::optional<Specified>& declared) {
  if (in_2012() && animation.uses_composition()) note_undefined("the 2012 draft has no composition");
  const auto underlying = animation.underlying ? read(property, *animation.underlying, context)
                                               : compute_or_initial(property, declared, context);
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

}  // namespace

/// Rule compose.iteration: CSS Transforms 2, §15.
/// https://drafts.csswg.org/css-transforms-2/#combining-transform-lists
Computed carry_over(Property property, const Computed& last, const Computed& value, const Context& context) {
  return step<accumulate>(property, last, value, context);
}

std::optional<Computed> animated_value(Property property, const Animation& animation, const Context& context,
                                       const std::optional<Specified>& declared) {
  const auto ends = shared_step<ends_of>(property, animation, context, declared);
  if (!ends->from || !ends->to) return std::nullopt;
  return combine(property, *ends->from, *ends->to, {ends->progress}, context);
}

}  // namespace plumbline
