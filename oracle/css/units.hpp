#pragma once

#include <array>
#include <string_view>

#include <span>
#include "oracle/number/real.hpp"

namespace plumbline {

enum class Dimension { length, angle, time, frequency, resolution, percent, number };

class CustomProperties;

/// Relative lengths refer to these sizes, which are in px.
struct Environment {
  Real font_size = 16;
  Real root_font_size = 16;
  std::array<Real, 2> viewport{800, 600};
  /// var() refers to these. There are none if this is null.
  const CustomProperties* custom_properties = nullptr;
};

/// A unit is numerator / denominator of its basis (CSS Values 4, §6 and §7).
struct Unit {
  enum class Basis { canonical, radian, font, root_font, width, height, smaller_side, larger_side, outside };

  std::string_view name;
  Dimension dimension;
  Basis basis = Basis::canonical;
  int numerator = 1;
  int denominator = 1;

  [[nodiscard]] bool is_absolute() const { return basis == Basis::canonical || basis == Basis::radian; }
};

[[nodiscard]] std::span<const Unit> known_units();
/// The name must be in lower case. Returns null for an unknown one.
[[nodiscard]] const Unit* unit_named(std::string_view name);
[[nodiscard]] const Unit& canonical_unit(Dimension dimension);
[[nodiscard]] Real to_canonical(const Real& value, const Unit& unit, const Environment& environment);

}  // namespace plumbline
