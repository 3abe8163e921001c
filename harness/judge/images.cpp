#include "harness/judge/images.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace plumbline {
namespace {

constexpr Pixel white_pixel{255, 255, 255};

/// How far outside its range a pixel is.
int excess(const Pixel& pixel, const Allowed& allowed) {
  int most = 0;
  for (std::size_t channel = 0; channel < 3; ++channel) {
    most = std::max({most, allowed.least[channel] - pixel[channel], pixel[channel] - allowed.most[channel]});
  }
  return most;
}

std::string hex(const Pixel& pixel) {
  return fmt::format("#{:02x}{:02x}{:02x}", pixel[0], pixel[1], pixel[2]);
}

Pixel pixel_of(const Rgb& color) {
  return {static_cast<std::uint8_t>(color[0]), static_cast<std::uint8_t>(color[1]),
          static_cast<std::uint8_t>(color[2])};
}

/// The everyday word that comes nearest.
std::string_view name_of_color(const Pixel& pixel) {
  const auto [least, most] = std::ranges::minmax(pixel);
  if (most - least < 32) return most < 64 ? "black" : least > 240 ? "white" : "grey";
  const double hue = std::atan2(std::sqrt(3) * (pixel[1] - pixel[2]), 2 * pixel[0] - pixel[1] - pixel[2]) *
                     180 / std::numbers::pi;
  using Sector = std::pair<double, std::string_view>;
  for (const auto& [end, name] : {Sector{-160, "cyan"},
                                  {-105, "blue"},
                                  {-65, "purple"},
                                  {-25, "pink"},
                                  {15, "red"},
                                  {42, most < 180 ? "brown" : "orange"},
                                  {70, "yellow"},
                                  {165, "green"}}) {
    if (hue < end) return name;
  }
  return "cyan";
}

/// The shapes of one svg element share a box, so one with no name goes by the colour that is in question.
std::string name_of_box(const Drawing& drawing, int box, const Pixel& color) {
  const std::string& name = drawing.boxes[box].name;
  return name.empty() ? fmt::format("the {} box", name_of_color(color)) : name.substr(0, 40);
}

bool is_like(const Pixel& a, const Pixel& b) { return excess(a, {b, b}) <= 4; }

std::pair<Fault, std::string> fault_at(const Pixel& seen, int x, int y, const Drawing& drawing,
                                       const Allowed& allowed) {
  // The opaque patch whose colour shows, by preference one that really lies under this pixel.
  const Patch* shown = nullptr;
  bool lies_here = false;
  for (const Patch& patch : drawing.picture.patches) {
    if (lies_here || !patch.is_opaque() || !is_like(seen, pixel_of(patch.color.rgb))) continue;
    shown = &patch;
    lies_here = std::all_of(patch.edges.begin(), patch.edges.end(),
                            [&](const Edge& edge) { return edge.inside(x + 0.5, y + 0.5) >= 0; });
  }
  if (shown != nullptr && shown->box != allowed.box) {
    const std::string intruder = name_of_box(drawing, shown->box, seen);
    if (lies_here && allowed.box >= 0)
      return {Fault::wrong_order, fmt::format("{} should be in front of {}",
                                              name_of_box(drawing, allowed.box, allowed.least), intruder)};
    return {Fault::stray_box, intruder + " should not be painted"};
  }
  if (allowed.box >= 0 && is_like(seen, white_pixel))
    return {Fault::missing_box, name_of_box(drawing, allowed.box, allowed.least) + " should be painted"};
  if (allowed.box < 0 && is_like(allowed.least, white_pixel))
    return {Fault::stray_box, "the canvas should be blank"};
  if (allowed.is_certain && name_of_color(seen) != name_of_color(allowed.least))
    return {Fault::wrong_color,
            fmt::format("what is {} should be {}", name_of_color(seen), name_of_color(allowed.least))};
  return {Fault::wrong_color,
          fmt::format("{} should be between {} and {}", hex(seen), hex(allowed.least), hex(allowed.most))};
}

/// Whether the colour lies among those that are due for certain a few pixels away, as it does where an edge
/// is out of place.
bool is_due_nearby(const Pixel& seen, int x, int y, const Grid<Allowed>& allowed) {
  constexpr int reach = 6;
  std::optional<Allowed> hull;
  for (int row = std::max(0, y - reach); row <= std::min(allowed.height - 1, y + reach); row += 2) {
    for (int column = std::max(0, x - reach); column <= std::min(allowed.width - 1, x + reach); column += 2) {
      const Allowed& near = allowed.at(column, row);
      if (!near.is_certain) continue;
      if (!hull) hull = near;
      for (std::size_t channel = 0; channel < seen.size(); ++channel) {
        hull->least[channel] = std::min(hull->least[channel], near.least[channel]);
        hull->most[channel] = std::max(hull->most[channel], near.most[channel]);
      }
    }
  }
  return hull && excess(seen, *hull) == 0;
}

/// The wrong pixels of a picture, counted by what they look like.
struct Blemishes {
  /// These lie in the middle of three by three wrong ones.
  long thick = 0;
  long displaced = 0;
  long darker = 0;

