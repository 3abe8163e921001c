#pragma once

#include <string>

#include "oracle/scene/picture.hpp"

namespace plumbline {

/// If a picture is wrong as sRGB but right in linear light or Display P3, says so. Otherwise it is empty.
/// This goes by the pixels, since such files often carry no profile.
[[nodiscard]] std::string foreign_color_space(const Image& actual, const Grid<Allowed>& allowed);

}  // namespace plumbline
