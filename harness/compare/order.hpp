#pragma once

#include "harness/compare/values.hpp"

namespace plumbline {

/// This is an assignment of one sheet, and the one that stands for it in the other.
using Counterparts = std::array<const Assignment*, 2>;

/// Adds each pair of assignments that has changed places, if both could reach one element with different
/// values. The counterparts point into the digests' lists.
void compare_order(std::vector<Counterparts> counterparts, const ValueComparer& values,
                   Differences& differences);

/// Adds a difference if the layers that hold something that counts have another order.
void compare_layers(const Survey::Pair& digests, const Survey& survey, Differences& differences);

}  // namespace plumbline
