#pragma once

#include <string>

#include "cases/results/symptom.hpp"
#include "oracle/judge/fault.hpp"
#include "oracle/query/oracle.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// Fewer wrong pixels than this say nothing about their cause.
inline constexpr long least_telling_pixels = 25;

/// A picture held against the colours that a drawing allows.
struct ImageComparison {
  long wrong_pixels = 0;
  /// What is wrong, in words; empty if nothing is.
  std::string objection;
  Symptom symptom = Symptom::picture;
  Fault fault = Fault::other;
  /// As in a Judgement.
  double plainness = 1;
  /// The pixel that the objection is about.
  std::array<int, 2> quoted{};

  [[nodiscard]] static ImageComparison of(const Image& actual, const Drawing& drawing,
                                          const Grid<Allowed>& allowed);
};

[[nodiscard]] bool is_allowed(const Pixel& pixel, const Allowed& allowed);

/// Black where a pixel is certain, white where it is not.
[[nodiscard]] Image mask_image(const Grid<Allowed>& allowed);
/// The least or the most that each channel may be.
[[nodiscard]] Image bound_image(const Grid<Allowed>& allowed, Pixel Allowed::*bound);

/// If a picture is wrong as sRGB but right in linear light or Display P3, says so. Otherwise it is empty.
/// This goes by the pixels, since such files often carry no profile.
[[nodiscard]] std::string foreign_color_space(const Image& actual, const Grid<Allowed>& allowed);

}  // namespace plumbline
