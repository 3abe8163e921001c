#pragma once

#include "harness/judge/judge.hpp"

/// A failure's cause is a deviation, a reading that the run rules out (POINT=NAME), or under --strict the far
/// side of a close branch.
namespace plumbline {

/// Whether a deviation could make a difference to a case that ran these rules.
[[nodiscard]] bool can_show(const Deviation& deviation, const Case& subject,
                            const std::vector<std::string_view>& rules);

/// The standard by which an engine with these causes would pass. Names that are no cause are passed over.
[[nodiscard]] Standard allowing(Standard standard, const std::vector<std::string>& causes);

/// Each cause that reproduces a failed answer. If none does alone, the first two that do together, joined by
/// "+".
[[nodiscard]] std::vector<std::string> diagnose(const Case& subject, const Reply& reply,
                                                const Standard& standard, const Judgement& failure);

}  // namespace plumbline
