#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "harness/judge/reply.hpp"
#include "oracle/judge/observed.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// `explain` fills in the details of a failure.
[[nodiscard]] Judgement judge(const Case& subject, const Reply& reply, const Standard& standard,
                              bool explain = true);

/// Judges an answer to any query but a scene. `explain` fills in the details of a failure.
[[nodiscard]] Judgement judge_numbers(const Case& subject, const Expectation& expected, const Reply& reply,
                                      const Standard& standard, bool explain);

/// Reads the members of an answer to any query but a scene. Throws Unreadable.
[[nodiscard]] Observed observed_in(const Reply& reply, const Query& query);

/// For a reply that is a fault or a refusal, its verdict and reason. Throws Unreadable.
[[nodiscard]] bool judge_absence(const Reply& reply, Judgement& judgement);

/// `explain` adds the expected, actual, difference and mask images to a failure.
[[nodiscard]] Judgement judge_scene(const Case& subject, const Expectation& expected, const Reply& reply,
                                    const Standard& standard, bool explain);

}  // namespace plumbline
