#include "cases/results/standard.hpp"

#include <fmt/format.h>

#include <sstream>

#include "cases/io/members.hpp"
#include "cases/results/causes.hpp"

namespace plumbline {

Standard Standard::nearest_to(const Result& result) const {
  Standard nearest = *this;
  std::istringstream readings(result.reading);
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

StoredStandard StoredStandard::of(const Json& json) {
  return {profile_named(json["profile"].text()).value_or(Profile::current),
          json["precision"].text() == "f64" ? Precision::f64 : Precision::f32, json["readings"].texts(),
          json["reject3d"].is_true(),
          json.has("printedDigits") ? std::optional(static_cast<int>(json["printedDigits"].to_long()))
                                    : std::nullopt};
}

Json StoredStandard::json() const {
  Json json = Json::object({{"profile", name_of(profile)},
                            {"precision", name_of(precision)},
                            {"readings", Json::array_of(readings)},
                            {"reject3d", rejects_3d}});
  if (printed_digits) json.set("printedDigits", *printed_digits);
  return json;
}

Standard StoredStandard::standard() const {
  Standard standard{{profile, rejects_3d}, precision, printed_digits};
  for (const std::string& reading : readings) standard.settings.pin(reading);
  return standard;
}

}  // namespace plumbline
