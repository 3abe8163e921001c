#pragma once

#include "oracle/css/specified.hpp"
#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// Lengths and percentages resolve against a context.
struct Context {
  Environment environment;
  /// This is the size of the reference box.
  std::array<Real, 2> box{100, 100};
};

/// This is the computed value of any of the ten properties.
struct Computed {
  /// The keyword is empty unless it is the whole value.
  std::string_view keyword;
  /// The transform property has a list, and rotate and scale have one function each.
  TransformList functions;
  /// The translate property and the origins have three lengths, which keep their percentages. Perspective has
  /// one.
  std::vector<Calc> lengths;

  [[nodiscard]] bool is_none() const { return keyword == "none"; }
};

/// Returns the arguments that were written, in px and degrees.
[[nodiscard]] Parameters resolve_arguments(const SpecifiedFunction& function, const Context& context);
[[nodiscard]] Computed compute(Property property, const Specified& value, const Context& context);
[[nodiscard]] Computed initial_value(Property property, const Context& context);
[[nodiscard]] Computed compute_or_initial(Property property, const std::optional<Specified>& value,
                                          const Context& context);

/// Returns the three lengths of translate or of an origin, in px.
[[nodiscard]] Vector3 used_offset(const Computed& value, const Context& context);
/// The property must be one that has a matrix.
[[nodiscard]] TransformList to_functions(Property property, const Computed& value, const Context& context);

/// Returns the length that a percentage along an axis refers to. A deviation can stand in for this step.
[[nodiscard]] Real percentage_basis(const Context& context, int axis);

}  // namespace plumbline
