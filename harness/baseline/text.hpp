#pragma once

#include "harness/baseline/baseline.hpp"

/// A baseline in the form that is reviewed and committed.
namespace plumbline {

/// A file that has lost lines cannot be relied on, but what people wrote in it is still worth keeping.
enum class Damage { refused, accepted };

/// In any format so far. Throws InputError with the line and the cause.
[[nodiscard]] Baseline read_baseline_text(const std::filesystem::path& path, Damage damage);
[[nodiscard]] std::string baseline_text(const Baseline& baseline);

}  // namespace plumbline
