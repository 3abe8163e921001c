#pragma once

#include <array>
#include <string_view>

namespace plumbline {

/// sRGB, from 0 to 255.
using Rgb = std::array<float, 3>;

inline constexpr Rgb white{255, 255, 255};

struct Color {
  Rgb rgb{};
  float alpha = 0;

  /// #rgb, #rgba, #rrggbb, #rrggbbaa, or a few keywords; empty is transparent. Throws QueryError.
  [[nodiscard]] static Color parse(std::string_view text);
};

/// `over` at that opacity, on `under`.
[[nodiscard]] inline Rgb mix(Rgb under, const Rgb& over, float opacity) {
  for (std::size_t channel = 0; channel < 3; ++channel)
    under[channel] += (over[channel] - under[channel]) * opacity;
  return under;
}

}  // namespace plumbline
