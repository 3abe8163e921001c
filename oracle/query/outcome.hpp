#pragma once

#include "oracle/element/transform.hpp"
#include "oracle/matrix/computed.hpp"
#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// An outcome is what the rules make of a query, before any digits are taken.
struct Outcome {
  /// This answer still lacks its text and numbers.
  Answer answer;
  Text text;
  /// The text must match word for word. Otherwise only the matrix that it stands for counts.
  bool is_text_literal = true;
  /// The text is that of the matrix, and is not written until the digits are taken.
  bool is_text_of_matrix = false;
  /// Each function of that matrix is 2D in any sound engine.
  bool is_certainly_2d = false;
  std::vector<std::pair<std::string_view, std::vector<Real>>> numbers;
};

/// Runs the rules for any op but `scene`, under a Trace and a Ladder. Throws QueryError, and throws NoValue
/// where the texts give no result.
[[nodiscard]] Outcome evaluate(const Query& query);

[[nodiscard]] Context context_of(const Query& query);
[[nodiscard]] ElementTransform transform_of_element(const Query& query, const Context& context);

}  // namespace plumbline
