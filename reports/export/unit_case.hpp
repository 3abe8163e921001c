#pragma once

#include "cases/case.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// Returns what a port of the judge needs, with all that takes the oracle already worked out: `id`, `skip`,
/// and `accept`. matcher.js describes the members.
[[nodiscard]] Json portable_case(const Case& subject, const Expectation& expected);

/// Returns a case as the files for users' own tests hold it, which adds `rule`, `query`, `needs` and the
/// matrices of known `mistakes`. Returns null for a case that numbers and flags cannot answer, or that is no
/// evidence at any precision.
[[nodiscard]] Json unit_case(const Case& subject, const Settings& settings);

}  // namespace plumbline
