#include "cases/io/written.hpp"

#include <algorithm>

#include "cases/io/pattern.hpp"
#include "cases/io/review.hpp"
#include "oracle/css/properties.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

bool declares_transform(const Json& json) {
  static const Pattern names_one("transform|translate|rotate|scale|perspective|backface|offset",
                                 Pattern::Letters::in_any_case);
  return std::ranges::any_of(json.items(), [](const Json& member) {
    if (member.key().starts_with(own_data_prefix)) return false;
    const std::string name = canonical_name(member.key());
    // A motion path gives a box a transform, and every animation here is of one.
    if (property_named(name) || name == "animation" || name.starts_with("offset")) return true;
    return name == "will-change" ? !names_one.first_in(member.text()).empty() : declares_transform(member);
  });
}

}  // namespace

bool has_transform(const Json& query) {
  const std::string& op = query["op"].text();
  return (op != "scene" && op != "element") || declares_transform(query);
}

std::string declared_value(const Json& query, const std::string& property) {
  if (query["style"].has(property)) return query["style"][property].text();
  for (const Json& member : query.items()) {
    if (std::string value = declared_value(member, property); !value.empty()) return value;
  }
  return {};
}

}  // namespace plumbline
