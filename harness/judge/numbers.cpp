#include "harness/judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "harness/judge/evidence.hpp"
#include "harness/judge/members.hpp"
#include "oracle/judge/values.hpp"

namespace plumbline {
namespace {

std::uint64_t hash_of(const Expectation& expected) {
  std::uint64_t hash = stable_hash({});
  for (const Answer& answer : expected.accept) {
    hash = stable_hash(answer.text.empty() ? to_json(answer).str() : answer.text, hash);
  }
  return hash;
}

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

/// An error is plain once it would move a corner of the box by about 10 px, and changes a leading digit.
double plainness_of(const Mismatch& mismatch) {
  const std::string& field = mismatch.field;
  const bool is_entry = field.size() == 3 && field.front() == 'm';
  const double plain_error = !is_entry || field == "m44" ? 0.1
                             : field[1] == '4'           ? 10
                             : field[2] == '4'           ? 0.001
                                                         : 0.1;
  const double error = std::abs(mismatch.actual - mismatch.expected);
  return std::isnan(error) ? 1
                           : std::min(1.0, error / std::max(plain_error, 0.1 * std::abs(mismatch.expected)));
}

/// A box that is squeezed to a line looks the same under many wrong matrices.
bool collapses_box(const Answer& expected) {
  const Numbers* matrix = expected.find("matrix");
  const auto entry = [&](std::size_t index) { return matrix->values[index].to_double(); };
  return matrix != nullptr && std::abs(entry(0) * entry(5) - entry(1) * entry(4)) < 0.05;
}

void note_symptom(Judgement& judgement, const Departures& comparison, const Answer& expected) {
  judgement.fault = comparison.fault;
  if (comparison.mismatches.empty()) {
    judgement.symptom =
        comparison.fault == Fault::valid_rejected || comparison.fault == Fault::invalid_accepted
            ? Symptom::validity
            : Symptom::form;
    // The right matrix in the wrong words is nothing that one could see.
    if (judgement.symptom == Symptom::form && expected.find("matrix") != nullptr) judgement.plainness = 0.4;
    return;
  }
  judgement.symptom = Symptom::numbers;
  judgement.plainness = 0;
  for (const Mismatch& each : comparison.mismatches)
    judgement.plainness = std::max(judgement.plainness, plainness_of(each));
  if (collapses_box(expected)) judgement.plainness *= 0.7;
}

void note_readings(Judgement& judgement, const ValueJudgement& value) {
  judgement.follows = readings_followed(value.tried, value.fitting);
  // A result that fits every reading has still told which the engine takes, if it is the own result of only
  // some.
  for (const auto& [point, readings] : readings_followed(value.tried, value.fitting_first))
    judgement.follows.try_emplace(point, point_named(point)->readings.begin(),
                                  point_named(point)->readings.end());
}

void take_over(Judgement& judgement, const ValueJudgement& value, bool explain) {
  judgement.verdict = value.verdict;
  judgement.reason = value.is_partial ? "partial answer: " + value.reason : value.reason;
  judgement.fault = value.is_partial                  ? Fault::partial
                    : value.verdict == Verdict::error ? Fault::unreadable
                                                      : Fault::other;
  if (value.nearest == nullptr) return;
  judgement.reading = value.nearest->reading;
  if (value.verdict == Verdict::fail) {
    note_symptom(judgement, value.departures, *value.nearest);
    if (explain) judgement.exhibits = {to_json(*value.nearest), value.departures.mismatches};
    return;
  }
  judgement.far_side = value.nearest->far_side;
  judgement.is_close = value.is_close;
  note_readings(judgement, value);
}

}  // namespace

Observed observed_in(const Reply& reply, const Query& query) {
  const Json& answer = reply.answer;
  Observed observed{.is_rewritten = reply.is_rewritten, .slack = reply.slack, .objection = reply.objection};
  for (const std::string_view name : flag_members) {
    if (const auto flag = members::boolean(answer[name])) observed.flags.emplace_back(name, *flag);
  }
  observed.throws = members::text(answer["throws"]).value_or("");
  observed.points = read_points(answer["points"]);
  for (const auto& [name, count] : numeric_members) {
    if (answer.has(name)) observed.numbers.emplace_back(name, members::numbers(answer[name], count));
  }
  observed.text = members::text(answer[query.op == Op::parse ? "serialized" : "resolved"]);
  return observed;
}

std::string Reply::value_as_css() const {
  std::vector<double> entries;
  std::ranges::transform(answer["matrix"].items(), std::back_inserter(entries), &Json::to_double);
  return answer.has("resolved") ? answer["resolved"].text()
                                : fmt::format("matrix3d({})", fmt::join(entries, ", "));
}

bool judge_absence(const Reply& reply, Judgement& judgement) {
  const Json& answer = reply.answer;
  if (members::boolean(answer["unsupported"]).value_or(false)) {
    judgement.verdict = Verdict::skip;
    judgement.fault = Fault::unsupported;
    judgement.reason = "unsupported";
    if (!answer["reason"].text().empty()) judgement.reason += ": " + answer["reason"].text().substr(0, 200);
    return true;
  }
  if (reply.error.empty() && !answer.has("error")) return false;
  judgement.verdict = Verdict::error;
  judgement.fault = answer.has("error")                        ? Fault::refused
                    : reply.is_unreadable || !answer.is_null() ? Fault::unreadable
                                                               : Fault::no_answer;
  const std::string said = answer["error"].is_string() ? answer["error"].text() : answer["error"].str();
  judgement.reason = reply.error.empty() ? "the engine reported: " + said.substr(0, 300) : reply.error;
  return true;
}

Judgement judge_numbers(const Case& subject, const Expectation& expected, const Reply& reply,
                        const Standard& standard, bool explain) {
  Judgement judgement{.rules = expected.rules, .reachable_rules = expected.reachable_rules};
  const std::pair<std::string_view, bool> invalid{"valid", false};
  judgement.was_valid = expected.accept.empty() || expected.accept.front().flags != std::vector{invalid};
  judgement.expectation_hash = hash_of(expected);
  const std::string& no_evidence = expected.no_evidence[standard.precision];
  // Where the result is open, an engine may refuse; it must only not crash.
  if (!no_evidence.empty() && reply.error.empty() && !reply.is_unsupported()) {
    judgement.verdict = Verdict::skip;
    judgement.reason = no_evidence;
    return judgement;
  }
  try {
    if (judge_absence(reply, judgement)) return judgement;
    const Demands demands{standard.precision, standard.printed_digits, standard.is_strict,
                          evidence_of(subject)};
    take_over(judgement, judge_value(subject.query, expected, observed_in(reply, subject.query), demands),
              explain);
  } catch (const Unreadable& unreadable) {
    judgement.verdict = Verdict::error;
    judgement.fault = Fault::unreadable;
    judgement.reason = unreadable.what();
  }
  return judgement;
}

}  // namespace plumbline
