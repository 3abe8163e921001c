#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <plumbline/oracle.hpp>

#include "oracle/judge/values.hpp"
#include "oracle/library/public_options.hpp"
#include "oracle/limits.hpp"
#include "oracle/number/host_state.hpp"
#include "oracle/query/mistakes.hpp"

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

Observed observed_in(const EngineAnswer& answer) {
  Observed observed{.throws = answer.throws, .text = answer.resolved};
  const std::array flags{answer.valid, answer.decomposable, answer.is_2d, answer.is_identity};
  for (std::size_t index = 0; index < flags.size(); ++index) {
    if (flags[index]) observed.flags.emplace_back(flag_members[index], *flags[index]);
  }
  for (const auto& [name, given] : answer.numbers) {
    const auto* member =
        std::ranges::find(numeric_members, name, [](const auto& each) { return each.first; });
    if (member == numeric_members.end())
      throw Unreadable(fmt::format("an answer has no numbers called \"{}\"", name));
    if (given.size() != member->second)
      throw Unreadable(fmt::format("\"{}\" must have {} numbers", name, member->second));
    observed.numbers.emplace_back(member->first, given);
  }
  return observed;
}

auto checker_of(const Query& query, Expectation expected) {
  return [query, expected = std::make_shared<const Expectation>(std::move(expected))](
             const EngineAnswer& actual, Precision precision, bool strict) -> Check {
    const DefaultArithmeticState state;
    const Demands demands{.precision = static_cast<plumbline::Precision>(precision), .is_strict = strict};
    try {
      const bool is_evidence = expected->no_evidence[demands.precision].empty();
      const ValueJudgement value =
          judge_value(query, *expected, is_evidence ? observed_in(actual) : Observed{}, demands);
      if (value.verdict == plumbline::Verdict::contested) return {Verdict::contested, value.nearest->reading};
      return {
          value.verdict == plumbline::Verdict::error ? Verdict::fail : static_cast<Verdict>(value.verdict),
          value.reason};
    } catch (const Unreadable& unreadable) {
      return {Verdict::fail, unreadable.what()};
    }
  };
}

EngineAnswer answer_with(const Matrix& matrix) { return {{{"matrix", {matrix.begin(), matrix.end()}}}}; }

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
  Expectation expected = expectation(query, settings);
  for (const plumbline::Precision precision : precisions) {
    const auto index = static_cast<std::size_t>(precision);
    const std::string& no_evidence = expected.no_evidence[precision];
    if (no_evidence.empty()) result.acceptable[index] = acceptable_matrices(expected, precision);
    if (no_evidence == ill_conditioned) result.plausible[index] = acceptable_matrices(expected, precision);
  }
  result.check_answer = checker_of(query, std::move(expected));
  return result;
}

/// The parts come in the order of an answer's numbers.
std::array<std::span<double>, 5> spans_of(Parts& parts) {
  return {parts.translate, parts.scale, parts.skew, parts.perspective, parts.quaternion};
}

EngineAnswer answer_with(std::optional<Parts> parts) {
  EngineAnswer answer{.decomposable = parts.has_value()};
  constexpr std::array names{"translate", "scale", "skew", "perspective", "quaternion"};
  for (std::size_t index = 0; parts && index < names.size(); ++index)
    answer.numbers[names[index]].assign(spans_of(*parts)[index].begin(), spans_of(*parts)[index].end());
  return answer;
}

plumbline::Keyframe keyframe_of(const Keyframe& frame) {
  return {frame.value, static_cast<plumbline::Composite>(frame.composite)};
}

}  // namespace

Verdict Result::judge(const Matrix& actual, Precision precision, bool strict) const {
  return check_answer ? check_answer(answer_with(actual), precision, strict).verdict : Verdict::skip;
}

Check Result::check(const Matrix& actual, Precision precision, bool strict) const {
  Check check = check_answer ? check_answer(answer_with(actual), precision, strict) : Check{};
  check.is_implausible = check.verdict == Verdict::skip && !accepts(actual, precision);
  const std::string cause = check.verdict == Verdict::fail && likely_cause ? likely_cause(actual) : "";
  if (!cause.empty()) check.message += ". Likely cause: " + cause;
  return check;
}

bool Result::accepts(const Matrix& actual, Precision precision) const {
  const Verdict verdict = judge(actual, precision);
  if (verdict != Verdict::skip) return verdict != Verdict::fail;
  if (std::any_of(actual.begin(), actual.end(), [](double entry) { return std::isnan(entry); })) return false;
  // A tolerance this wide is no longer a bound, so it is only asked to rule out what lies far beyond it.
  constexpr double margin = 1000;
  const auto is_near = [&](const Acceptable& each) {
    for (std::size_t i = 0; i < actual.size(); ++i) {
      if (!(std::abs(actual[i] - each.matrix[i]) <= margin * each.tolerance[i])) return false;
    }
    return true;
  };
  const std::vector<Acceptable>& results = plausible[static_cast<std::size_t>(precision)];
  return results.empty() || std::ranges::any_of(results, is_near);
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
  Decomposition result{.check_answer = checker_of(query, expectation(query, settings_of(options)))};
  const Answer answer = answers(query, settings_of(options), {.digits = options.digits}).front();
  const bool is_valid = answer.flags.empty() || answer.flags.front().first != "valid";
  result.check = [is_valid, check = result.check_answer](const std::optional<Parts>& actual,
                                                         Precision precision) {
    // An engine that finds no parts does not say whether that is because the value is invalid.
    return check(is_valid || actual ? answer_with(actual) : EngineAnswer{.valid = false}, precision, false);
  };
  if (!answer.numbers.empty()) result.parts.emplace();
  for (std::size_t part = 0; part < answer.numbers.size(); ++part)
    std::ranges::transform(answer.numbers[part].values, spans_of(*result.parts)[part].begin(),
                           &Decimal::to_double);
  return result;
}

}  // namespace plumbline::api
