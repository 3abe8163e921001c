#include "oracle/animate/keyframes.hpp"

#include "oracle/animate/values.hpp"
#include "oracle/css/variables.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/number/loop_memory.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// These are the two keyframes that the progress lies between, and how far it is from the first to the
/// second.
struct Interval {
  const Keyframe* from;
  const Keyframe* to;
  Real distance;
  /// This is the animation's final keyframe.
  const Keyframe* last;
};

/// Rule interpolate.offsets: Web Animations 1, §5.3.4.
/// https://www.w3.org/TR/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect
Interval interval_of(const Animation& animation) {
  const Real progress(animation.progress);
  if (animation.keyframes.empty()) return {&animation.from, &animation.to, progress, &animation.to};
  applied("interpolate.offsets");

  // A neutral keyframe stands at each end that has none.
  static const Keyframe neutral_start;
  static const Keyframe neutral_end{.offset = Decimal::of(1)};
  std::vector<const Keyframe*> frames;
  if (!animation.keyframes.front().offset.is_zero()) frames.push_back(&neutral_start);
  for (const Keyframe& keyframe : animation.keyframes) frames.push_back(&keyframe);
  if (frames.back()->offset != neutral_end.offset) frames.push_back(&neutral_end);

  // The interval starts at the last keyframe that has been reached, apart from the final one.
  std::size_t start = 0;
  while (start + 2 < frames.size() &&
         !less(progress, Real(frames[start + 1]->offset), "which keyframe has been reached"))
    ++start;
  const Keyframe* from = frames[start];
  const Keyframe* to = frames[start + 1];
  // Beyond an end that has several keyframes, the outermost one holds.
  if (from->offset == to->offset) return {from, to, start == 0 ? 0 : 1, frames.back()};
  return {from, to, (progress - Real(from->offset)) / (Real(to->offset) - Real(from->offset)), frames.back()};
}

/// Rule compose.neutral-keyframe: Web Animations 1, §5.3.4.
/// https://www.w3.org/TR/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect
std::optional<Computed> keyframe_value(Property property, const Keyframe& keyframe,
                                       const Computed& underlying, const Context& context) {
  if (!keyframe.value) {
    applied("compose.neutral-keyframe");
    return underlying;
  }
  auto value = computed_from(property, *keyframe.value, context);
  if (!value || keyframe.composite == Composite::replace) return value;
  return (keyframe.composite == Composite::add ? step<add> : step<accumulate>)(property, underlying, *value,
                                                                               context);
}

std::vector<Real*> numbers_in(std::initializer_list<TransformList*> lists) {
  std::vector<Real*> numbers;
  for (TransformList* list : lists) {
    for (ComputedFunction& function : *list) {
      for (Real& parameter : function.parameters) numbers.push_back(&parameter);
      for (Real& part : function.from_percentages) numbers.push_back(&part);
    }
  }
  return numbers;
}

/// An animation interpolates between these two ends. An end is missing if one of the values is invalid.
struct Ends {
  std::optional<Computed> from;
  std::optional<Computed> to;
  Real progress;
};

/// Rules interpolate.keyframes, interpolate.extrapolation: CSS Transforms 1, §9.
/// https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms
Ends ends_of(Property property, const Animation& animation, const Context& context, const Computed* beneath) {
  if (in_2012() && animation.uses_composition()) note_undefined("the 2012 draft has no composition");
  const auto underlying = beneath != nullptr     ? *beneath
                          : animation.underlying ? computed_from(property, *animation.underlying, context)
                                                 : initial_value(property, context);
  if (!underlying) return {};
  for (const Keyframe& keyframe : animation.keyframes) {
    if (!parse_declared(property, *keyframe.value, context.environment)) return {};
  }
  const Interval interval = interval_of(animation);
  auto from = keyframe_value(property, *interval.from, *underlying, context);
  auto to = keyframe_value(property, *interval.to, *underlying, context);
  if (!from || !to) return {};

  if (animation.iteration > 0) {
    applied("compose.iteration");
    const auto& final_value = interval.last->value;
    const Computed last = final_value ? *computed_from(property, *final_value, context) : *underlying;
    const LoopMemory memory;
    for (int iteration = 0; iteration < animation.iteration; ++iteration) {
      from = step<carry_over>(property, last, *from, context);
      to = step<carry_over>(property, last, *to, context);
      if (property == Property::transform) memory.keep_only(numbers_in({&from->functions, &to->functions}));
    }
  }
  // A keyframe that holds is not interpolated with its neighbour at all.
  if (!animation.keyframes.empty() && interval.from->offset == interval.to->offset)
    from = to = sign(interval.distance) == 0 ? from : to;
  if (sign(interval.distance) < 0 || sign(interval.distance - 1) > 0) applied("interpolate.extrapolation");
  return {std::move(from), std::move(to), interval.distance};
}

