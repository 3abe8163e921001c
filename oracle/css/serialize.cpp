#include <algorithm>

#include "oracle/css/specified.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::vector<Calc> simplified(const std::vector<Calc>& values) {
  std::vector<Calc> result;
  for (const Calc& value : values) {
    result.push_back(simplify(value, nullptr));
    // A percentage in a scale serializes as a number (CSS Transforms 2, §5 and §12).
    if (!value.wrapped && value.type == type_of(Dimension::percent)) {
      result.back() = Calc::leaf(value.value.finite / 100, Dimension::number);
    }
  }
  return result;
}

bool is_finite_leaf(const Calc& calc) { return calc.is_leaf() && calc.value.is_finite(); }

/// The texts do not say whether a math function that comes to the default is left out like the default
/// itself.
bool counts_as_written(const Calc& calc) { return !calc.wrapped || either_way(); }

bool is_zero_percentage(const Calc& calc) {
  return is_finite_leaf(calc) && calc.unit->dimension == Dimension::percent && is_zero(calc.value.finite);
}

bool is_zero_dimension(const Calc& calc) {
  if (!is_finite_leaf(calc) || calc.unit->dimension == Dimension::percent || !is_zero(calc.value.finite))
    return false;
  // CSS Transforms 2, §5.1 omits a trailing "0px", and does not say whether 0em counts. Both are accepted.
  const bool canonical = calc.unit == &canonical_unit(calc.unit->dimension);
  return counts_as_written(calc) && (canonical || !either_way());
}

bool is_one(const Calc& calc) {
  if (!is_finite_leaf(calc)) return false;
  return equal(calc.value.finite, calc.unit->dimension == Dimension::percent ? 100 : 1) &&
         counts_as_written(calc);
}

bool are_same(const Calc& a, const Calc& b) {
  if (!is_finite_leaf(a) || !is_finite_leaf(b)) {
    Text first;
    Text second;
    return (first << a).str() == (second << b).str();
  }
  if (a.unit != b.unit || sign(a.value.finite - b.value.finite) != 0) {
    return a.unit == b.unit && equal(a.value.finite, b.value.finite);
  }
  return a.wrapped || b.wrapped ? either_way() != (a.wrapped == b.wrapped) : true;
}

Text& join(Text& text, const std::vector<Calc>& values, std::string_view separator) {
  for (const Calc& value : values) text << (&value == values.data() ? "" : separator) << value;
  return text;
}

std::string in_lower_case(std::string_view name) {
  std::string lower(name);
  std::ranges::transform(lower, lower.begin(), lower_case);
  return lower;
}

/// Rule serialize.transform: CSS Transforms 1, §3.1.
/// https://drafts.csswg.org/css-transforms-1/#serialization-of-transform-functions
Text serialize_list(const std::vector<SpecifiedFunction>& functions) {
  applied("serialize.transform");
  // CSS Values 4, §9.2 puts a function's name in lower case, but CSS Transforms 1 and most engines keep
  // `translateX`.
  const auto has_capital = [](const SpecifiedFunction& each) {
    return in_lower_case(each.function->name) != each.function->name;
  };
  const bool is_lowered = std::any_of(functions.begin(), functions.end(), has_capital) && either_way();
  Text text;
  for (const auto& [function, written] : functions) {
    std::vector<Calc> arguments = simplified(written);
    if (arguments.size() == 2) {
      const bool redundant = function->primitive == Primitive::scale
                                 ? are_same(arguments[0], arguments[1])
                                 : is_zero_dimension(arguments[1]) || is_zero_percentage(arguments[1]);
      // Engines that leave arguments out do so for some functions and not for others.
      if (redundant && reading<SpecifiedFormReading>() == SpecifiedFormReading::shortest && !either_way()) {
        arguments.pop_back();
      }
    }
    text << (&written == &functions.front().arguments ? "" : " ")
         << (is_lowered ? in_lower_case(function->name) : std::string(function->name)) << "(";
    join(text, arguments, ", ") << (arguments.empty() ? "none)" : ")");
  }
  return text;
}

