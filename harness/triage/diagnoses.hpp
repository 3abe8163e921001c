#pragma once

#include <filesystem>

#include "harness/triage/diagnostician.hpp"

namespace plumbline {

/// Gives each failure in a result directory its `diagnosis`, `fits` and `resembles`. Only a sample is
/// investigated; the rest are held against the causes that it shows.
void diagnose_failures(const std::filesystem::path& directory, const Laboratory& laboratory,
                       Diagnostician& diagnostician);

/// The same, for results that are not yet written. Their images are in the directory.
void diagnose_failures(std::vector<Result>& results, const std::filesystem::path& directory,
                       const Laboratory& laboratory, Diagnostician& diagnostician);

/// Where several deviations fit a case, names the one that explains the most of the run.
void settle_diagnoses(const std::filesystem::path& directory);

}  // namespace plumbline
