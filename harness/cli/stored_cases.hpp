#pragma once

#include <filesystem>

#include "harness/run/run.hpp"

namespace plumbline::cli {

/// Points the selection at the cases that a user stored: those of its file, or the failures in the result
/// directory `failed_in`. Returns the standard that they were stored with, or the default one if neither is
/// given.
[[nodiscard]] Standard load_stored_cases(Selection& selection, const std::filesystem::path& failed_in,
                                         const EngineOptions& browser);

}  // namespace plumbline::cli
