#include "harness/judge/observed.hpp"

#include "cases/io/queries.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

std::vector<SeenPoint> read_points(const Json& member) {
  std::vector<SeenPoint> points;
  for (const Json& row : members::list(member)) {
    if (row.size() != 5 && row.size() != 6)
      throw Unreadable("each of \"points\" must have five or six numbers");
    const std::vector<double> values = members::finite_numbers(row, row.size(), "points");
    points.push_back({{values[0], values[1], values[2]}, {values.begin() + 3, values.end()}});
  }
  return points;
}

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

Observed Observed::of(const Json& answer, const Query& query) {
  Observed observed;
  for (const std::string_view name : {"valid", "decomposable", "is2D", "isIdentity"}) {
    if (const auto flag = members::boolean(answer[name])) observed.flags.emplace_back(name, *flag);
  }
  observed.throws = members::text(answer["throws"]).value_or("");
  observed.points = read_points(answer["points"]);

  using Field = std::pair<std::string_view, std::size_t>;
  for (const auto& [name, count] : {Field{"matrix", 16},
                                    {"translate", 3},
                                    {"scale", 3},
                                    {"skew", 3},
                                    {"perspective", 4},
                                    {"quaternion", 4},
                                    {"point", 4}}) {
    if (answer.has(name)) observed.numbers.emplace_back(name, members::numbers(answer[name], count));
  }
  observed.text = members::text(answer[query.op == Op::parse ? "serialized" : "resolved"]);
  if (!observed.text) return observed;
  observed.split_text = SplitText::of(*observed.text);
  if (is_judged_by_meaning(query)) {
    observed.text_matrix = matrix_of_property(*observed.text, query);
  } else if (query.op != Op::parse && query.property == Property::transform) {
    observed.text_matrix = matrix_of_list(observed.split_text);
  }
  return observed;
}

}  // namespace plumbline
