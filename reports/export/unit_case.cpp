#include "reports/export/unit_case.hpp"

#include <fmt/format.h>

#include "cases/io/answers.hpp"
#include "harness/judge/evidence.hpp"
#include "oracle/judge/points.hpp"
#include "oracle/judge/printing.hpp"
#include "oracle/query/mistakes.hpp"

namespace plumbline {

Json portable_case(const Case& subject, const Expectation& expected) {
  const Query& query = subject.query;
  std::string text;
  write_accept(text, expected);
  Json accept = Json::parse(text);
  const std::vector<const Answer*> answers = distinct_answers(expected);
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const Answer& answer = *answers[index];
    Json& entry = accept.item(index);
    entry.set("shownBy", Json::array_of(value_members(query, answer)));
    Json& groups = entry.set("needsOneOf", Json::array());
    for (const MemberNames& each : needed_members(query, evidence_of(subject), answer))
      groups.push(Json::array_of(each));
    const Numbers* matrix = answer.find("matrix");
    if (matrix == nullptr) continue;
    const auto [units_per_px, reach, needs_depth] = PointSetting::of(*matrix, query);
    entry.set("pointSetting", Json::array_of(std::array<Json, 3>{units_per_px, reach, needs_depth}));
    if (!is_judged_by_meaning(query)) continue;
    const std::vector<double> slack = slack_of_meaning(query, answer, usual_css_digits);
    entry.set("slack", Json::array_of(slack));
    entry.set("isBlurred", Json::object({{"f32", matrix->lets_anything_pass(Precision::f32, slack)},
                                         {"f64", matrix->lets_anything_pass(Precision::f64, slack)}}));
  }
  Json skip = Json::object();
  if (!expected.no_evidence.f32.empty()) skip.set("f32", expected.no_evidence.f32);
  if (!expected.no_evidence.f64.empty()) skip.set("f64", expected.no_evidence.f64);
  return Json::object({{"id", subject.id}, {"accept", accept}, {"skip", skip}});
}

Json unit_case(const Case& subject, const Settings& settings) {
  if (subject.query.scene) return {};
  const Expectation expected = expectation(subject.query, settings);
  if (!expected.no_evidence.f64.empty()) return {};
  const MemberNames needs = members_for_rule(subject, expected);
  if (value_members(subject.query, expected.accept.front()) == MemberNames{"resolved"} ||
      (!needs.empty() && !has_any_of(needs, {"is2D"})))
    return {};

  Json json = portable_case(subject, expected);
  json.set("rule", subject.rules(expected.rules).at(0));
  json.set("query", subject.resolved(settings));
  json.set("needs", Json::array_of(needs));
  Json& mistakes = json.set("mistakes", Json::array());
  for (const auto& [deviation, matrix] : mistaken_matrices(subject.query, settings, expected)) {
    Json& entries = mistakes.push(Json::object({{"cause", deviation->cause}})).set("matrix", Json::array());
    for (const double entry : matrix) entries.push(Json::number(fmt::format("{:.6g}", entry)));
  }
  return json;
}

}  // namespace plumbline