bool are_equal(const ComputedFunction& a, const ComputedFunction& b) {
  return a.function == b.function &&
         std::ranges::equal(a.parameters, b.parameters,
                            [](const Real& x, const Real& y) { return sign(x - y) == 0; });
}

/// Says whether two values have the same effect, so that an engine may take them for equal.
bool look_alike(Property property, const Computed& a, const Computed& b, const Context& context) {
  if (has_matrix(property)) {
    return are_truly_zero(to_matrix(to_functions(property, a, context)).entries -
                          to_matrix(to_functions(property, b, context)).entries);
  }
  if (a.lengths.empty() || b.lengths.empty()) return a.keyword == b.keyword;
  if (property == Property::perspective)
    return sign(a.lengths[0].value.finite - b.lengths[0].value.finite) == 0;
  return are_truly_zero(used_offset(a, context) - used_offset(b, context));
}

/// Rule interpolate.interrupted: CSS Transitions 1, §3.
/// https://www.w3.org/TR/css-transitions-1/#starting
/// The new transition starts from the value that the old one has reached.
std::optional<Computed> after_interruption(Property property, const Computed& current, const Ends& old,
                                           const Interruption& interruption, const Context& context) {
  applied("interpolate.interrupted");
  const auto end = computed_from(property, interruption.to, context);
  if (!end) return std::nullopt;
  if (look_alike(property, *end, *old.to, context))
    note_undefined("a transition that is sent to the end that it already has is not interrupted");
  // The reversing shortening factor is then zero, and so is the new transition's duration.
  if (sign(old.progress) == 0 && look_alike(property, *end, *old.from, context))
    note_undefined("a transition that is turned back at its very start takes no time");
  return combine(property, current, *end, {Real(interruption.progress)}, context);
}

}  // namespace

std::optional<Computed> computed_from(Property property, const std::string& source, const Context& context) {
  const auto specified = parse_declared(property, source, context.environment);
  return specified ? std::optional(compute(property, *specified, context)) : std::nullopt;
}

/// Rule compose.iteration: Web Animations 2, §4.3.
/// https://www.w3.org/TR/web-animations-2/#the-effect-value-of-a-keyframe-animation-effect
Computed carry_over(Property property, const Computed& last, const Computed& value, const Context& context) {
  return step<accumulate>(property, last, value, context);
}

std::optional<Computed> animated_value(Property property, const Animation& animation, const Context& context,
                                       const Computed* beneath) {
  const auto ends = shared_step<ends_of>(property, animation, context, beneath);
  if (!ends->from || !ends->to) return std::nullopt;
  Computed value = combine(property, *ends->from, *ends->to, {ends->progress}, context);
  if (!animation.interruption) return value;
  return after_interruption(property, value, *ends, *animation.interruption, context);
}

/// CSS Transitions 1, §3, starts no transition between equal values, so a matrix in them is not normalised.
/// https://www.w3.org/TR/css-transitions-1/#starting
std::optional<Computed> transitioned_value(Property property, const Animation& animation,
                                           const Context& context) {
  const auto ends = shared_step<ends_of>(property, animation, context, static_cast<const Computed*>(nullptr));
  const bool is_still = property == Property::transform && !animation.interruption && ends->from &&
                        ends->to && std::ranges::equal(ends->from->functions, ends->to->functions, are_equal);
  return is_still ? ends->to : animated_value(property, animation, context);
}

}  // namespace plumbline
