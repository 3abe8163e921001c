#pragma once

#include <filesystem>

#include "cases/case.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {

/// What judge.js judges a value by: its acceptable answers, with what the judge of a run would work out.
[[nodiscard]] Json page_case(const Case& subject, const Expectation& expected);

/// Writes cases as web-platform-tests files named after `name`: testharness pages for numbers, and a reftest
/// for each scene. Returns how many cases it wrote; those that are no evidence, or that no browser can show,
/// are left out.
long write_wpt_tests(const std::filesystem::path& folder, const std::string& name, const Rule* rule,
                     std::span<const Case> cases, const Settings& settings);

}  // namespace plumbline
