#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// `explain` fills in the details of a failure.
[[nodiscard]] Judgement judge(const Case& subject, const Reply& reply, const Standard& standard,
                              bool explain = true);

/// Whether a deviation could make a difference to a case that ran these rules.
[[nodiscard]] bool can_show(const Deviation& deviation, const Case& subject,
                            const std::vector<std::string_view>& rules);

/// Each deviation that reproduces a failed answer. If none does alone, the first two that do together, joined
/// by "+".
[[nodiscard]] std::vector<std::string> diagnose(const Case& subject, const Reply& reply,
                                                const Standard& standard, const Judgement& failure);

}  // namespace plumbline
