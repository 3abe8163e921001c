#include "harness/judge/observed.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cmath>

#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

constexpr int default_css_digits = 6;

std::vector<Measured> read_numbers(const Json& member, std::size_t count, const Standard& standard) {
  if (!member.is_array() || member.size() != count)
    throw Unreadable(fmt::format("\"{}\" must have {} numbers", member.key(), count));
  std::vector<Measured> numbers;
  for (const Json& item : member.items()) {
    const double value = item.to_double();
    // JSON.stringify writes NaN as null, and C as nan or inf.
    const bool is_special =
        item.is_null() || (item.text().size() <= 9 && item.text().find_first_of("nN") != std::string::npos);
    if (std::isnan(value) && !is_special)
      throw Unreadable(fmt::format("\"{}\" holds {:.40}, which is no number", member.key(), item.str()));
    const bool is_infinite = item.text().find_first_of("iI") != std::string::npos;
    numbers.push_back({is_infinite ? HUGE_VAL : value,
                       standard.printed_digits ? half_unit(value, *standard.printed_digits) : 0});
  }
  return numbers;
}

std::vector<SeenPoint> read_points(const Json& member) {
  std::vector<SeenPoint> points;
  for (const Json& row : member.items()) {
    if (row.size() != 5 && row.size() != 6)
      throw Unreadable("each of \"points\" must have five or six numbers");
    points.push_back({{row.at(0).to_double(), row.at(1).to_double(), row.at(2).to_double()}});
    for (const Json& item : std::span(row.items()).subspan(3)) points.back().seen.push_back(item.to_double());
  }
  return points;
}

std::vector<Measured> matrix_of_list(const std::string& words, const std::vector<Measured>& numbers) {
  std::vector<Measured> matrix(16);
  for (const int diagonal : {0, 5, 10, 15}) matrix[diagonal].value = 1;
  if (words == "none") return matrix;
  std::string compact = words;
  std::erase(compact, ' ');
  if (compact == "matrix3d(#,#,#,#,#,#,#,#,#,#,#,#,#,#,#,#)") return numbers;
  if (compact != "matrix(#,#,#,#,#,#)") return {};
  auto number = numbers.begin();
  for (const int index : {0, 1, 4, 5, 12, 13}) matrix[index] = *number++;
  return matrix;
}

/// The oracle works out what the text means, and how far the rounding of its numbers can move that.
std::vector<Measured> matrix_of_property(const std::string& text, const Query& query,
                                         const Standard& standard, int digits) {
  const Query restated{Op::compute,     query.property,       text,          query.box,
                       query.font_size, query.root_font_size, query.viewport};
  std::vector<Measured> matrix;
  try {
    const auto printing = [&](const Decimal& number) { return half_css_unit(number.to_double(), digits); };
    const Expectation meaning = expectation(restated, {standard.settings.profile}, printing);
    const Numbers* numbers = meaning.accept.empty() ? nullptr : meaning.accept.front().find("matrix");
    for (std::size_t i = 0; numbers != nullptr && i < numbers->values.size(); ++i) {
      matrix.push_back({numbers->values[i].to_double(), numbers->tolerances[i].f64});
    }
  } catch (const QueryError& error) {
    throw Unreadable(std::string("\"resolved\" cannot be read: ") + error.what());
  }
  return matrix;
}

void read_text(Observed& observed, const Json& member, const Query& query, const Standard& standard) {
  if (!member.is_string()) throw Unreadable(fmt::format("\"{}\" must be a string", member.key()));
  const int digits = standard.printed_digits.value_or(default_css_digits);
  SplitText split = SplitText::of(member.text());
  observed.text = member.text();
  observed.words = std::move(split.words);
  for (const double number : split.numbers)
    observed.text_numbers.push_back({number, half_css_unit(number, digits)});
  if (query.op == Op::parse) return;
  if (query.property == "transform") {
    observed.text_matrix = matrix_of_list(observed.words, observed.text_numbers);
  } else if (query.op == Op::interpolate) {
    observed.text_matrix = matrix_of_property(member.text(), query, standard, digits);
  }
}

}  // namespace

double half_unit(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return 0;
  return 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits);
}

double half_css_unit(double value, int digits) { return std::max(half_unit(value, digits), 0.5e-6); }

SplitText SplitText::of(std::string_view text) {
  SplitText split;
  bool in_name = false;
  while (!text.empty()) {
    const std::size_t length = in_name ? 0 : number_length(text);
    if (length > 0) split.numbers.push_back(Json(text.substr(0, length)).to_double());
    split.words += length > 0 ? '#' : text.front();
    in_name = length == 0 && (std::isalpha(static_cast<unsigned char>(text.front())) != 0 ||
                              (in_name && text.front() == '-'));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return split;
}

Observed Observed::of(const Reply& reply, const Query& query, const Standard& standard) {
  const Json& answer = reply.answer;
  Observed observed;
  for (const std::string_view name : {"valid", "decomposable", "is2D"}) {
    if (!answer.has(name)) continue;
    if (!answer[name].is_boolean()) throw Unreadable(fmt::format("\"{}\" must be true or false", name));
    observed.flags.emplace_back(name, answer[name].is_true());
  }
  observed.throws = answer["throws"].text();
  observed.points = read_points(answer["points"]);

  using Field = std::pair<std::string_view, std::size_t>;
  for (const auto& [name, count] : {Field{"matrix", 16},
                                    {"translate", 3},
                                    {"scale", 3},
                                    {"skew", 3},
                                    {"perspective", 4},
                                    {"quaternion", 4}}) {
    if (answer.has(name)) observed.numbers.emplace_back(name, read_numbers(answer[name], count, standard));
  }
  const Json& text = answer[query.op == Op::parse ? "serialized" : "resolved"];
  if (!text.is_null()) read_text(observed, text, query, standard);

  std::vector<Measured>& own =
      observed.numbers.empty() ? observed.text_numbers : observed.numbers.front().second;
  for (std::size_t i = 0; i < std::min(own.size(), reply.slack.size()); ++i) own[i].slack += reply.slack[i];
  return observed;
}

}  // namespace plumbline
