#include "cases/results/standard.hpp"

#include <fmt/format.h>

#include <sstream>

#include "cases/io/members.hpp"
#include "cases/results/causes.hpp"

namespace plumbline {

Standard Standard::nearest_to(const std::string& reading) const {
  Standard nearest = *this;
  std::istringstream readings(reading);
  for (std::string each; std::getline(readings, each, ',');) {
    if (is_reading(each)) nearest.settings.pin(each);
  }
  return nearest;
}

StoredStandard StoredStandard::of(const Standard& standard) {
  const Settings& settings = standard.settings;
  StoredStandard stored{settings.profile, standard.precision, {}, settings.only_2d, standard.printed_digits};
  for (std::size_t point = 0; point < choice_point_count; ++point) {
    const ChoicePointInfo& info = choice_points()[point];
    if (settings.pinned[point])
      stored.readings.push_back(fmt::format("{}={}", info.name, info.readings[settings.readings[point]]));
  }
  return stored;
}

void list_members(Members& json, StoredStandard& standard) {
  for (const Profile each : {Profile::current, Profile::draft_2012})
    json.flag("profile", standard.profile, each, name_of(each));
  for (const Precision each : precisions) json.flag("precision", standard.precision, each, name_of(each));
  json.always("readings", standard.readings);
  json.always("reject3d", standard.rejects_3d);
  json.if_set("printedDigits", standard.printed_digits);
}

Standard StoredStandard::standard() const {
  Standard standard{{profile, rejects_3d}, precision, printed_digits};
  for (const std::string& reading : readings) standard.settings.pin(reading);
  return standard;
}

}  // namespace plumbline
