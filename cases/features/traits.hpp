#pragma once

#include <algorithm>

#include "cases/features/features.hpp"

namespace plumbline {

/// The traits of a query are its features, and what the oracle meets in it: rules, effects and endings.
using Traits = std::set<Feature>;

[[nodiscard]] Traits traits_of(const Query& query, std::span<const std::string_view> rules);
[[nodiscard]] Traits traits_of(const Query& query, const std::vector<std::string>& rules);

[[nodiscard]] std::vector<std::string> texts_of(const Traits& traits);

[[nodiscard]] inline bool has_all(const Traits& traits, const Traits& wanted) {
  return std::includes(traits.begin(), traits.end(), wanted.begin(), wanted.end());
}

}  // namespace plumbline
