#include "oracle/css/units.hpp"

#include <algorithm>
#include <string>

#include "oracle/tolerance/lengths.hpp"
#include "oracle/trace/device.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using enum Dimension;
using Basis = Unit::Basis;

constexpr Unit viewport(std::string_view name, Basis side) { return {name, length, side, 1, 100}; }
constexpr Unit outside(std::string_view name) { return {name, length, Basis::outside, 1, 2}; }

// The canonical units come first, in the order of Dimension.
constexpr auto unit_table = std::to_array<Unit>({
    {"px", length},
    {"deg", angle},
    {"s", time},
    {"hz", frequency},
    {"dppx", resolution},
    {"%", percent},
    {"", number},
    {"in", length, Basis::canonical, 96},
    {"cm", length, Basis::canonical, 4800, 127},
    {"mm", length, Basis::canonical, 480, 127},
    {"q", length, Basis::canonical, 120, 127},
    {"pt", length, Basis::canonical, 4, 3},
    {"pc", length, Basis::canonical, 16},
    {"grad", angle, Basis::canonical, 9, 10},
    {"turn", angle, Basis::canonical, 360},
    {"rad", angle, Basis::radian, 180},
    {"em", length, Basis::font},
    {"rem", length, Basis::root_font},
    {"ms", time, Basis::canonical, 1, 1000},
    {"khz", frequency, Basis::canonical, 1000},
    {"x", resolution},
    {"dpi", resolution, Basis::canonical, 1, 96},
    {"dpcm", resolution, Basis::canonical, 127, 4800},
    viewport("vw", Basis::width),
    viewport("svw", Basis::width),
    viewport("lvw", Basis::width),
    viewport("dvw", Basis::width),
    viewport("vi", Basis::width),
    viewport("svi", Basis::width),
    viewport("lvi", Basis::width),
    viewport("dvi", Basis::width),
    viewport("vh", Basis::height),
    viewport("svh", Basis::height),
    viewport("lvh", Basis::height),
    viewport("dvh", Basis::height),
    viewport("vb", Basis::height),
    viewport("svb", Basis::height),
    viewport("lvb", Basis::height),
    viewport("dvb", Basis::height),
    viewport("vmin", Basis::smaller_side),
    viewport("svmin", Basis::smaller_side),
    viewport("lvmin", Basis::smaller_side),
    viewport("dvmin", Basis::smaller_side),
    viewport("vmax", Basis::larger_side),
    viewport("svmax", Basis::larger_side),
    viewport("lvmax", Basis::larger_side),
    viewport("dvmax", Basis::larger_side),
    outside("ex"),
    outside("rex"),
    outside("ch"),
    outside("rch"),
    outside("cap"),
    outside("rcap"),
    outside("ic"),
    outside("ric"),
    outside("lh"),
    outside("rlh"),
    outside("cqw"),
    outside("cqh"),
    outside("cqi"),
    outside("cqb"),
    outside("cqmin"),
    outside("cqmax"),
});

/// Rule compute.viewport-units: CSS Values 4, §6.1.2.
/// https://drafts.csswg.org/css-values-4/#viewport-relative-lengths
Real viewport_side(Basis basis, const std::array<Real, 2>& size) {
  switch (basis) {
    case Basis::width: return size[0];
    case Basis::height: return size[1];
    case Basis::smaller_side: return min(size[0], size[1]);
    default: return max(size[0], size[1]);
  }
}

}  // namespace

std::span<const Unit> known_units() { return unit_table; }

const Unit* unit_named(std::string_view name) {
  const auto* found =
      std::find_if(unit_table.begin(), unit_table.end(), [&](const Unit& unit) { return unit.name == name; });
  // An escaped % makes a dimension, not a percentage.
  return found == unit_table.end() || found->dimension >= percent ? nullptr : found;
}

const Unit& canonical_unit(Dimension dimension) { return unit_table[static_cast<std::size_t>(dimension)]; }

/// Rule compute.length-units: CSS Values 4, §6.2.
/// https://drafts.csswg.org/css-values-4/#absolute-lengths
Real to_canonical(const Real& value, const Unit& unit, const Environment& environment) {
  if (&unit == &canonical_unit(unit.dimension)) return value;
  Real scaled = value * unit.numerator / unit.denominator;
  switch (unit.basis) {
    case Basis::canonical:
      applied(unit.dimension == angle ? "compute.angle-units" : "compute.length-units");
      return scaled;
    case Basis::radian: applied("compute.angle-units"); return scaled / Real::pi();
    case Basis::font: applied("compute.font-units"); return scaled * environment.font_size;
    case Basis::root_font: applied("compute.font-units"); return scaled * environment.root_font_size;
    case Basis::outside:
      note_undefined("the unit " + std::string(unit.name) +
                     " depends on a font or container that the query lacks");
      return scaled * environment.font_size;
    default:
      applied("compute.viewport-units");
      if (has_fractional_scale() &&
          !is_whole_on_device(viewport_side(unit.basis, environment.viewport).approximate()))
        note_undefined("the viewport is no whole number of device pixels");
      return truncated(scaled * viewport_side(unit.basis, environment.viewport));
  }
}

}  // namespace plumbline
