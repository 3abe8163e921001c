#pragma once

#include <array>
#include <string_view>

namespace plumbline {

/// The channels are sRGB, from 0 to 255.
using Rgb = std::array<float, 3>;

inline constexpr Rgb white{255, 255, 255};

struct Color {
  Rgb rgb{};
  float alpha = 0;

  /// Reads #rgb, #rgba, #rrggbb, #rrggbbaa or one of a few keywords. Empty text is transparent. Throws
  /// QueryError for anything else.
  [[nodiscard]] static Color parse(std::string_view text);
};

inline constexpr Color black{{}, 1};

/// Returns the colour of `over`, at that opacity, on top of `under`.
[[nodiscard]] inline Rgb mix(Rgb under, const Rgb& over, float opacity) {
  for (std::size_t channel = 0; channel < 3; ++channel)
    under[channel] += (over[channel] - under[channel]) * opacity;
  return under;
}

}  // namespace plumbline
