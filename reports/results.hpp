#pragma once

#include <filesystem>
#include <functional>

#include "cases/io/json.hpp"
#include "reports/verdict.hpp"

/// Reading a result directory. Each function throws InputError with the file, line and cause.
namespace plumbline {

/// The version of a result directory's format.
inline constexpr int result_format = 1;

[[nodiscard]] Json read_summary(const std::filesystem::path& directory);

/// A last line that a killed run left unfinished is passed over.
void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Json&, Verdict)>& visit);

/// The keys of the findings that a failure or error belongs to: each deviation of its diagnosis, or else its
/// rule behind "fail-" or "error-".
[[nodiscard]] std::vector<std::string> findings_of(const Json& result);

[[nodiscard]] Json to_json(const Counts& counts);

/// "chromium 156.0"
[[nodiscard]] std::string engine_label(const Json& summary);

}  // namespace plumbline
