#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// `explain` adds the expected, actual, difference and mask images to a failure.
[[nodiscard]] Judgement judge_scene(const Case& subject, const Expectation& expected, const Reply& reply,
                                    const Standard& standard, bool explain);

}  // namespace plumbline
