#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <plumbline/oracle.hpp>

#include "oracle/limits.hpp"
#include "oracle/number/host_state.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline::api {
namespace {

Decimal exact(double value) {
  const auto decimal = Decimal::parse(fmt::format("{}", value));
  if (!decimal) throw QueryError("a number is not finite");
  return *decimal;
}

Settings settings_of(const Options& options) {
  const auto profile = profile_named(options.profile);
  if (!profile) throw QueryError("the profile must be 'current' or '2012', not '" + options.profile + "'");
  Settings settings{*profile};
  for (const std::string& reading : options.readings) settings.pin(reading);
  return settings;
}

Query query_of(Op op, const std::string& value, const Options& options) {
  return {op,
          op == Op::svg_transform ? Property::transform : require_property(options.property),
          value,
          {exact(options.box[0]), exact(options.box[1])},
          exact(options.font_size)};
}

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
  Result result{.valid = answer.flags.front().second, .resolved = answer.text, .undefined = answer.undefined};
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

bool fits(const Matrix& actual, const Acceptable& expected) {
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (!(std::abs(actual[i] - expected.matrix[i]) <= expected.tolerance[i])) return false;
  }
  return true;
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

}  // namespace plumbline::api
