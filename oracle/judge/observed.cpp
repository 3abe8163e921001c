#include "oracle/judge/observed.hpp"

#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

std::vector<double> matrix_of_list(const SplitText& text) {
  std::vector<double> matrix(16);
  for (const int diagonal : {0, 5, 10, 15}) matrix[diagonal] = 1;
  if (text.words == "none") return matrix;
  std::string compact = text.words;
  std::erase(compact, ' ');
  if (compact == "matrix3d(#,#,#,#,#,#,#,#,#,#,#,#,#,#,#,#)" && text.numbers.size() == 16)
    return text.numbers;
  if (compact != "matrix(#,#,#,#,#,#)" || text.numbers.size() != 6) return {};
  auto number = text.numbers.begin();
  for (const int index : {0, 1, 4, 5, 12, 13}) matrix[index] = *number++;
  return matrix;
}

std::vector<double> matrix_of_property(const std::string& text, const Query& query) {
  std::vector<double> matrix;
  try {
    const Answer meaning = answers(restated(query, text), {}, {}).front();
    // A CSS-wide keyword means `none` too, but is no resolved value.
    const Numbers* numbers = meaning.form == "none" && text != "none" ? nullptr : meaning.find("matrix");
    for (std::size_t i = 0; numbers != nullptr && i < numbers->values.size(); ++i)
      matrix.push_back(numbers->values[i].to_double());
  } catch (const QueryError& error) {
    throw Unreadable(std::string("\"resolved\" cannot be read: ") + error.what());
  }
  return matrix;
}

}  // namespace

ObservedText ObservedText::of(const std::string& text, const Query& query) {
  ObservedText observed{SplitText::of(text)};
  if (is_judged_by_meaning(query)) {
    observed.matrix = matrix_of_property(text, query);
  } else if (query.op != Op::parse && query.property == Property::transform) {
    observed.matrix = matrix_of_list(observed.split);
  }
  return observed;
}

}  // namespace plumbline
