#include "oracle/judge/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumbline {

double Departures::distance() const {
  double sum = objection.empty() ? 0 : 100;
  for (const Mismatch& each : mismatches)
    sum += std::fmin(1, std::abs(each.actual - each.expected) / (1 + std::abs(each.expected)));
  return sum;
}

std::string Departures::in_words() const {
  const auto error = [](const Mismatch& each) { return std::abs(each.actual - each.expected); };
  return mismatches.empty() ? objection : std::ranges::max(mismatches, {}, error).in_words();
}

Comparison::Comparison(const Query& query, const Observed& observed, const ObservedText& text,
                       const Answer& expected, const Demands& demands)
    : query_(query), observed_(observed), text_(text), expected_(expected), demands_(demands) {
  objection = observed.objection;
  compare_kind();
  if (!objection.empty()) return;
  for (const auto& [name, numbers] : observed.numbers) compare_field(name, numbers);
  if (observed.text) compare_text();
  if (const Numbers* matrix = expected.find("matrix"); matrix != nullptr && !observed.points.empty()) {
    judged.emplace_back("points");
    std::ranges::move(misplaced_points(observed.points, *matrix, query), std::back_inserter(mismatches));
  }
  if (!observed.slack.empty() && !expected.numbers.empty())
    is_blurred_by_printing = expected.numbers.front().lets_anything_pass(demands.precision, observed.slack);
}

void Comparison::compare_kind() {
  if (observed_.throws != expected_.throws && (!observed_.throws.empty() || observed_.has_value())) {
    fault = expected_.throws.empty() ? Fault::exception_thrown : Fault::exception_missing;
    objection = expected_.throws.empty() ? "it should not throw"
                                         : fmt::format("it should throw {}", expected_.throws);
  }
  if (!observed_.throws.empty()) judged.emplace_back("throws");
  for (const auto& [name, value] : expected_.flags) {
    const auto given = std::find_if(observed_.flags.begin(), observed_.flags.end(),
                                    [&, &name = name](const auto& flag) { return flag.first == name; });
    const bool is_given = given != observed_.flags.end();
    if (is_given ? given->second != value : !expected_.has_value() && observed_.has_value()) {
      objection = fmt::format("\"{}\" should be {}", name, value);
      fault = name == "is2D"    ? Fault::wrong_is_2d
              : name != "valid" ? Fault::other
              : value           ? Fault::valid_rejected
                                : Fault::invalid_accepted;
    }
    if (is_given) judged.push_back(name);
  }
  // An answer that calls a value invalid has answered, even where validity was not the question.
  const auto denies = [](const auto& flag) { return flag.first == "valid" && !flag.second; };
  if (std::any_of(observed_.flags.begin(), observed_.flags.end(), denies) &&
      std::none_of(expected_.flags.begin(), expected_.flags.end(), denies) && expected_.throws.empty()) {
    objection = "\"valid\" should be true";
    fault = Fault::valid_rejected;
  }
}

void Comparison::compare(std::string_view name, const Numbers& expected, const std::vector<double>& actual,
                         const Slack& slack) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    const double value = expected.values[i].to_double();
    double tolerance = expected.tolerances[i][demands_.precision];
    const double half = tolerance / 2;
    if (std::abs(actual[i] - value) <= half) continue;
    const bool fits_unprinted = std::abs(actual[i] - value) <= tolerance;
    if (fits_unprinted && is_judged_by_meaning(query_)) continue;
    tolerance += slack(i, std::abs(value) + tolerance);
    if (&expected == expected_.numbers.data() && i < observed_.slack.size()) tolerance += observed_.slack[i];
    is_close = is_close || std::abs(actual[i] - value) > tolerance - half;
    if (std::abs(actual[i] - value) <= tolerance) continue;
    const std::string field = expected.name == "matrix" ? name_of_entry(i) : fmt::format("{}[{}]", name, i);
    const auto is_listed = [&](const Mismatch& each) { return each.field == field; };
    if (std::none_of(mismatches.begin(), mismatches.end(), is_listed))
      mismatches.push_back({field, value, actual[i], tolerance});
  }
}

void Comparison::compare_field(std::string_view name, const std::vector<double>& actual) {
  if (const Numbers* expected = expected_.find(name)) {
    judged.push_back(name);
    compare(name, *expected, actual, [&](std::size_t, double size) {
      return demands_.printed_digits ? half_unit(size, *demands_.printed_digits) : 0;
    });
  } else if (expected_.is_nan && name == "matrix") {
    judged.push_back(name);
    if (!std::all_of(actual.begin(), actual.end(), [](double each) { return std::isnan(each); }))
      objection = "every entry should be NaN";
  }
}

void Comparison::compare_text() {
  const Numbers* numbers = expected_.find("numbers");
  const Numbers* matrix = expected_.find("matrix");
  if (numbers == nullptr && matrix == nullptr) return;
  judged.emplace_back(query_.op == Op::parse ? "serialized" : "resolved");
  const auto object = [&] {
    objection = expected_.text.empty() ? "the text is not a matrix"
                                       : fmt::format("the text should be \"{}\"", expected_.text);
  };
  const auto printing = [&](std::size_t, double size) {
    return half_css_unit(size, demands_.printed_digits.value_or(usual_css_digits));
  };
  if (numbers != nullptr) {
    const SplitText& text = text_.split;
    if (text.words != SplitText::of(expected_.text).words || text.numbers.size() != numbers->values.size())
      return object();
    return compare(expected_.text_name, *numbers, text.numbers, printing);
  }
  if (text_.matrix.empty()) return object();
  if (is_judged_by_meaning(query_)) {
    compare_meaning(*matrix);
  } else {
    compare("matrix", *matrix, text_.matrix, printing);
  }
  const bool wrongly_none = *observed_.text == "none" && expected_.form != "none" && !expected_.text.empty();
  if (mismatches.empty() && (wrongly_none || !observed_.text->starts_with(expected_.form))) object();
}

void Comparison::compare_meaning(const Numbers& matrix) {
  // The slack takes several runs of the oracle, so it waits until some entry needs it.
  std::vector<double> slack;
  compare("matrix", matrix, text_.matrix, [&](std::size_t index, double) {
    if (slack.empty())
      slack = slack_of_meaning(query_, expected_, demands_.printed_digits.value_or(usual_css_digits));
    return slack[index];
  });
  is_blurred_by_printing = matrix.lets_anything_pass(demands_.precision, slack);
}

}  // namespace plumbline
