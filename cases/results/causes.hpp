#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cases/results/result.hpp"
#include "oracle/trace/grounds.hpp"

/// The names that a failure's diagnosis is made of, which are also the keys of its findings.
namespace plumbline {

/// The diagnosis of an answer that only --strict fails, for lying on the far side of a close branch.
inline constexpr std::string_view far_side_cause = "far-side";

/// The key of the failures, with no experiment behind them, whose cases have no transform at all.
inline constexpr std::string_view no_transform_key = "fail-no-transform";

/// Whether the name is POINT=NAME, for a choice point and one of its readings.
[[nodiscard]] bool is_reading(std::string_view name);

/// Says whether the name is a deviation, a reading or the far side.
[[nodiscard]] bool is_cause(std::string_view name);

/// What the engine probably does, in a sentence. Empty for a name that is no cause.
[[nodiscard]] std::string cause_in_words(std::string_view name);

/// The one or two causes that a diagnosis names.
[[nodiscard]] std::vector<std::string> causes_in(const std::string& diagnosis);

/// The keys of the findings that a failure or error belongs to: each cause of its diagnosis, or else its
/// `finding`. In a run that triage has not been through, that is its rule behind "fail-" or "error-". One
/// that is flaky has "flaky" there.
[[nodiscard]] std::vector<std::string> findings_of(const Result& result);

/// What a failure with this key rests on. With no deviation to go by, that is the least firm of the rules
/// that it ran, since any of them could be the one that is broken.
[[nodiscard]] Authority authority_of(std::string_view key, const Result& result);

/// Each list of keys that the first release may have filed the failure under, other than its own: that of its
/// rule, and the deviations that it only resembles.
[[nodiscard]] std::vector<std::vector<std::string>> former_findings_of(const Result& result);

/// Every list of keys that the failure could be filed under: its own, those of the other causes that fit it,
/// and its former ones.
[[nodiscard]] std::vector<std::vector<std::string>> possible_findings_of(const Result& result);

}  // namespace plumbline
