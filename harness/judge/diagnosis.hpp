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

/// Which causes a diagnosis tries.
struct Suspects {
  /// Says it of each cause, by name. If it is empty, all are tried that the case could tell from one another:
  /// a picture is too coarse for most mistakes in a value.
  std::function<bool(std::string_view)> includes;
  bool tries_pairs = true;
};

/// Each cause that reproduces a failed answer. If none does alone, the first two that do together, joined by
/// "+". One answer proves little, so a run gives a name only after harness/triage/ has tested it.
[[nodiscard]] std::vector<std::string> diagnose(const Case& subject, const Reply& reply,
                                                const Standard& standard, const Judgement& failure,
                                                const Suspects& suspects = {});

/// What an engine with this one mistake would answer.
[[nodiscard]] Reply mistaken_reply(const Case& subject, Settings settings, const Deviation& deviation);

}  // namespace plumbline
