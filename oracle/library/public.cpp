#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <plumbline/oracle.hpp>

#include "oracle/limits.hpp"
#include "oracle/number/host_state.hpp"
#include "oracle/query/mistakes.hpp"
#include "oracle/query/public_options.hpp"

namespace plumbline::api {
namespace {

Matrix doubles_of(const Numbers& numbers) {
  Matrix matrix{};
  std::transform(numbers.values.begin(), numbers.values.end(), matrix.begin(),
                 std::mem_fn(&Decimal::to_double));
  return matrix;
}

std::vector<Acceptable> acceptable_matrices(const Expectation& expected, plumbline::Precision precision) {
  std::vector<Acceptable> all;
  for (const Answer& answer : expected.accept) {
    const Numbers* matrix = answer.find("matrix");
    if (answer.is_nan)
      all.emplace_back(Acceptable{answer.reading, {}, {}, std::string(answer.far_side)}).matrix.fill(NAN);
    if (matrix == nullptr || !answer.reachable[precision]) continue;
    all.push_back({answer.reading, doubles_of(*matrix), {}, std::string(answer.far_side)});
    std::transform(matrix->tolerances.begin(), matrix->tolerances.end(), all.back().tolerance.begin(),
                   [&](const Error& error) { return error[precision]; });
  }
  return all;
}

Result result_of(const Query& query, const Options& options) {
  const DefaultArithmeticState state;
  const Settings settings = settings_of(options);
  const Answer answer = answers(query, settings, {.digits = options.digits}).front();
  Result result{.valid = answer.throws.empty(),
                .resolved = answer.text,
                .undefined = answer.undefined,
                .throws = std::string(answer.throws)};
  for (const auto& [name, value] : answer.flags) {
    if (name == "valid") result.valid = value;
    if (name == "is2D") result.is_2d = value;
  }
  if (const Numbers* point = answer.find("point"))
    std::ranges::transform(point->values, result.point.emplace().begin(), &Decimal::to_double);
  if (answer.is_nan) result.matrix.fill(NAN);
  result.likely_cause = [query, settings](const Matrix& actual) {
    const DefaultArithmeticState later_state;
    for (const MistakenMatrix& each : mistaken_matrices(query, settings, expectation(query, settings))) {
      if (each.explains(actual)) return std::string(each.deviation->cause);
    }
    return std::string();
  };
  if (const Numbers* matrix = answer.find("matrix")) {
    for (const Decimal& entry : matrix->values) result.digits.push_back(entry.compact());
    result.matrix = doubles_of(*matrix);
  }
  const Expectation expected = expectation(query, settings);
  for (const plumbline::Precision precision : precisions) {
    const auto index = static_cast<std::size_t>(precision);
    const std::string& no_evidence = expected.no_evidence[precision];
    if (no_evidence.empty()) result.acceptable[index] = acceptable_matrices(expected, precision);
    if (no_evidence == ill_conditioned) result.plausible[index] = acceptable_matrices(expected, precision);
  }
  return result;
}

bool is_within(double actual, double expected, double tolerance) {
  return std::isnan(expected) ? std::isnan(actual) : std::abs(actual - expected) <= tolerance;
}

std::string mismatch_in_words(std::string_view name, double actual, double expected, double tolerance) {
  return fmt::format("{} is {:.9g}, and should be {:.9g} ± {:.2g}", name, actual, expected, tolerance);
}

/// Names the first entry that is out of its tolerance, or returns an empty text.
std::string mismatch_of(const Matrix& actual, const Acceptable& expected) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (!is_within(actual[i], expected.matrix[i], expected.tolerance[i]))
      return mismatch_in_words(fmt::format("m{}{}", i / 4 + 1, i % 4 + 1), actual[i], expected.matrix[i],
                               expected.tolerance[i]);
  }
  return {};
}

bool fits(const Matrix& actual, const Acceptable& expected) { return mismatch_of(actual, expected).empty(); }

/// The parts come in the order of an answer's numbers.
std::array<std::span<double>, 5> spans_of(Parts& parts) {
  return {parts.translate, parts.scale, parts.skew, parts.perspective, parts.quaternion};
}

std::string mismatch_of(std::optional<Parts> actual, const Answer& expected, plumbline::Precision precision) {
  if (actual.has_value() == expected.numbers.empty())
    return actual ? "it should not be decomposable" : "it should be decomposable";
  for (std::size_t part = 0; actual && part < expected.numbers.size(); ++part) {
    const auto& [name, values, tolerances] = expected.numbers[part];
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double given = spans_of(*actual)[part][i];
      if (!is_within(given, values[i].to_double(), tolerances[i][precision]))
        return mismatch_in_words(fmt::format("{}[{}]", name, i), given, values[i].to_double(),
                                 tolerances[i][precision]);
    }
  }
  return {};
}

Check check_parts(const std::optional<Parts>& actual, const Expectation& expected,
                  plumbline::Precision precision) {
  if (!expected.no_evidence[precision].empty()) return {Verdict::skip, expected.no_evidence[precision]};
  Check check{Verdict::fail, mismatch_of(actual, expected.accept.front(), precision)};
  for (const Answer& each : expected.accept) {
    if (!each.reachable[precision] || !mismatch_of(actual, each, precision).empty()) continue;
    if (each.reading == "default") return {Verdict::pass};
    check = {Verdict::contested, each.reading};
  }
  return check;
}

