#pragma once

#include <algorithm>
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

/// Says whether a deviation could make a difference to a query that ran these rules.
[[nodiscard]] inline bool can_show_in(const Deviation& deviation, std::span<const std::string_view> rules) {
  return std::ranges::any_of(rules, [&](std::string_view rule) {
    return rule == deviation.rule || rule.starts_with(deviation.also_in);
  });
}

}  // namespace plumbline
