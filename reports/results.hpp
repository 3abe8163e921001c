#pragma once

#include <filesystem>
#include <functional>

#include "cases/io/json.hpp"
#include "reports/causes.hpp"
#include "reports/verdict.hpp"

/// Reading a result directory. Each function throws InputError with the file, line and cause.
namespace plumbline {

/// The version of a result directory's format.
inline constexpr int result_format = 1;

[[nodiscard]] Json read_summary(const std::filesystem::path& directory);

/// A last line that a killed run left unfinished is passed over.
void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Json&, Verdict)>& visit);

[[nodiscard]] Json to_json(const Counts& counts);

/// "chromium 156.0"
[[nodiscard]] std::string engine_label(const Json& summary);

}  // namespace plumbline
