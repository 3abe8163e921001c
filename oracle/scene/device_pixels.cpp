#include "oracle/scene/picture.hpp"

namespace plumbline {

Picture in_device_pixels(Picture picture, double scale) {
  if (scale == 1) return picture;
  const auto move = [&](Linear& line) { line.c *= scale; };
  const auto move_band = [&](Linear& band) {
    move(band);
    band = std::max(1.0, 1 / scale) * band;
  };
  const auto move_edge = [&](Edge& edge) {
    move(edge.inside);
    move_band(edge.band);
  };
  picture.width = static_cast<int>(picture.width * scale);
  picture.height = static_cast<int>(picture.height * scale);
  for (Patch& patch : picture.patches) {
    std::ranges::for_each(patch.edges, move_edge);
    for (auto& [value, limit] : patch.strips) {
      move(value);
      move_band(limit);
    }
    if (patch.shading) {
      Shading shading = *patch.shading;
      std::ranges::for_each(shading.coordinates, move);
      patch.shading = std::make_shared<const Shading>(shading);
    }
    if (!patch.contour) continue;
    Contour contour = *patch.contour;
    std::ranges::for_each(contour.coordinates, move);
    for (Contour::Side& side : contour.sides) std::ranges::for_each(side.surroundings, move_edge);
    patch.contour = std::make_shared<const Contour>(std::move(contour));
  }
  return picture;
}

}  // namespace plumbline
