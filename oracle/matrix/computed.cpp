#include "oracle/matrix/computed.hpp"

#include <cmath>

#include "oracle/css/position.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

ComputedFunction compute_function(const SpecifiedFunction& specified, const Context& context) {
  const TransformFunction& function = *specified.function;
  ComputedFunction computed = ComputedFunction::of(function, resolve_arguments(specified, context));
  for (std::size_t i = 0; i < specified.arguments.size() && function.primitive == Primitive::translate; ++i) {
    if (!has_length_percentage(specified.arguments[i])) continue;
    const std::size_t axis = function.first_parameter + i;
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

std::vector<Calc> as_numbers(const Vector3& values) {
  std::vector<Calc> numbers;
  for (const Real& value : values) numbers.push_back(Calc::leaf(value, Dimension::number));
  return numbers;
}

/// CSS Values 4, §5.6.1 drops a zero term from a computed sum; web-platform-tests keeps a zero percentage.
Calc without_zero_length(Calc length) {
  if (length.op != Calc::Op::sum || length.arguments.size() != 2) return length;
  const Calc& percentage = length.arguments[0];
  const Calc& pixels = length.arguments[1];
  if (!percentage.is_leaf() || !pixels.is_leaf()) return length;
  if (pixels.value.is_finite() && is_zero(pixels.value.finite) && !either_way()) return percentage;
  return percentage.value.is_finite() && is_zero(percentage.value.finite) && either_way() ? pixels : length;
}

// The used value, which has been through layout (Transforms 1, §4; Transforms 2, §9).
Text resolved_origin(const Computed& value, const Context& context) {
  Text text;
  // The 2012 draft predates that special case.
  if (in_2012() && either_way()) return text << value.lengths[0] << " " << value.lengths[1];
  const Vector3 origin = used_offset(value, context);
  text << laid_out(origin[0]) << "px " << laid_out(origin[1]) << "px";
  if (!is_zero(origin[2])) text << " " << origin[2] << "px";
  return text;
}

}  // namespace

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

Computed presented_value(Property property, const Specified& value, const Context& context) {
  applied("svg.presentation-attributes");
  return compute(property, value, context);
}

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

bool has_matrix(Property property) {
  return property == Property::transform || property == Property::translate || property == Property::rotate ||
         property == Property::scale;
}

Text resolved_transform(const Matrix4& matrix) {
  applied("compute.resolved");
  return are_truly_zero(departures_from_2d(matrix)) ? Text::function("matrix", matrix.affine_entries())
                                                    : Text::function("matrix3d", matrix.entries);
}

Text resolved_value(Property property, const Computed& value, const Context& context) {
  if (!value.keyword.empty()) return Text(value.keyword);
  switch (property) {
    case Property::translate: {
      std::vector<Calc> lengths;
      for (const Calc& length : value.lengths) lengths.push_back(without_zero_length(length));
      return serialize_translate(lengths);
    }
    case Property::scale: return serialize_scale(as_numbers(value.functions.front().vector()));
    case Property::rotate: {
      std::vector<Calc> parts = as_numbers(value.functions.front().vector());
      parts.push_back(Calc::leaf(value.functions.front().angle(), Dimension::angle));
      return step<serialize_rotate>(parts);
    }
    case Property::perspective: return Text() << value.lengths.front();
    default: return resolved_origin(value, context);
  }
}

}  // namespace plumbline
