#pragma once

#include <span>
#include <vector>

#include "oracle/trace/trace.hpp"

/// A deviation is a known way to get a rule wrong. The judge names a failure after the deviations that
/// reproduce it, and the self-check proves that the suite catches each.
namespace plumbline {

[[nodiscard]] std::span<const Deviation> deviations();
/// Returns null for an unknown name.
[[nodiscard]] const Deviation* deviation_named(std::string_view name);

[[nodiscard]] std::vector<Deviation> value_deviations();
[[nodiscard]] std::vector<Deviation> decomposition_deviations();
[[nodiscard]] std::vector<Deviation> scene_deviations();
[[nodiscard]] std::vector<Deviation> animation_deviations();

}  // namespace plumbline