  void describe(ImageComparison& comparison) const {
    constexpr double plain_area = 300;
    const auto wrong = static_cast<double>(comparison.wrong_pixels);
    const bool is_slight = comparison.wrong_pixels < least_telling_pixels;
    // Two lines that meet, or one that is drawn under magnification, have a few thick pixels too.
    if (10 * thick > comparison.wrong_pixels || (!is_slight && 2 * displaced > comparison.wrong_pixels)) {
      comparison.plainness = std::min(1.0, (static_cast<double>(thick) + wrong / 20) / plain_area);
      return;
    }
    comparison.symptom = is_slight                              ? Symptom::stray_pixels
                         : 2 * darker > comparison.wrong_pixels ? Symptom::dark_line
                                                                : Symptom::seam;
    comparison.plainness = std::min(1.0, wrong / (is_slight ? least_telling_pixels : 60));
  }
};

template <typename Map>
Image mapped(const Grid<Allowed>& allowed, Map map) {
  Image image(allowed.width, allowed.height);
  std::transform(allowed.values.begin(), allowed.values.end(), image.values.begin(), map);
  return image;
}

}  // namespace

ImageComparison ImageComparison::of(const Image& actual, const Drawing& drawing,
                                    const Grid<Allowed>& allowed) {
  ImageComparison comparison;
  const auto is_wrong = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < actual.width && y < actual.height &&
           !is_allowed(actual.at(x, y), allowed.at(x, y));
  };
  // The pixel to describe is one in the thick of the trouble, not at its fringe.
  std::array<int, 3> worst{-1, 0, 0};
  Blemishes blemishes;
  for (int y = 0; y < actual.height; ++y) {
    for (int x = 0; x < actual.width; ++x) {
      const int amount = excess(actual.at(x, y), allowed.at(x, y));
      if (amount == 0) continue;
      ++comparison.wrong_pixels;
      int rank = amount + (allowed.at(x, y).is_certain ? 256 : 0);
      for (const int reach : {-3, -1, 1, 3})
        rank += (is_wrong(x + reach, y) ? 256 : 0) + (is_wrong(x, y + reach) ? 256 : 0);
      if (rank > worst[0]) worst = {rank, x, y};
      bool is_thick = true;
      for (int place = 0; place < 9 && is_thick; ++place)
        is_thick = is_wrong(x + place % 3 - 1, y + place / 3 - 1);
      const Pixel& seen = actual.at(x, y);
      blemishes.thick += is_thick ? 1 : 0;
      blemishes.displaced += !is_thick && is_due_nearby(seen, x, y, allowed) ? 1 : 0;
      blemishes.darker += std::ranges::equal(seen, allowed.at(x, y).most, std::less_equal<>()) ? 1 : 0;
    }
  }
  if (comparison.wrong_pixels == 0) return comparison;
  blemishes.describe(comparison);
  const auto [rank, x, y] = worst;
  comparison.quoted = {x, y};
  const auto [fault, words] = fault_at(actual.at(x, y), x, y, drawing, allowed.at(x, y));
  comparison.fault = fault;
  comparison.objection = fmt::format("{} at ({}, {}); {} wrong pixel{}", words, x, y, comparison.wrong_pixels,
                                     comparison.wrong_pixels == 1 ? "" : "s");
  return comparison;
}

bool is_allowed(const Pixel& pixel, const Allowed& allowed) { return excess(pixel, allowed) == 0; }

Image mask_image(const Grid<Allowed>& allowed) {
  return mapped(allowed, [](const Allowed& pixel) { return pixel.is_certain ? Pixel{} : white_pixel; });
}

Image bound_image(const Grid<Allowed>& allowed, Pixel Allowed::*bound) {
  return mapped(allowed, std::mem_fn(bound));
}

}  // namespace plumbline
