#include "harness/export/unit_case.hpp"

#include <fmt/format.h>

#include "cases/io/answers.hpp"
#include "harness/judge/evidence.hpp"
#include "oracle/query/mistakes.hpp"

namespace plumbline {

Json unit_case(const Case& subject, const Settings& settings) {
  if (subject.query.scene) return {};
  const Expectation expected = expectation(subject.query, settings);
  if (!expected.no_evidence.f64.empty()) return {};
  const MemberNames needs = members_for_rule(subject, expected);
  if (value_members(subject.query, expected.accept.front()) == MemberNames{"resolved"} ||
      (!needs.empty() && !has_any_of(needs, {"is2D"})))
    return {};
  std::string accept;
  write_accept(accept, expected);
  Json json = Json::object({{"id", subject.id},
                            {"rule", subject.rules(expected.rules).at(0)},
                            {"query", subject.resolved(settings)},
                            {"accept", Json::parse(accept)},
                            {"needs", Json::array_of(needs)},
                            {"skip", Json::object()}});
  if (!expected.no_evidence.f32.empty()) json.member("skip").set("f32", expected.no_evidence.f32);
  Json& mistakes = json.set("mistakes", Json::array());
  for (const auto& [deviation, matrix] : mistaken_matrices(subject.query, settings, expected)) {
    Json& entries = mistakes.push(Json::object({{"cause", deviation->cause}})).set("matrix", Json::array());
    for (const double entry : matrix) entries.push(Json::number(fmt::format("{:.6g}", entry)));
  }
  return json;
}

}  // namespace plumbline
