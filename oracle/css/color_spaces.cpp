#include "oracle/css/color_spaces.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plumbline {
namespace {

/// A matrix comes row by row.
using Matrix = std::array<Channels, 3>;

Channels operator*(const Matrix& matrix, const Channels& c) {
  Channels result{};
  for (std::size_t row = 0; row < 3; ++row)
    result[row] = matrix[row][0] * c[0] + matrix[row][1] * c[1] + matrix[row][2] * c[2];
  return result;
}

Matrix inverse(const Matrix& m) {
  Matrix result{};
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      const auto at = [&](std::size_t down, std::size_t across) {
        return m[(column + down) % 3][(row + across) % 3];
      };
      result[row][column] = at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1);
    }
  }
  const double determinant = (result * Channels{m[0][0], m[1][0], m[2][0]})[0];
  for (Channels& row : result) {
    for (double& entry : row) entry /= determinant;
  }
  return result;
}

template <typename Map>
Channels each_of(Channels channels, Map map) {
  std::ranges::transform(channels, channels.begin(), map);
  return channels;
}

Channels times(const Channels& a, const Channels& b) { return {a[0] * b[0], a[1] * b[1], a[2] * b[2]}; }
Channels over(const Channels& a, const Channels& b) { return {a[0] / b[0], a[1] / b[1], a[2] / b[2]}; }

constexpr Channels white_of(double x, double y) { return {x / y, 1, (1 - x - y) / y}; }
constexpr Channels d50 = white_of(0.3457, 0.3585);
constexpr Channels d65 = white_of(0.3127, 0.3290);

/// This is Bradford's chromatic adaptation.
Channels adapted(const Channels& xyz, const Channels& from, const Channels& to) {
  constexpr Matrix cones{{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}};
  return inverse(cones) * times(cones * xyz, over(cones * to, cones * from));
}

/// A transfer function is a straight line near black, and then a power of a shifted value.
struct Transfer {
  double gamma = 1;
  double shift = 0;
  double slope = 1;
  double knee = 0;

  [[nodiscard]] double decode(double value) const {
    const double size = std::abs(value);
    return std::copysign(size < knee ? size / slope : std::pow((size + shift) / (1 + shift), gamma), value);
  }
  [[nodiscard]] double encode(double value) const {
    const double size = std::abs(value);
    return std::copysign(size < knee / slope ? size * slope : (1 + shift) * std::pow(size, 1 / gamma) - shift,
                         value);
  }
};

struct RgbSpace {
  /// These are the x and then the y chromaticities of red, green and blue.
  Channels x;
  Channels y;
  Transfer transfer;
  Channels white = d65;

  [[nodiscard]] Matrix primaries() const {
    Matrix matrix{x, y, {1 - x[0] - y[0], 1 - x[1] - y[1], 1 - x[2] - y[2]}};
    const Channels weights = inverse(matrix) * white;
    for (Channels& row : matrix) row = times(row, weights);
    return matrix;
  }
};

constexpr Transfer srgb_curve{2.4, 0.055, 12.92, 0.04045};
constexpr RgbSpace srgb{{0.64, 0.30, 0.15}, {0.33, 0.60, 0.06}, srgb_curve};
constexpr RgbSpace srgb_linear{srgb.x, srgb.y};
constexpr RgbSpace display_p3{{0.68, 0.265, 0.15}, {0.32, 0.69, 0.06}, srgb_curve};
constexpr RgbSpace display_p3_linear{display_p3.x, display_p3.y};
constexpr RgbSpace a98_rgb{{0.64, 0.21, 0.15}, {0.33, 0.71, 0.06}, {563.0 / 256}};
constexpr RgbSpace prophoto_rgb{
    {0.734699, 0.159597, 0.036598}, {0.265301, 0.840403, 0.000105}, {1.8, 0, 16, 1.0 / 32}, d50};
constexpr RgbSpace rec2020{{0.708, 0.170, 0.131}, {0.292, 0.797, 0.046}, {1 / 0.45, 0.0993, 4.5, 0.0812}};

template <const RgbSpace& Space, int Full = 1>
Channels from_rgb(const Channels& rgb) {
  const Channels light = each_of(rgb, [](double each) { return Space.transfer.decode(each / Full); });
  return adapted(Space.primaries() * light, Space.white, d65);
}

template <const RgbSpace& Space, int Full = 1>
Channels to_rgb(const Channels& xyz) {
  return each_of(inverse(Space.primaries()) * adapted(xyz, d65, Space.white),
                 [](double each) { return Space.transfer.encode(each) * Full; });
}

/// Returns the sRGB of a hue at its most saturated.
Channels pure_hue(double degrees) {
  return each_of({0, 120, 240}, [&](double primary) {
    return std::clamp(2 - std::abs(std::remainder(degrees - primary, 360)) / 60, 0.0, 1.0);
  });
}

Channels from_hwb(const Channels& hwb) {
  const double total = std::max(hwb[1] + hwb[2], 100.0);
  return from_rgb<srgb>(each_of(
      pure_hue(hwb[0]), [&](double pure) { return (pure * (total - hwb[1] - hwb[2]) + hwb[1]) / total; }));
}

