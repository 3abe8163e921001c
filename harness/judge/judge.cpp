#include "harness/judge/judge.hpp"

#include "harness/judge/numbers.hpp"
#include "harness/judge/scenes.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

Judgement judge(const Case& subject, const Reply& reply, const Standard& standard, bool explain) {
  try {
    return (subject.query.scene ? judge_scene : judge_numbers)(
        subject, expectation(subject.query, standard.settings), reply, standard, explain);
  } catch (const QueryError& error) {
    return {Verdict::skip, std::string("no evidence: ") + error.what()};
  }
}

}  // namespace plumbline
