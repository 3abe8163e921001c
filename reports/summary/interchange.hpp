#pragma once

#include <filesystem>
#include <vector>

/// Results in other tools' formats.
namespace plumbline {

/// One test suite for each run. A contested case passes.
void write_junit(const std::vector<std::filesystem::path>& directories, const std::filesystem::path& output);

/// One test for each rule. Skipped cases are left out, as any status but PASS would lower the score.
void write_wptreport(const std::filesystem::path& directory, const std::string& revision,
                     const std::filesystem::path& output);

}  // namespace plumbline
