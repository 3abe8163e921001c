#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace plumbline {

/// The kind of thing that is wrong with an answer. Those that come first make the clearest findings.
enum class Symptom {
  numbers,
  validity,
  /// An exception, the `is2D` flag, or the form of a text.
  form,
  picture,
  /// A box's visibility or matrix, or the order of the fragments.
  boxes,
  bounds,
  scroll_size,
  hit,
  offset,
  seam,
  dark_line,
  stray_pixels,
  error,
};
inline constexpr std::array<std::string_view, 13> symptom_names{
    "numbers", "validity", "form", "picture",   "boxes",        "bounds", "scroll-size",
    "hit",     "offset",   "seam", "dark-line", "stray-pixels", "error"};

[[nodiscard]] inline const auto& names_of(Symptom /*symptom*/) { return symptom_names; }
[[nodiscard]] inline std::string_view name_of(Symptom symptom) {
  return symptom_names[static_cast<std::size_t>(symptom)];
}

/// Whether the fault is a line or a speck of pixels, which no rule about transforms could cause.
[[nodiscard]] inline bool is_rasterisation(Symptom symptom) {
  return symptom >= Symptom::seam && symptom <= Symptom::stray_pixels;
}

/// Whether a cause that shows as `symptom` may show as `other` too, as a wrong matrix does in a picture.
[[nodiscard]] inline bool may_show_as(Symptom symptom, Symptom other) {
  const bool is_geometry = other >= Symptom::picture && other <= Symptom::offset;
  if (symptom == Symptom::numbers && other == Symptom::form) return true;
  return symptom == other || (is_geometry && (symptom == Symptom::numbers || symptom == Symptom::picture));
}

/// Whether a script finds it in a scene, where a picture would not.
[[nodiscard]] constexpr bool is_measured(Symptom symptom) {
  return symptom >= Symptom::bounds && symptom <= Symptom::offset;
}

}  // namespace plumbline