/// Rule serialize.origins: CSS Transforms 1, §4.
/// https://drafts.csswg.org/css-transforms-1/#transform-origin-property
/// Any of the forms that web-platform-tests accepts will do: `center` or 50% for a coordinate that was left
/// out, and a z of 0px written or not.
Text serialize_origin(Property property, const Specified& value) {
  applied("serialize.origins");
  Text text;
  for (const Coordinate& coordinate : value.position) {
    if (&coordinate != value.position.data()) text << " ";
    if (coordinate.keyword == "center" && either_way()) {
      text << Real(50) << "%";
    } else {
      text << coordinate.keyword << (!coordinate.keyword.empty() && coordinate.offset ? " " : "");
    }
    if (coordinate.offset) text << simplify(*coordinate.offset, nullptr);
  }
  if (property == Property::transform_origin && !in_2012()) {
    const bool has_z = !value.components.empty();
    const Calc z = has_z ? simplify(value.components.front(), nullptr) : Calc::leaf(0, Dimension::length);
    if (!is_zero_dimension(z) || has_z != either_way()) text << " " << z;
  }
  return text;
}

/// Returns the index of the axis's one component that is not zero, if it has only one.
std::optional<int> principal_axis(std::span<const Calc> axis) {
  std::optional<int> found;
  for (int index = 0; index < 3; ++index) {
    if (!is_finite_leaf(axis[index])) return std::nullopt;
    if (is_zero(axis[index].value.finite)) continue;
    if (found) return std::nullopt;
    found = index;
  }
  const bool has_math = std::any_of(axis.begin(), axis.end(), [](const Calc& each) { return each.wrapped; });
  return found && has_math && either_way() ? std::nullopt : found;
}

}  // namespace

/// Rule serialize.translate: CSS Transforms 2, §5.1.
/// https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization
Text serialize_translate(std::vector<Calc> lengths) {
  applied("serialize.translate");
  while (lengths.size() > 1 && is_zero_dimension(lengths.back())) lengths.pop_back();
  Text text;
  return join(text, lengths, " ");
}

/// Rule serialize.scale: CSS Transforms 2, §5.1.
/// https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization
Text serialize_scale(std::vector<Calc> factors) {
  applied("serialize.scale");
  if (factors.size() == 3 && is_one(factors[2])) factors.pop_back();
  if (factors.size() == 2 && are_same(factors[0], factors[1])) factors.pop_back();
  Text text;
  return join(text, factors, " ");
}

/// Rule serialize.rotate: CSS Transforms 2, §5.1.
/// https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization
Text serialize_rotate(const std::vector<Calc>& axis_and_angle) {
  applied("serialize.rotate");
  Text text;
  const auto axis = principal_axis(std::span(axis_and_angle).first(3));
  if (!axis) return join(text, axis_and_angle, " ");
  Calc angle = axis_and_angle.back();
  if (sign(axis_and_angle[*axis].value.finite) < 0) {
    // The text does not say whether an axis that points the other way is "parallel".
    if (!is_finite_leaf(angle) || either_way()) return join(text, axis_and_angle, " ");
    angle.value.finite = -angle.value.finite;
    // Nor does it say whether an angle that the engine has negated stays in its calc().
    angle.wrapped = !counts_as_written(angle);
  }
  return text << (*axis == 0 ? "x " : *axis == 1 ? "y " : "") << angle;
}

Text serialize(Property property, const Specified& value) {
  if (!value.keyword.empty()) return Text(value.keyword);
  switch (property) {
    case Property::transform: return serialize_list(value.functions);
    case Property::translate: return serialize_translate(simplified(value.components));
    case Property::scale: return serialize_scale(simplified(value.components));
    case Property::rotate: return step<serialize_rotate>(simplified(value.components));
    case Property::perspective: return Text() << simplify(value.components.front(), nullptr);
    default: return serialize_origin(property, value);
  }
}

}  // namespace plumbline
