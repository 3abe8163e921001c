#include "oracle/deviations/deviations.hpp"

namespace plumbline {

std::span<const Deviation> deviations() {
  static const std::vector<Deviation> all = [] {
    std::vector<Deviation> joined;
    // Between deviations that explain a run equally well, the earlier one is named.
    for (const auto& group :
         {animation_deviations(), decomposition_deviations(), scene_deviations(), value_deviations()}) {
      joined.insert(joined.end(), group.begin(), group.end());
    }
    return joined;
  }();
  return all;
}

const Deviation* deviation_named(std::string_view name) {
  for (const Deviation& deviation : deviations()) {
    if (deviation.name == name) return &deviation;
  }
  return nullptr;
}

}  // namespace plumbline
