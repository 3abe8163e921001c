#include "oracle/query/settle.hpp"

#include "oracle/element/resolved.hpp"
#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/query/geometry.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

namespace {

Answer value_of(const Query& query, int digits) {
  Outcome outcome = evaluate(query);
  Answer answer = std::move(outcome.answer);
  for (const auto& [name, values] : outcome.numbers)
    answer.numbers.push_back(Numbers::of(name, values, digits));
  if (outcome.is_text_of_matrix) {
    const Matrix4 matrix = Matrix4::of(outcome.numbers.front().second);
    answer.text = resolved_transform(matrix).str();
    if (outcome.is_certainly_2d ||
        (query.op == Op::compute && is_clear_whether_all_zero(departures_from_2d(matrix)))) {
      answer.form = answer.text.starts_with("matrix3d") ? "matrix3d(" : "matrix(";
    }
  } else if (!answer.text_name.empty()) {
    answer.text = outcome.text.str();
    if (outcome.is_text_literal && deriving_tolerances()) {
      answer.numbers.push_back(Numbers::of("numbers", outcome.text.numbers(), digits));
    }
  }
  return answer;
}

}  // namespace

Answer settle(const Query& query, int digits) {
  Answer answer = query.scene ? Answer{.geometry = std::make_shared<Geometry>(geometry_of(query, digits))}
                              : value_of(query, digits);
  answer.undefined = Trace::current().undefined;
  answer.assumed = arithmetic.assumed;
  answer.readings = Trace::current().readings;
  return answer;
}

}  // namespace plumbline
