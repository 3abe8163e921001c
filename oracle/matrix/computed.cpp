#include "oracle/matrix/computed.hpp"

#include "oracle/css/position.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

ComputedFunction compute_function(const SpecifiedFunction& specified, const Context& context) {
  const TransformFunction& function = *specified.function;
  ComputedFunction computed = ComputedFunction::of(function, resolve_arguments(specified, context));
  // The 2012 draft prints the transposed matrix, which is that of the opposite angle.
  if (in_2012() && function.name == "rotate3d" &&
      reading<Rotate3d2012Reading>() == Rotate3d2012Reading::letter)
    computed.parameters[3] = -computed.parameters[3];
  for (std::size_t i = 0; i < specified.arguments.size() && function.primitive == Primitive::translate; ++i) {
    const std::size_t axis = function.first_parameter + i;
    // A deviation accepts a percentage along z, where it is worth nothing.
    if (axis >= computed.from_percentages.size() || !has_length_percentage(specified.arguments[i])) continue;
    computed.has_percentage = true;
    computed.from_percentages[axis] =
        computed.parameters[axis] - used_value(specified.arguments[i], context.environment);
  }
  return computed;
}

Calc compute_length(const Calc& length, const Context& context) {
  if (has_length_percentage(length)) return simplify(length, &context.environment);
  return Calc::leaf(used_value(length, context.environment), Dimension::length);
}

Parameters used_values(const std::vector<Calc>& values, const Context& context) {
  Parameters result;
  result.reserve(values.size());
  for (const Calc& value : values) result.push_back(used_value(value, context.environment));
  return result;
}

}  // namespace

/// Rule compute.percentages: CSS Transforms 1, §7.
/// https://drafts.csswg.org/css-transforms-1/#transform-functions
Real percentage_basis(const Context& context, int axis) { return axis < 2 ? context.box[axis] : 0; }

Parameters resolve_arguments(const SpecifiedFunction& function, const Context& context) {
  Parameters values;
  values.reserve(function.arguments.size());
  for (const Calc& argument : function.arguments) {
    const int axis = function.function->first_parameter + static_cast<int>(values.size());
    values.push_back(used_value(argument, context.environment, step<percentage_basis>(context, axis)));
  }
  return values;
}

Computed initial_value(Property property, const Context& context) {
  const std::string_view initial = info_of(property).initial;
  if (property != Property::transform_origin && property != Property::perspective_origin) return {initial};
  return compute(property, {.position = {{"center"}, {"center"}}}, context);
}

/// Rules compute.translate, compute.rotate, compute.scale: CSS Transforms 2, §5.
/// https://drafts.csswg.org/css-transforms-2/#individual-transforms
/// Relative lengths become px, and the components that were left out take their defaults.
Computed compute(Property property, const Specified& value, const Context& context) {
  if (value.is_css_wide()) {
    // No property here is inherited, and a query's element has a parent with initial values.
    applied("compute.css-wide");
    return initial_value(property, context);
  }
  Computed result{value.keyword};
  if (!value.keyword.empty()) return result;
  switch (property) {
    case Property::transform:
      result.functions.reserve(value.functions.size());
      for (const SpecifiedFunction& function : value.functions) {
        result.functions.push_back(compute_function(function, context));
      }
      break;
    case Property::rotate:
      applied("compute.rotate");
      result.functions = {{Primitive::rotate, used_values(value.components, context)}};
      break;
    case Property::scale: {
      applied("compute.scale");
      Parameters factors = used_values(value.components, context);
      if (factors.size() == 1) factors.push_back(factors.front());
      factors.resize(3, 1);
      result.functions = {{Primitive::scale, factors}};
      break;
    }
    case Property::perspective: {
      applied("compute.perspective");
      const Real depth = used_value(value.components.front(), context.environment);
      result.lengths = {Calc::leaf(in_2012() ? depth : max(depth, 0), Dimension::length)};
      break;
    }
    default:
      applied(property == Property::translate ? "compute.translate" : "compute.origins");
      for (const Coordinate& coordinate : value.position) {
        result.lengths.push_back(compute_length(offset_from_start(coordinate), context));
      }
      for (const Calc& length : value.components) result.lengths.push_back(compute_length(length, context));
      result.lengths.resize(3, Calc::leaf(0, Dimension::length));
  }
  return result;
}

Computed compute_or_initial(Property property, const std::optional<Specified>& value,
                            const Context& context) {
  return value ? compute(property, *value, context) : initial_value(property, context);
}

Vector3 used_offset(const Computed& value, const Context& context) {
  Vector3 offset;
  for (int axis = 0; axis < 3; ++axis) {
    offset[axis] =
        used_value(value.lengths[axis], context.environment, step<percentage_basis>(context, axis));
  }
  return offset;
}

TransformList to_functions(Property property, const Computed& value, const Context& context) {
  if (property != Property::translate || value.is_none()) return value.functions;
  const Vector3 offset = used_offset(value, context);
  return {{Primitive::translate, {offset.begin(), offset.end()}}};
}

}  // namespace plumbline
