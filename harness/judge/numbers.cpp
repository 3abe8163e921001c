#include "harness/judge/numbers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "harness/judge/observed.hpp"

namespace plumbline {
namespace {

struct Mismatch {
  std::string field;
  double expected;
  double actual;
  double tolerance;
};

/// One observed answer against one acceptable one.
class Comparison {
 public:
  Comparison(const Observed& observed, const Answer& expected, Precision precision)
      : observed_(observed), expected_(expected), precision_(precision) {
    compare_kind();
    if (!objection.empty()) return;
    for (const auto& [name, numbers] : observed.numbers) compare_field(name, numbers);
    if (observed.text) compare_text();
    if (const Numbers* matrix = expected.find("matrix")) {
      for (const SeenPoint& point : observed.points) compare_point(*matrix, point);
    }
  }

  [[nodiscard]] bool fits() const { return objection.empty() && mismatches.empty(); }

  /// A difference that is not one of numbers.
  std::string objection;
  std::vector<Mismatch> mismatches;
  /// The answer had the value that was asked for.
  bool has_evidence = false;

 private:
  void compare_kind() {
    if (observed_.throws != expected_.throws && (!observed_.throws.empty() || observed_.has_value())) {
      objection = expected_.throws.empty() ? "it should not throw"
                                           : fmt::format("it should throw {}", expected_.throws);
    }
    has_evidence = !observed_.throws.empty();
    const bool is_only_flags = expected_.numbers.empty() && expected_.text_name.empty() && !expected_.is_nan;
    for (const auto& [name, value] : expected_.flags) {
      const auto given = std::find_if(observed_.flags.begin(), observed_.flags.end(),
                                      [&, &name = name](const auto& flag) { return flag.first == name; });
      const bool is_given = given != observed_.flags.end();
      if (is_given ? given->second != value : is_only_flags && observed_.has_value()) {
        objection = fmt::format("\"{}\" should be {}", name, value);
      }
      has_evidence = has_evidence || (is_given && (is_only_flags || expected_.text_name == "serialized"));
    }
    // An answer that calls a value invalid has answered, even where validity was not the question.
    const auto denies = [](const auto& flag) { return flag.first == "valid" && !flag.second; };
    if (std::any_of(observed_.flags.begin(), observed_.flags.end(), denies) &&
        std::none_of(expected_.flags.begin(), expected_.flags.end(), denies) && expected_.throws.empty()) {
      objection = "\"valid\" should be true";
    }
  }

  void compare(std::string_view name, const Numbers& expected, const std::vector<Measured>& actual) {
    has_evidence = true;
    for (std::size_t i = 0; i < actual.size(); ++i) {
      const double value = expected.values[i].to_double();
      const double tolerance = expected.tolerances[i][precision_] + actual[i].slack;
      if (std::abs(actual[i].value - value) <= tolerance) continue;
      const std::string field = expected.name == "matrix" ? fmt::format("m{}{}", i / 4 + 1, i % 4 + 1)
                                                          : fmt::format("{}[{}]", name, i);
      const auto is_listed = [&](const Mismatch& each) { return each.field == field; };
      if (std::none_of(mismatches.begin(), mismatches.end(), is_listed))
        mismatches.push_back({field, value, actual[i].value, tolerance});
    }
  }

  void compare_field(std::string_view name, const std::vector<Measured>& actual) {
    if (const Numbers* expected = expected_.find(name)) return compare(name, *expected, actual);
    if (!expected_.is_nan) return;
    has_evidence = true;
    if (!std::all_of(actual.begin(), actual.end(),
                     [](const Measured& each) { return std::isnan(each.value); })) {
      objection = "every entry should be NaN";
    }
  }

  void compare_text() {
    const auto object = [&] {
      objection = expected_.text.empty() ? "the text is not a matrix"
                                         : fmt::format("the text should be \"{}\"", expected_.text);
    };
    if (const Numbers* numbers = expected_.find("numbers")) {
      if (observed_.words != SplitText::of(expected_.text).words ||
          observed_.text_numbers.size() != numbers->values.size())
        return object();
      return compare(expected_.text_name, *numbers, observed_.text_numbers);
    }
    const Numbers* matrix = expected_.find("matrix");
    if (matrix == nullptr) return;
    if (observed_.text_matrix.empty()) return object();
    compare("matrix", *matrix, observed_.text_matrix);
    const bool wrongly_none =
        *observed_.text == "none" && expected_.form != "none" && !expected_.text.empty();
    if (mismatches.empty() && (wrongly_none || !observed_.text->starts_with(expected_.form))) object();
  }

