#include "harness/judge/judgement.hpp"

#include <set>

namespace plumbline {

Followed readings_followed(const std::vector<Readings>& tried, const std::vector<Readings>& fitting) {
  Followed follows;
  for (std::size_t point = 0; point < choice_point_count; ++point) {
    std::set<int> fits;
    for (const Readings& each : fitting) {
      // A run that never met the point fits every reading of it.
      Readings varied = each;
      const auto differs_only_here = [&](const Readings& other) {
        varied[point] = other[point];
        return other[point] != each[point] && varied == other;
      };
      if (std::none_of(tried.begin(), tried.end(), differs_only_here)) fits.insert(-1);
      fits.insert(each[point]);
    }
    const ChoicePointInfo& info = choice_points()[point];
    if (fits.empty() || fits.contains(-1) || fits.size() == info.readings.size()) continue;
    for (const int reading : fits) follows[std::string(info.name)].emplace_back(info.readings[reading]);
  }
  return follows;
}

}  // namespace plumbline
