#include "oracle/element/svg_attribute.hpp"

#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/animate/values.hpp"
#include "oracle/limits.hpp"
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

ComputedFunction as_one_matrix(const TransformList& list) {
  return ComputedFunction::of(*transform_function_named("matrix"), to_matrix(list).affine_entries());
}

const std::string& argument_of(const Call& call, std::size_t position) {
  if (position >= call.arguments.size())
    throw QueryError("the call of " + call.method + " lacks an argument");
  return call.arguments[position];
}

int index_of(const Call& call, std::size_t position, std::size_t count) {
  for (std::size_t index = 0; index < count; ++index) {
    if (std::to_string(index) == argument_of(call, position)) return static_cast<int>(index);
  }
  throw QueryError("the call of " + call.method + " needs the index of an item of the list");
}

ComputedFunction item_of(const Call& call, std::size_t position) {
  const auto parsed = parse_svg_attribute(argument_of(call, position));
  if (!parsed || parsed->size() != 1)
    throw QueryError("the call of " + call.method + " needs one SVG function");
  return to_functions(*parsed).front();
}

/// A call such as setScale(index, x, y) is made on one item, and takes every argument of its function.
ComputedFunction item_set_by(const Call& call) {
  using Setter = std::tuple<std::string_view, std::string, std::size_t>;
  for (auto [method, function, count] : {Setter{"setTranslate", "translate(", 2},
                                         {"setScale", "scale(", 2},
                                         {"setRotate", "rotate(", 3},
                                         {"setSkewX", "skewX(", 1},
                                         {"setSkewY", "skewY(", 1}}) {
    if (method != call.method) continue;
    for (std::size_t position = 1; position <= count; ++position)
      function += argument_of(call, position) + " ";
    return item_of({call.method, {function + ")"}}, 0);
  }
  throw QueryError("baseVal has no method '" + call.method + "'");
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

/// Rule svg.base-value-changed: CSS Transforms 1, §6.5.
/// https://drafts.csswg.org/css-transforms-1/#transform-attribute-dom
/// A change to baseVal is a change to the attribute, at once.
TransformList edited(TransformList list, std::span<const Call> calls) {
  for (const Call& call : calls) {
    applied("svg.base-value-changed");
    if (call.method == "clear") {
      list.clear();
    } else if (call.method == "consolidate") {
      if (!list.empty()) list = {as_one_matrix(list)};
    } else if (call.method == "appendItem") {
      list.push_back(item_of(call, 0));
    } else if (call.method == "insertItemBefore") {
      list.insert(list.begin() + index_of(call, 1, list.size() + 1), item_of(call, 0));
    } else if (call.method == "removeItem") {
      list.erase(list.begin() + index_of(call, 0, list.size()));
    } else {
      list[index_of(call, 0, list.size())] = item_set_by(call);
    }
  }
  return list;
}

/// Rules svg.transition, svg.transition-end: CSS Transforms 1, §6.3.
/// https://drafts.csswg.org/css-transforms-1/#svg-transform-functions
Computed attribute_as_end(const std::string& attribute) {
  // An invalid attribute is ignored, and the transition runs all the same.
  const TransformList list =
      to_functions(parse_svg_attribute(attribute).value_or(std::vector<SvgFunction>{}));
  // A rotation about a centre has no CSS function, so it turns the whole list into one matrix().
  const auto has_centre = [](const ComputedFunction& each) { return each.primitive == Primitive::product; };
  if (std::ranges::any_of(list, has_centre)) return {.functions = {as_one_matrix(list)}};
  return {list.empty() ? "none" : "", list};
}

std::optional<Computed> transition_with_attribute(const Animation& animation, bool ends_there,
                                                  const Context& context) {
  applied(ends_there ? "svg.transition-end" : "svg.transition");
  const Computed attribute =
      step<attribute_as_end>((ends_there ? animation.to : animation.from).value.value_or(""));
  const auto rule = computed_from(
      Property::transform, (ends_there ? animation.from : animation.to).value.value_or("none"), context);
  if (!rule) return std::nullopt;
  return combine(Property::transform, ends_there ? *rule : attribute, ends_there ? attribute : *rule,
                 {Real(animation.progress)}, context);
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

/// Rules svg.presentation-attributes, svg.perspective-origin-attribute: CSS Transforms 2, §17.
/// https://drafts.csswg.org/css-transforms-2/#svg-transform
bool is_presentation_attribute(Property /*property*/) { return true; }

std::optional<Computed> presented_value(Property property, const std::string& value, const Context& context) {
  const auto specified = parse_value(property, value, Tokens::Syntax::presentation_attribute);
  if (!specified) return std::nullopt;
  applied("svg.presentation-attributes");
  return step<is_presentation_attribute>(property) ? compute(property, *specified, context)
                                                   : initial_value(property, context);
}

/// Rule svg.animate-presentation: CSS Transforms 2, §18.1.
/// https://drafts.csswg.org/css-transforms-2/#svg-animate-element
/// A keyword is not additive: adding one replaces the underlying value, as it does in any other animation.
std::optional<Computed> animated_presentation(Property property, const Animation& animation, bool is_set,
                                              const Context& context) {
  applied("svg.animate-presentation");
  applied("svg.presentation-attributes");
  if (!step<is_presentation_attribute>(property))
    return computed_from(property, animation.underlying.value_or("initial"), context);
  return is_set ? computed_from(property, animation.to.value.value_or(""), context)
                : animated_value(property, animation, context);
}

}  // namespace plumbline