  void compare_point(const Numbers& matrix, const SeenPoint& point) {
    // Layout may snap the origin, and a client rectangle, to 1/60 px; a rectangle is also rounded to floats.
    constexpr double layout_unit = 1.0 / 60;
    std::array<double, 4> value{};
    std::array<double, 4> error{};
    for (std::size_t index = 0; index < 16; ++index) {
      const double coordinate = index < 12 ? point.local[index / 4] : 1;
      const double entry = matrix.values[index].to_double();
      value[index % 4] += entry * coordinate;
      error[index % 4] += matrix.tolerances[index].f32 * std::abs(coordinate) +
                          (index < 12 ? layout_unit * std::abs(entry) : 0);
    }
    constexpr double least_w = 0.05;
    if (value[3] < least_w) return;
    has_evidence = true;
    for (std::size_t axis = 0; axis < point.seen.size(); ++axis) {
      const double expected = value[axis] / value[3];
      const double tolerance = (error[axis] + std::abs(expected) * error[3]) / value[3] + 2 * layout_unit;
      if (std::abs(point.seen[axis] - expected) <= tolerance) continue;
      mismatches.push_back({fmt::format("{} of the point ({})", "xyz"[axis], fmt::join(point.local, ", ")),
                            expected, point.seen[axis], tolerance});
    }
  }

  const Observed& observed_;
  const Answer& expected_;
  Precision precision_;
};

std::uint64_t hash_of(const Expectation& expected) {
  std::uint64_t hash = stable_hash({});
  for (const Answer& answer : expected.accept) {
    hash = stable_hash(answer.text.empty() ? to_json(answer).str() : answer.text, hash);
  }
  return hash;
}

void explain_failure(Judgement& judgement, const Answer& expected, const Comparison& comparison) {
  judgement.details.set("expected", to_json(expected));
  const Mismatch* worst = nullptr;
  for (const Mismatch& each : comparison.mismatches) {
    const double error = std::abs(each.actual - each.expected);
    if (worst == nullptr || error > std::abs(worst->actual - worst->expected)) worst = &each;
    judgement.details.member("mismatches")
        .push(Json::object({{"field", each.field},
                            {"expected", each.expected},
                            {"actual", each.actual},
                            {"error", error},
                            {"tolerance", each.tolerance}}));
  }
  judgement.reason = worst == nullptr
                         ? comparison.objection
                         : fmt::format("{} is {:.7g}, and should be {:.7g} ± {:.2g}", worst->field,
                                       worst->actual, worst->expected, worst->tolerance);
}

void judge_observed(Judgement& judgement, const Observed& observed, const Expectation& expected,
                    Precision precision, bool explain) {
  std::vector<Readings> tried;
  std::vector<Readings> fitting;
  bool has_evidence = false;
  for (const Answer& answer : expected.accept) {
    if (!answer.reachable[precision]) continue;
    tried.push_back(answer.readings);
    const Comparison comparison(observed, answer, precision);
    has_evidence = has_evidence || comparison.has_evidence || !comparison.objection.empty();
    if (!comparison.fits() || !comparison.has_evidence) continue;
    if (fitting.empty() || answer.reading == "default") judgement.reading = answer.reading;
    fitting.push_back(answer.readings);
  }
  if (!fitting.empty()) {
    judgement.verdict = judgement.reading == "default" ? Verdict::pass : Verdict::contested;
    judgement.follows = readings_followed(tried, fitting);
  } else if (has_evidence) {
    judgement.verdict = Verdict::fail;
    if (explain)
      explain_failure(judgement, expected.accept.front(), {observed, expected.accept.front(), precision});
  } else if (!observed.points.empty()) {
    judgement.verdict = Verdict::skip;
    judgement.reason = "no evidence: every point that was measured lies behind the viewer";
  } else {
    throw Unreadable("the answer lacks the value that was asked for");
  }
}

}  // namespace

bool judge_absence(const Reply& reply, Judgement& judgement) {
  const Json& answer = reply.answer;
  if (answer["unsupported"].is_true()) {
    judgement.verdict = Verdict::skip;
    judgement.reason = answer["reason"].text().empty()
                           ? "unsupported"
                           : "unsupported: " + answer["reason"].text().substr(0, 200);
    return true;
  }
  if (reply.error.empty() && !answer.has("error")) return false;
  judgement.verdict = Verdict::error;
  judgement.reason =
      reply.error.empty() ? "the engine reported: " + answer["error"].text().substr(0, 300) : reply.error;
  return true;
}

Judgement judge_numbers(const Query& query, const Expectation& expected, const Reply& reply,
                        const Standard& standard, bool explain) {
  Judgement judgement{.rules = expected.rules, .reachable_rules = expected.reachable_rules};
  const std::pair<std::string_view, bool> invalid{"valid", false};
  judgement.was_valid = expected.accept.empty() || expected.accept.front().flags != std::vector{invalid};
  judgement.expectation_hash = hash_of(expected);
  const std::string& no_evidence = expected.no_evidence[standard.precision];
  // Where the result is open, an engine may refuse; it must only not crash.
  if (!no_evidence.empty() && reply.error.empty() && !reply.answer["unsupported"].is_true()) {
    judgement.verdict = Verdict::skip;
    judgement.reason = no_evidence;
  } else if (!judge_absence(reply, judgement)) {
    try {
      judge_observed(judgement, Observed::of(reply, query, standard), expected, standard.precision, explain);
    } catch (const Unreadable& unreadable) {
      judgement.verdict = Verdict::error;
      judgement.reason = unreadable.what();
    }
  }
  return judgement;
}

}  // namespace plumbline
