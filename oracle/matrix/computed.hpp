#pragma once

#include "oracle/css/specified.hpp"
#include "oracle/css/svg_attribute.hpp"
#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// What lengths and percentages resolve against.
struct Context {
  Environment environment;
  /// The reference box.
  std::array<Real, 2> box{100, 100};
};

struct Computed {
  /// Set when the whole value is one keyword.
  std::string_view keyword;
  /// The list of transform; the one function of rotate or scale.
  TransformList functions;
  /// The three of translate and of an origin, with their percentages; the one of perspective.
  std::vector<Calc> lengths;

  [[nodiscard]] bool is_none() const { return keyword == "none"; }
};

/// In px and degrees, as written.
[[nodiscard]] Parameters resolve_arguments(const SpecifiedFunction& function, const Context& context);
[[nodiscard]] Computed compute(Property property, const Specified& value, const Context& context);
[[nodiscard]] Computed initial_value(Property property, const Context& context);
/// Of a presentation attribute (Transforms 2, §17).
[[nodiscard]] Computed presented_value(Property property, const Specified& value, const Context& context);
/// Transforms 1, §6.3
[[nodiscard]] TransformList to_functions(const std::vector<SvgFunction>& attribute);

/// The three lengths of translate or of an origin, in px.
[[nodiscard]] Vector3 used_offset(const Computed& value, const Context& context);
/// For transform, translate, rotate and scale.
[[nodiscard]] TransformList to_functions(Property property, const Computed& value, const Context& context);
[[nodiscard]] bool has_matrix(Property property);

/// Transforms 2, §2.1
[[nodiscard]] Text resolved_transform(const Matrix4& matrix);
/// What getComputedStyle gives, for any value but a transform list.
[[nodiscard]] Text resolved_value(Property property, const Computed& value, const Context& context);

/// A step that a deviation stands in for: the length that a percentage along an axis refers to.
[[nodiscard]] Real percentage_basis(const Context& context, int axis);

}  // namespace plumbline
