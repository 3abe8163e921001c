#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/css/tokens.hpp"

namespace plumbline {

/// The channels are sRGB, from 0 to 255.
using Rgb = std::array<float, 3>;

inline constexpr Rgb white{255, 255, 255};

struct Color {
  Rgb rgb{};
  float alpha = 0;
  /// It is written in a syntax of CSS Color 3. Any other may lie outside sRGB, where it is clipped here.
  bool is_legacy = true;

  /// Reads any colour of CSS Color 5 but a system colour. `current` is the value of currentcolor.
  [[nodiscard]] static std::optional<Color> take(Tokens& tokens, const Color& current);
  /// Empty text is transparent. Throws QueryError for anything but one colour.
  [[nodiscard]] static Color parse(std::string_view text, const Color& current);

  /// Returns #rrggbbaa.
  [[nodiscard]] std::string hexadecimal() const;
};

inline constexpr Color black{{}, 1};

/// Returns the colour of `over`, at that opacity, on top of `under`.
[[nodiscard]] inline Rgb mix(Rgb under, const Rgb& over, float opacity) {
  for (std::size_t channel = 0; channel < 3; ++channel)
    under[channel] += (over[channel] - under[channel]) * opacity;
  return under;
}

}  // namespace plumbline
