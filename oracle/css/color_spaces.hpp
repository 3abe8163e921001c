#pragma once

#include <array>
#include <string_view>

/// These are the colour spaces of CSS Color 4. A colour ends up as eight bits, so doubles are ample here.
namespace plumbline {

using Channels = std::array<double, 3>;

struct ColorSpace {
  std::string_view name;
  /// These letters name the channels in a relative colour.
  std::string_view letters;
  /// This is what 100% stands for in each channel. It is 0 for a hue.
  Channels full;
  /// These convert to and from XYZ with the white point D65.
  Channels (*to_xyz)(const Channels&);
  Channels (*from_xyz)(const Channels&);
  /// The space has a function of its own name. Any other is written inside color().
  bool has_function;
};

/// Returns null for an unknown name. The space "rgb" is sRGB from 0 to 255.
[[nodiscard]] const ColorSpace* color_space_named(std::string_view name);

/// Returns the hexadecimal digits of a named colour, or empty text for an unknown name.
[[nodiscard]] std::string_view digits_of_color(std::string_view name);

}  // namespace plumbline
