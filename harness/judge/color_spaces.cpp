#include "harness/judge/images.hpp"

#include <cmath>

namespace plumbline {
namespace {

/// Each channel runs from 0 to 1.
using Channels = std::array<double, 3>;

Channels in_srgb(Channels color) { return color; }

// CSS Color 4, §10.2
Channels in_linear_light(Channels color) {
  for (double& channel : color)
    channel = channel <= 0.04045 ? channel / 12.92 : std::pow((channel + 0.055) / 1.055, 2.4);
  return color;
}

// CSS Color 4, §10.4. Display P3 has sRGB's curve and white, and wider primaries.
Channels in_display_p3(Channels color) {
  const auto [red, green, blue] = in_linear_light(color);
  color = {0.8225 * red + 0.1775 * green, 0.0332 * red + 0.9668 * green,
           0.0171 * red + 0.0724 * green + 0.9105 * blue};
  for (double& channel : color)
    channel = channel <= 0.0031308 ? 12.92 * channel : 1.055 * std::pow(channel, 1 / 2.4) - 0.055;
  return color;
}

/// Each conversion rises with every channel, so it takes the ends of a pixel's range to the ends of the new
/// one.
bool fits_when_converted(const Image& actual, const Grid<Allowed>& allowed, Channels (*convert)(Channels)) {
  constexpr double rounding = 2;
  const auto converted = [&](const Pixel& pixel) {
    return convert({pixel[0] / 255.0, pixel[1] / 255.0, pixel[2] / 255.0});
  };
  for (std::size_t index = 0; index < actual.values.size(); ++index) {
    const Allowed& range = allowed.values[index];
    const bool is_repeat = index > 0 && actual.values[index] == actual.values[index - 1] &&
                           allowed.values[index - 1].is_certain &&
                           range.least == allowed.values[index - 1].least &&
                           range.most == allowed.values[index - 1].most;
    if (!range.is_certain || is_repeat) continue;
    const Channels least = converted(range.least);
    const Channels most = converted(range.most);
    for (std::size_t channel = 0; channel < 3; ++channel) {
      const double seen = actual.values[index][channel];
      if (seen < 255 * least[channel] - rounding || seen > 255 * most[channel] + rounding) return false;
    }
  }
  return true;
}

}  // namespace

std::string foreign_color_space(const Image& actual, const Grid<Allowed>& allowed) {
  if (fits_when_converted(actual, allowed, in_srgb)) return {};
  if (fits_when_converted(actual, allowed, in_linear_light))
    return "its colours are in linear light, and must be sRGB";
  if (fits_when_converted(actual, allowed, in_display_p3))
    return "its colours are in Display P3, and must be sRGB";
  return {};
}

}  // namespace plumbline
