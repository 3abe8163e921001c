#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// `explain` fills in the details of a failure.
[[nodiscard]] Judgement judge(const Case& subject, const Reply& reply, const Standard& standard,
                              bool explain = true);

}  // namespace plumbline
