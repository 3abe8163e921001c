#include "oracle/css/properties.hpp"

#include <string>

#include "oracle/limits.hpp"

namespace plumbline {

std::span<const PropertyInfo> properties() {
  using enum Property;
  static const std::vector<PropertyInfo> all{
      {transform, "transform", "none", {"none"}, false, true, "parse.transform"},
      {transform_origin, "transform-origin", "50% 50%", {}, false, true, "parse.transform-origin"},
      {transform_box,
       "transform-box",
       "view-box",
       {"content-box", "border-box", "fill-box", "stroke-box", "view-box"},
       false,
       false,
       "parse.keywords"},
      {transform_style, "transform-style", "flat", {"flat", "preserve-3d"}, true, true, "parse.keywords"},
      {translate, "translate", "none", {"none"}, false, false, "parse.translate"},
      {rotate, "rotate", "none", {"none"}, false, false, "parse.rotate"},
      {scale, "scale", "none", {"none"}, false, false, "parse.scale"},
      {perspective, "perspective", "none", {"none"}, true, true, "parse.perspective"},
      {perspective_origin, "perspective-origin", "50% 50%", {}, true, true, "parse.perspective-origin"},
      {backface_visibility,
       "backface-visibility",
       "visible",
       {"visible", "hidden"},
       true,
       true,
       "parse.keywords"},
  };
  return all;
}

const PropertyInfo& info_of(Property property) { return properties()[static_cast<std::size_t>(property)]; }

std::optional<Property> property_named(std::string_view name) {
  for (const PropertyInfo& info : properties()) {
    if (info.name == name) return info.property;
  }
  return std::nullopt;
}

Property require_property(std::string_view name) {
  const auto property = property_named(name);
  if (!property) throw QueryError("'" + std::string(name) + "' is not a property of CSS Transforms");
  return *property;
}

bool has_matrix(Property property) {
  return property == Property::transform || property == Property::translate || property == Property::rotate ||
         property == Property::scale;
}

}  // namespace plumbline