/// A grey has no hue, which is then NaN.
Channels to_hwb(const Channels& xyz) {
  const Channels rgb = to_rgb<srgb>(xyz);
  const auto [least, most] = std::ranges::minmax(rgb);
  const auto top = static_cast<std::size_t>(std::ranges::find(rgb, most) - rgb.begin());
  const double hue = 120.0 * top + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / (most - least);
  return {most - least < 1e-5 ? NAN : std::fmod(hue + 360, 360), 100 * least, 100 * (1 - most)};
}

Channels from_hsl(const Channels& hsl) {
  const double spread = hsl[1] / 100 * std::min(hsl[2], 100 - hsl[2]);
  return from_hwb({hsl[0], hsl[2] - spread, 100 - hsl[2] - spread});
}

Channels to_hsl(const Channels& xyz) {
  const auto [hue, whiteness, blackness] = to_hwb(xyz);
  const double lightness = (whiteness + 100 - blackness) / 2;
  return {hue, std::isnan(hue) ? 0 : 100 * (lightness - whiteness) / std::min(lightness, 100 - lightness),
          lightness};
}

constexpr double lab_knee = 6.0 / 29;

Channels from_lab(const Channels& lab) {
  const double y = (lab[0] + 16) / 116;
  const Channels ratios = each_of({y + lab[1] / 500, y, y - lab[2] / 200}, [](double each) {
    return each > lab_knee ? each * each * each : 3 * lab_knee * lab_knee * (each - 4.0 / 29);
  });
  return adapted(times(ratios, d50), d50, d65);
}

Channels to_lab(const Channels& xyz) {
  const auto [x, y, z] = each_of(over(adapted(xyz, d65, d50), d50), [](double each) {
    return each > std::pow(lab_knee, 3) ? std::cbrt(each) : each / (3 * lab_knee * lab_knee) + 4.0 / 29;
  });
  return {116 * y - 16, 500 * (x - y), 200 * (y - z)};
}

constexpr Matrix oklab_cones{{{0.8190224380, 0.3619062601, -0.1288737815},
                              {0.0329836539, 0.9292868616, 0.0361446664},
                              {0.0481771894, 0.2642395318, 0.6335478285}}};
constexpr Matrix oklab_axes{{{0.2104542683, 0.7936177747, -0.0040720430},
                             {1.9779985324, -2.4285922420, 0.4505937096},
                             {0.0259040425, 0.7827717125, -0.8086757549}}};

Channels from_oklab(const Channels& lab) {
  return inverse(oklab_cones) *
         each_of(inverse(oklab_axes) * lab, [](double each) { return each * each * each; });
}

Channels to_oklab(const Channels& xyz) {
  return oklab_axes * each_of(oklab_cones * xyz, [](double each) { return std::cbrt(each); });
}

constexpr double degree = std::numbers::pi / 180;

template <auto FromRectangular>
Channels from_polar(const Channels& lch) {
  return FromRectangular({lch[0], lch[1] * std::cos(lch[2] * degree), lch[1] * std::sin(lch[2] * degree)});
}

template <auto ToRectangular>
Channels to_polar(const Channels& xyz) {
  const auto [lightness, a, b] = ToRectangular(xyz);
  const double chroma = std::hypot(a, b);
  return {lightness, chroma,
          chroma <= 1e-5 * lightness ? NAN : std::fmod(std::atan2(b, a) / degree + 360, 360)};
}

Channels unchanged(const Channels& xyz) { return xyz; }

template <const RgbSpace& Space>
constexpr ColorSpace rgb_space(std::string_view name) {
  return {name, "rgb", {1, 1, 1}, from_rgb<Space>, to_rgb<Space>, false};
}

constexpr std::array spaces{
    ColorSpace{"rgb", "rgb", {255, 255, 255}, from_rgb<srgb, 255>, to_rgb<srgb, 255>, true},
    ColorSpace{"hsl", "hsl", {0, 100, 100}, from_hsl, to_hsl, true},
    ColorSpace{"hwb", "hwb", {0, 100, 100}, from_hwb, to_hwb, true},
    ColorSpace{"lab", "lab", {100, 125, 125}, from_lab, to_lab, true},
    ColorSpace{"lch", "lch", {100, 150, 0}, from_polar<from_lab>, to_polar<to_lab>, true},
    ColorSpace{"oklab", "lab", {1, 0.4, 0.4}, from_oklab, to_oklab, true},
    ColorSpace{"oklch", "lch", {1, 0.4, 0}, from_polar<from_oklab>, to_polar<to_oklab>, true},
    rgb_space<srgb>("srgb"),
    rgb_space<srgb_linear>("srgb-linear"),
    rgb_space<display_p3>("display-p3"),
    rgb_space<display_p3_linear>("display-p3-linear"),
    rgb_space<a98_rgb>("a98-rgb"),
    rgb_space<prophoto_rgb>("prophoto-rgb"),
    rgb_space<rec2020>("rec2020"),
    ColorSpace{"xyz", "xyz", {1, 1, 1}, unchanged, unchanged, false},
    ColorSpace{"xyz-d65", "xyz", {1, 1, 1}, unchanged, unchanged, false},
    ColorSpace{"xyz-d50",
               "xyz",
               {1, 1, 1},
               [](const Channels& xyz) { return adapted(xyz, d50, d65); },
               [](const Channels& xyz) { return adapted(xyz, d65, d50); },
               false},
};

}  // namespace

const ColorSpace* color_space_named(std::string_view name) {
  const auto* found = std::ranges::find(spaces, name, &ColorSpace::name);
  return found != spaces.end() ? found : nullptr;
}

}  // namespace plumbline
