#pragma once

#include "cases/case.hpp"

namespace plumbline {

/// Returns a case as the files for users' own tests hold it: `id`, `rule`, `query`, `accept`, `needs`,
/// `skip`, and the matrices of known `mistakes`. Returns null for a case that numbers and flags cannot
/// answer, or that is no evidence at any precision.
[[nodiscard]] Json unit_case(const Case& subject, const Settings& settings);

}  // namespace plumbline
