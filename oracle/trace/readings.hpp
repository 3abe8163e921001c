#pragma once

#include <vector>

#include "oracle/trace/settings.hpp"

namespace plumbline {

/// Calls `run(readings)` for every permitted combination of readings that can matter, starting with the given
/// one. `run` returns the choice points that it met, and only those are varied.
template <typename Run>
void for_each_reading(const Readings& readings, std::array<bool, choice_point_count> fixed, Run&& run) {
  const std::vector<ChoicePoint> consulted = run(readings);
  for (const ChoicePoint point : consulted) {
    const auto index = static_cast<std::size_t>(point);
    if (fixed[index]) continue;
    fixed[index] = true;
    Readings other = readings;
    for (other[index] = 1; other[index] < choice_points()[index].readings.size(); ++other[index]) {
      for_each_reading(other, fixed, run);
    }
  }
}

}  // namespace plumbline
