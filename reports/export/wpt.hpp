#pragma once

#include <filesystem>

#include "cases/case.hpp"
#include "oracle/number/tape.hpp"

namespace plumbline {

/// Returns the script with which a page asks its browser a value and judges the answer.
[[nodiscard]] std::string judging_source();

/// Writes cases as web-platform-tests files named after `name`: testharness pages for numbers, and a reftest
/// for each scene. Returns how many cases it wrote; those that are no evidence, or that no browser can show,
/// are left out.
long write_wpt_tests(const std::filesystem::path& folder, const std::string& name, const Rule* rule,
                     std::span<const Case> cases, const Settings& settings);

}  // namespace plumbline
