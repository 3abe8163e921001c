#pragma once

#include "harness/compare/difference.hpp"
#include "harness/compare/outlines.hpp"

namespace plumbline {

/// Pairs the outlines of two drawings by their order, and adds those that differ or have no partner.
void compare_outlines(std::span<const Outline> before, std::span<const Outline> after, int digits,
                      Differences& differences);

}  // namespace plumbline
