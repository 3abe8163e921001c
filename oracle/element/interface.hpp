#pragma once

#include "oracle/css/text.hpp"
#include "oracle/element/description.hpp"
#include "oracle/matrix/functions.hpp"

namespace plumbline {

/// This is the state of a DOMMatrix (Geometry Interfaces 1, §6), or of a CSSMatrix in the 2012 profile.
struct MatrixObject {
  Product value;
  bool is_2d = true;
  /// Inverting a singular DOMMatrix leaves NaN in every entry.
  bool is_nan = false;
  /// If an exception ended the calls, this is its name.
  std::string_view thrown;
  /// If the last call was transformPoint, toString or isIdentity, one of these is its result.
  std::optional<Vector4> point;
  std::optional<Text> text;
  std::optional<bool> is_identity;
};

/// Deviations replace this step.
[[nodiscard]] bool keeps_2d(const TransformFunction& function);

/// Each call is made on the result of the one before. Throws QueryError for an unknown method or a bad
/// argument.
[[nodiscard]] MatrixObject run_matrix_calls(const std::string& initial, const std::vector<Call>& calls);

}  // namespace plumbline
