#pragma once

#include "harness/baseline/baseline.hpp"

/// A baseline in the form that is reviewed and committed.
namespace plumbline {

/// In any format so far. Throws InputError with the line and the cause.
[[nodiscard]] Baseline read_baseline_text(const std::filesystem::path& path);
[[nodiscard]] std::string baseline_text(const Baseline& baseline);

}  // namespace plumbline
