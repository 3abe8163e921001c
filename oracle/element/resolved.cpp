#include "oracle/element/resolved.hpp"

#include "oracle/number/branch.hpp"
#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::vector<Calc> as_numbers(const Vector3& values) {
  std::vector<Calc> numbers;
  for (const Real& value : values) numbers.push_back(Calc::leaf(value, Dimension::number));
  return numbers;
}

/// CSS Values 4, §5.6.1.
/// https://drafts.csswg.org/css-values-4/#combine-mixed
/// The text drops either zero term from a computed sum, but web-platform-tests keeps a zero percentage. Both
/// are accepted.
Calc without_zero_length(Calc length) {
  if (length.op != Calc::Op::sum || length.arguments.size() != 2) return length;
  const Calc& percentage = length.arguments[0];
  const Calc& pixels = length.arguments[1];
  if (!percentage.is_leaf() || !pixels.is_leaf()) return length;
  if (pixels.value.is_finite() && is_zero(pixels.value.finite) && !either_way()) return percentage;
  return percentage.value.is_finite() && is_zero(percentage.value.finite) && either_way() ? pixels : length;
}

/// Rule compute.origins: CSS Transforms 1, §4.
/// https://drafts.csswg.org/css-transforms-1/#transform-origin-property
/// An origin resolves to its used value, which has been through layout.
Text resolved_origin(const Computed& value, const Context& context) {
  Text text;
  // The 2012 draft predates that special case, so it may also give the computed value.
  if (in_2012() && either_way()) return text << value.lengths[0] << " " << value.lengths[1];
  const Vector3 origin = used_offset(value, context);
  text << laid_out(origin[0]) << "px " << laid_out(origin[1]) << "px";
  if (!is_zero(origin[2])) text << " " << origin[2] << "px";
  return text;
}

}  // namespace

/// Rule compute.resolved: CSS Transforms 2, §2.1.
/// https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value
Text resolved_transform(const Matrix4& matrix) {
  applied("compute.resolved");
  return are_truly_zero(departures_from_2d(matrix)) ? Text::function("matrix", matrix.affine_entries())
                                                    : Text::function("matrix3d", matrix.entries);
}

/// Rules serialize.translate, serialize.scale, serialize.rotate: CSS Transforms 2, §5.1.
/// https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization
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
