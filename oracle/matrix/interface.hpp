#pragma once

#include "oracle/matrix/functions.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// The state of a DOMMatrix (Geometry Interfaces 1, §6), or in the 2012 profile of a CSSMatrix.
struct MatrixObject {
  Product value;
  bool is_2d = true;
  /// What inverting a singular DOMMatrix leaves.
  bool is_nan = false;
  /// The name of the exception that ended the calls, if one did.
  std::string_view thrown;
};

/// A step that a deviation stands in for.
[[nodiscard]] bool keeps_2d(const TransformFunction& function);

/// Each call is made on the result of the one before. Throws QueryError for an unknown method or a bad
/// argument.
[[nodiscard]] MatrixObject run_matrix_calls(const std::string& initial, const std::vector<Call>& calls);

}  // namespace plumbline
