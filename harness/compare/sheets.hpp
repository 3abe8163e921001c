#pragma once

#include "harness/compare/survey.hpp"

namespace plumbline {

/// Accounts for each difference between two sheets: it is shown to be harmless, or else it is added. A
/// minifier may round each number to `digits`.
void compare_sheets(const Survey::Pair& digests, const Survey& survey, int digits, Differences& differences);

/// Compares two sheets that share nothing with any other.
void compare_sheets(const Survey::Pair& digests, int digits, Differences& differences);

/// The same, but takes any two values of a transform property or a custom property as alike.
void compare_rules_of(const Survey::Pair& digests, int digits, Differences& differences);

}  // namespace plumbline
