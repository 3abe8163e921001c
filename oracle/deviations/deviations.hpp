#pragma once

#include <span>
#include <vector>

#include "oracle/trace/trace.hpp"

/// Known ways to get the rules wrong. The judge names a failure after the ones that reproduce it, and the
/// self-check proves that the suite catches each.
namespace plumbline {

[[nodiscard]] std::span<const Deviation> deviations();
/// Null for an unknown name.
[[nodiscard]] const Deviation* deviation_named(std::string_view name);

[[nodiscard]] std::vector<Deviation> value_deviations();
[[nodiscard]] std::vector<Deviation> decomposition_deviations();
[[nodiscard]] std::vector<Deviation> scene_deviations();
[[nodiscard]] std::vector<Deviation> animation_deviations();

}  // namespace plumbline