plumbline::Keyframe keyframe_of(const Keyframe& frame) {
  return {frame.value, static_cast<plumbline::Composite>(frame.composite)};
}

}  // namespace

Verdict Result::judge(const Matrix& actual, Precision precision, bool strict) const {
  const auto& candidates = acceptable[static_cast<std::size_t>(precision)];
  if (!candidates) return Verdict::skip;
  Verdict verdict = Verdict::fail;
  for (const Acceptable& each : *candidates) {
    if ((strict && !each.far_side.empty()) || !fits(actual, each)) continue;
    if (each.reading == "default") return Verdict::pass;
    verdict = Verdict::contested;
  }
  return verdict;
}

Check Result::check(const Matrix& actual, Precision precision, bool strict) const {
  const Verdict verdict = judge(actual, precision, strict);
  if (verdict != Verdict::fail)
    return {verdict, verdict == Verdict::skip ? "the case is no evidence at this precision" : ""};
  const std::vector<Acceptable>& candidates = *acceptable[static_cast<std::size_t>(precision)];
  if (candidates.empty())
    return {verdict, !throws.empty() ? "it should throw " + throws
                     : valid         ? "the result is no matrix"
                                     : "the value is invalid"};
  const std::string cause = likely_cause ? likely_cause(actual) : "";
  return {verdict,
          mismatch_of(actual, candidates.front()) + (cause.empty() ? "" : ". Likely cause: " + cause)};
}

bool Result::accepts(const Matrix& actual, Precision precision) const {
  const Verdict verdict = judge(actual, precision);
  if (verdict != Verdict::skip) return verdict != Verdict::fail;
  if (std::any_of(actual.begin(), actual.end(), [](double entry) { return std::isnan(entry); })) return false;
  // A tolerance this wide is no longer a bound, so it is only asked to rule out what lies far beyond it.
  constexpr double margin = 1000;
  std::vector<Acceptable> widened = plausible[static_cast<std::size_t>(precision)];
  for (Acceptable& each : widened) {
    for (double& tolerance : each.tolerance) tolerance *= margin;
  }
  return widened.empty() || std::any_of(widened.begin(), widened.end(),
                                        [&](const Acceptable& each) { return fits(actual, each); });
}

std::optional<std::string> parse(const std::string& value, const Options& options) {
  const DefaultArithmeticState state;
  const Answer answer = answers(query_of(Op::parse, value, options), settings_of(options), {}).front();
  if (answer.flags.empty()) throw QueryError(answer.undefined);
  return answer.flags.front().second ? std::optional(answer.text) : std::nullopt;
}

Result compute(const std::string& value, const Options& options) {
  return result_of(query_of(Op::compute, value, options), options);
}

Result interpolate(const std::string& from, const std::string& to, double progress, const Options& options) {
  Query query = query_of(Op::interpolate, {}, options);
  query.animation = {{from}, {to}, exact(progress)};
  return result_of(query, options);
}

Result svg_transform(const std::string& value, const Options& options) {
  return result_of(query_of(Op::svg_transform, value, options), options);
}

Result animate(const Animation& animation, const Options& options) {
  Query query = query_of(Op::interpolate, {}, options);
  query.animation = {keyframe_of(animation.from), keyframe_of(animation.to), exact(animation.progress),
                     animation.underlying, animation.iteration};
  if (animation.iteration < 0 || animation.iteration > limits::iterations)
    throw QueryError(fmt::format("the iteration is past the limit of 0 to {}", limits::iterations));
  return result_of(query, options);
}

Result compose(const std::string& underlying, const std::string& value, Composite composite,
               const Options& options) {
  return animate({{value, composite}, {value, composite}, 0, underlying}, options);
}

Result element(const Style& style, const Options& options) {
  Query query = query_of(Op::element, {}, options);
  query.style = style;
  return result_of(query, options);
}

Result call(const std::string& value, const std::vector<std::vector<std::string>>& calls,
            const Options& options) {
  Query query = query_of(Op::matrix_api, value, options);
  for (const std::vector<std::string>& words : calls) {
    if (words.empty()) throw QueryError("a call must start with the name of its method");
    query.calls.push_back({words.front(), {words.begin() + 1, words.end()}});
  }
  return result_of(query, options);
}

Decomposition decompose(const std::string& value, const Options& options) {
  const DefaultArithmeticState state;
  const Query query = query_of(Op::decompose, value, options);
  Decomposition result{.check = [expected = expectation(query, settings_of(options))](
                                    const std::optional<Parts>& actual, Precision precision) {
    return check_parts(actual, expected, static_cast<plumbline::Precision>(precision));
  }};
  const Answer answer = answers(query, settings_of(options), {.digits = options.digits}).front();
  if (!answer.numbers.empty()) result.parts.emplace();
  for (std::size_t part = 0; part < answer.numbers.size(); ++part)
    std::ranges::transform(answer.numbers[part].values, spans_of(*result.parts)[part].begin(),
                           &Decimal::to_double);
  return result;
}

}  // namespace plumbline::api
