#pragma once

#include <optional>
#include <string>

namespace plumbline {

/// Returns the value if a scene can draw it. Otherwise it returns one that has the same effect on stacking
/// and on a 3D context, or nothing if the property has no such value.
[[nodiscard]] std::optional<std::string> drawable_value(const std::string& name, const std::string& value);

}  // namespace plumbline
