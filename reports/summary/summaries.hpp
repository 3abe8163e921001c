#pragma once

#include <filesystem>
#include <vector>

#include "cases/results/tally.hpp"

/// These sum a run up, for the terminal or in another tool's format.
namespace plumbline {

/// The counts, findings, readings and baseline of a run, ending with the path of its report.
void print_summary(const Tally& run);

/// One test suite for each run. A contested case passes.
void write_junit(const std::vector<std::filesystem::path>& directories, const std::filesystem::path& output);

/// One test for each rule. Skipped cases are left out, as any status but PASS would lower the score.
void write_wptreport(const std::filesystem::path& directory, const std::string& revision,
                     const std::filesystem::path& output);

}  // namespace plumbline
