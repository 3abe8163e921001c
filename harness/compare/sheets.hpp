#pragma once

#include "harness/compare/survey.hpp"
#include "harness/compare/values.hpp"

namespace plumbline {

/// Accounts for each difference between two sheets: it is shown to be harmless, or else it is added. A
/// minifier may round each number to `digits`.
void compare_sheets(const Survey::Pair& digests, const Survey& survey, int digits, Differences& differences);

/// Compares two sheets that share nothing with any other.
void compare_sheets(const Survey::Pair& digests, int digits, Differences& differences);

/// The same, but takes any two values of a transform property or a custom property as alike.
void compare_rules_of(const Survey::Pair& digests, int digits, Differences& differences);

/// This is an assignment of one sheet, and the one that stands for it in the other.
using Counterparts = std::array<const Assignment*, 2>;

/// Adds each pair of assignments that has changed places, if both could reach one element with different
/// values. The counterparts point into the digests' lists.
void compare_order(std::vector<Counterparts> counterparts, const ValueComparer& values,
                   Differences& differences);

/// Adds a difference if the layers that hold something that counts have another order.
void compare_layers(const Survey::Pair& digests, const Survey& survey, Differences& differences);

/// Compares the rules that a sheet does not take apart, such as @property, token by token.
void compare_unread_rules(const Survey::Pair& digests, const Survey& survey, int digits,
                          Differences& differences);

}  // namespace plumbline
