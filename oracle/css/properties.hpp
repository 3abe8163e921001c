#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace plumbline {

/// These are the ten properties that CSS Transforms defines.
enum class Property {
  transform,
  transform_origin,
  transform_box,
  transform_style,
  translate,
  rotate,
  scale,
  perspective,
  perspective_origin,
  backface_visibility,
};
inline constexpr std::size_t property_count = 10;

struct PropertyInfo {
  Property property;
  std::string_view name;
  std::string_view initial;
  /// These are the property's values that consist of a single keyword.
  std::vector<std::string_view> keywords;
  /// An engine of the 2D subset does not know the property.
  bool needs_3d;
  bool in_2012;
  std::string_view parse_rule;
};

[[nodiscard]] std::span<const PropertyInfo> properties();
[[nodiscard]] const PropertyInfo& info_of(Property property);
[[nodiscard]] inline std::string_view name_of(Property property) { return info_of(property).name; }
[[nodiscard]] std::optional<Property> property_named(std::string_view name);
/// Throws QueryError for a name that is not one of the ten.
[[nodiscard]] Property require_property(std::string_view name);
/// Says whether the property's value stands for a matrix, as those of transform, translate, rotate and scale
/// do.
[[nodiscard]] bool has_matrix(Property property);

}  // namespace plumbline
