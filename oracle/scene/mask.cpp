#include <bit>

#include "oracle/scene/cell.hpp"
#include "oracle/scene/compositing.hpp"

namespace plumbline {
namespace {

/// Compositing in 8 premultiplied bits may lose this much at the start, and then this much for each
/// translucent layer.
constexpr float base_rounding = 2;
constexpr float layer_rounding = 1.5F;
/// At an edge a filter may overshoot, and blending in other than premultiplied sRGB darkens or lightens.
constexpr float edge_overshoot = 51;
/// Gradients come from lookup tables, and may be dithered.
constexpr float gradient_rounding = 3;

struct Range {
  Rgb least = white;
  Rgb most = white;
  float rounding = base_rounding;

  void include(const Range& other) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      least[channel] = std::min(least[channel], other.least[channel]);
      most[channel] = std::max(most[channel], other.most[channel]);
    }
    rounding = std::max(rounding, other.rounding);
  }

  [[nodiscard]] Range under(const Color& color) const {
    return {mix(least, color.rgb, color.alpha), mix(most, color.rgb, color.alpha),
            color.alpha == 1 ? base_rounding : rounding + layer_rounding};
  }
};

/// A patch covers none of a square's pixel centres, or all of them doubtfully, or all for certain, or differs
/// among them.
enum class Cover { none, doubtful, certain, mixed };

Cover cover_of(const Patch& patch, const Square& square) {
  constexpr double to_centres = 0.5;
  bool is_all_near = true;
  bool is_all_inside = !patch.is_optional;
  bool is_all_doubtful = patch.is_optional;
  for (const Edge& edge : patch.edges) {
    const auto [least_outer, most_outer] = square.range(edge.inside + edge.band, to_centres);
    if (most_outer <= 0) return Cover::none;
    const auto [least_inner, most_inner] = square.range(edge.inside + -1 * edge.band, to_centres);
    is_all_near = is_all_near && least_outer > 0;
    is_all_inside = is_all_inside && least_inner > 0;
    is_all_doubtful = is_all_doubtful || most_inner <= 0;
  }
  if (patch.contour) {
    const auto is_near = [&](const Contour::Side& side) {
      return std::ranges::all_of(side.surroundings, [&](const Edge& edge) {
        return square.range(edge.inside + edge.band, to_centres).second > 0;
      });
    };
    if (std::ranges::any_of(patch.contour->sides, is_near))
      return square.side == 1 ? Cover::doubtful : Cover::mixed;
    if (!patch.contour->contains(square.x + square.side / 2.0, square.y + square.side / 2.0))
      return Cover::none;
  }
  for (const auto& [value, limit] : patch.strips) {
    const auto [least_above, most_above] = square.range(limit + value, to_centres);
    const auto [least_below, most_below] = square.range(limit + -1 * value, to_centres);
    is_all_inside = is_all_inside && (most_above < 0 || most_below < 0);
    is_all_doubtful = is_all_doubtful || (least_above >= 0 && least_below >= 0);
  }
  if (is_all_near && is_all_inside) return Cover::certain;
  return (is_all_near && is_all_doubtful) || square.side == 1 ? Cover::doubtful : Cover::mixed;
}

class Masker {
 public:
  explicit Masker(const Picture& picture)
      : picture_(picture), mask_(picture.width, picture.height), covers_(picture.patches.size()) {}

  Grid<Allowed> run() && {
    const Square canvas = Square::covering(picture_);
    for (const Patch& patch : picture_.patches)
      reaches_.push_back(Reach::of(patch, canvas, Reach::Bands::with));
    mark(canvas, all_patches(picture_));
    return std::move(mask_);
  }

 private:
  void mark(const Square& square, const Stack& candidates) {
    if (square.x >= mask_.width || square.y >= mask_.height) return;
    Stack stack;
    bool is_uniform = true;
    for (const int index : candidates) {
      if (reaches_[index].misses(square)) continue;
      if (square.side > 1 && reaches_[index].is_smaller_than(square)) {
        stack.push_back(index);
        is_uniform = false;
        continue;
      }
      const Patch& patch = picture_.patches[index];
      const Cover cover = covers_[index] = cover_of(patch, square);
      if (cover == Cover::none) continue;
      stack.push_back(index);
      is_uniform = is_uniform && cover != Cover::mixed && !patch.shading;
      if (cover == Cover::certain && patch.is_opaque()) break;
    }
    if (is_uniform || square.side == 1)
      return square.fill(mask_, allowed(stack, square.x + 0.5, square.y + 0.5));
    for (const Square& quarter : square.quarters()) mark(quarter, stack);
  }

  static Range painted(const Patch& patch, const Range& beneath, double x, double y) {
    Range result = beneath.under(patch.color_at(x, y));
    if (!patch.shading) return result;
    // A gradient may be sampled as far off as an edge may lie.
    const double reach =
        (patch.contour ? patch.contour->sides.front().surroundings[0] : patch.edges.front()).band(x, y);
    for (const double across : {-reach, reach}) {
      for (const double down : {-reach, reach})
        result.include(beneath.under(patch.color_at(x + across, y + down)));
    }
    result.rounding += gradient_rounding;
    return result;
  }

