#include "harness/judge/judge.hpp"

#include "cases/io/queries.hpp"
#include "cases/selection.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

Judgement judge_as_asked(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  const Expectation expected = expectation(subject.query, standard.settings);
  Judgement judgement =
      (subject.query.scene ? judge_scene : judge_numbers)(subject, expected, reply, standard, explain);
  std::string_view unclaimed = first_match(standard.without, expected.rules);
  if (standard.is_without_3d && is_bad(judgement.verdict) &&
      needs_of(subject.query, standard.settings).uses_3d)
    unclaimed = "3D";
  if (unclaimed.empty()) return judgement;
  return {.verdict = Verdict::skip,
          .reason = std::string("unsupported: ").append(unclaimed),
          .rules = expected.rules,
          .fault = Fault::unsupported};
}

}  // namespace

Judgement judge(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  try {
    if (!reply.asked_as) return judge_as_asked(subject, reply, standard, explain);
    Judgement judgement =
        judge_as_asked({subject.id, subject.rule, {}, *reply.asked_as}, reply, standard, explain);
    judgement.rules = needs_of(subject.query, standard.settings).rules;
    if (explain && is_bad(judgement.verdict))
      judgement.exhibits.asked_as = to_json(*reply.asked_as, subject.id);
    return judgement;
  } catch (const QueryError& error) {
    return {Verdict::skip, std::string("no evidence: ") + error.what()};
  }
}

}  // namespace plumbline