  [[nodiscard]] Allowed allowed(std::span<const int> stack, double x, double y) const {
    Allowed result;
    Range range;
    const auto paint = [&](const Patch& patch, Range& beneath) {
      const Range over = painted(patch, beneath, x, y);
      if (covers_[&patch - picture_.patches.data()] == Cover::certain) {
        beneath = over;
        result.box = static_cast<short>(patch.box);
      } else {
        beneath.include(over);
        result.is_certain = false;
      }
    };
    const auto fade = [&](const Group& group, const Range& beneath, Range& inside) {
      inside = {mix(beneath.least, inside.least, group.opacity),
                mix(beneath.most, inside.most, group.opacity),
                std::max(beneath.rounding, inside.rounding) + layer_rounding};
      if (!group.blends || beneath.least == white) return;
      inside.include({Rgb{}, white});
      result.is_certain = false;
    };
    composite(picture_, stack, -1, range, paint, fade);
    if (!result.is_certain) range.rounding += edge_overshoot;
    result.least = to_pixel(range.least, 0.5F - range.rounding);
    result.most = to_pixel(range.most, 0.5F + range.rounding);
    return result;
  }

  const Picture& picture_;
  Grid<Allowed> mask_;
  /// These say how each patch covers the square that was looked at last.
  std::vector<Cover> covers_;
  std::vector<Reach> reaches_;
};

/// A hull spans several pixels' ranges. It holds how far each channel goes below 255 and then how far above
/// 0, so that joining two is one maximum over eight bytes, and an empty one is all zero.
struct Hull {
  static constexpr std::size_t upper = 4;
  std::array<std::uint8_t, 2 * upper> reach{};

  static Hull of(const Allowed& pixel) {
    Hull hull;
    for (std::size_t channel = 0; channel < 3; ++channel) {
      hull.reach[channel] = 255 - pixel.least[channel];
      hull.reach[upper + channel] = pixel.most[channel];
    }
    return hull;
  }
  void join(Hull other) {
    for (std::size_t index = 0; index < reach.size(); ++index)
      reach[index] = std::max(reach[index], other.reach[index]);
  }
  [[nodiscard]] bool is_empty() const { return std::bit_cast<std::uint64_t>(reach) == 0; }
  [[nodiscard]] int least(std::size_t channel) const { return 255 - reach[channel]; }
  [[nodiscard]] int most(std::size_t channel) const { return reach[upper + channel]; }
};

/// A page holds the canvas in a box that clips, and the edge of a clip is blurred like any other: an engine
/// that draws only the visible part of a box, and then resamples it, lets the page show through there.
Grid<Allowed> with_blurred_rim(Grid<Allowed> mask) {
  const auto blur = [](Allowed& pixel) {
    if (pixel.is_certain && pixel.box < 0) return;
    pixel.most = {255, 255, 255};
    pixel.is_certain = false;
  };
  for (int y = 0; y < mask.height; ++y) {
    const int stride = y == 0 || y == mask.height - 1 ? 1 : std::max(1, mask.width - 1);
    for (int x = 0; x < mask.width; x += stride) blur(mask.at(x, y));
  }
  return mask;
}

/// Filters wider than a box filter, and resampling twice, leave a faint tail one pixel beyond the band.
Grid<Allowed> with_filter_tails(Grid<Allowed> mask) {
  constexpr int tail_divisor = 4;
  // Each pixel gets the hull of the doubtful ones around it. This grid has a border of one pixel.
  Grid<Hull> around(mask.width + 2, mask.height + 2);
  for (int y = 0; y < mask.height; ++y) {
    for (int x = 0; x < mask.width; ++x) {
      if (mask.at(x, y).is_certain) continue;
      const Hull own = Hull::of(mask.at(x, y));
      for (int row = y; row < y + 3; ++row) {
        for (Hull& hull : std::span(&around.at(x, row), 3)) hull.join(own);
      }
    }
  }
  for (int y = 0; y < mask.height; ++y) {
    for (int x = 0; x < mask.width; ++x) {
      const Hull hull = around.at(x + 1, y + 1);
      if (hull.is_empty()) continue;
      Allowed& pixel = mask.at(x, y);
      for (std::size_t channel = 0; channel < 3; ++channel) {
        pixel.least[channel] -= std::max(0, pixel.least[channel] - hull.least(channel)) / tail_divisor;
        pixel.most[channel] += std::max(0, hull.most(channel) - pixel.most[channel]) / tail_divisor;
      }
    }
  }
  return mask;
}

}  // namespace

std::string lack_of_evidence(const Grid<Allowed>& allowed) {
  constexpr long least_painted = 30;
  long certain = 0;
  long painted = 0;
  for (const Allowed& pixel : allowed.values) {
    certain += pixel.is_certain ? 1 : 0;
    painted += pixel.is_certain && pixel.box >= 0 ? 1 : 0;
  }
  const auto total = static_cast<long>(allowed.values.size());
  // A picture that is certainly empty is evidence; one whose paint is all in doubt is not.
  return certain * 4 < total || (certain < total && painted < least_painted)
             ? "no evidence: too few pixels are certain"
             : "";
}

Grid<Allowed> allowed_colors(const Picture& picture) {
  return with_blurred_rim(with_filter_tails(Masker(picture).run()));
}

}  // namespace plumbline
