#pragma once

#include <memory>
#include <vector>

#include "oracle/css/color.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// This is the function a·x + b·y + c on the canvas.
struct Linear {
  double a = 0;
  double b = 0;
  double c = 0;

  [[nodiscard]] double operator()(double x, double y) const { return a * x + b * y + c; }
  friend Linear operator+(const Linear& p, const Linear& q) { return {p.a + q.a, p.b + q.b, p.c + q.c}; }
  friend Linear operator*(double factor, const Linear& p) {
    return {factor * p.a, factor * p.b, factor * p.c};
  }
};

struct Edge {
  /// This gives a point's distance inside the edge, in canvas pixels.
  Linear inside;
  /// A sound renderer may blur or misplace the edge this far to each side.
  Linear band;
};

/// Where |first| ≤ second, a sound renderer may leave a crack or sort the other way.
using Strip = std::pair<Linear, Linear>;

/// A shading is a gradient from the patch's colour towards a second one.
struct Shading {
  Color end;
  /// In these homogeneous coordinates the gradient runs from 0 to 1, along x or, if it is radial, outwards.
  std::array<Linear, 3> coordinates;
  bool is_radial = false;
};

struct Point {
  double x = 0;
  double y = 0;
};

/// A contour is an area of any shape, filled by the nonzero rule.
struct Contour {
  struct Side {
    /// The ends are in the contour's own plane.
    Point from;
    Point to;
    /// These are the side's line, that line reversed, and a line across each end. A point is near the side if
    /// it is inside all four or in their bands.
    std::array<Edge, 4> surroundings;
  };

  /// These give a point's homogeneous coordinates in the contour's plane.
  std::array<Linear, 3> coordinates;
  std::vector<Side> sides;

  [[nodiscard]] bool contains(double x, double y) const;
};

/// A patch is an area of one paint. It is inside all its edges, and inside its contour if it has one.
struct Patch {
  std::vector<Edge> edges;
  std::shared_ptr<const Contour> contour;
  std::vector<Strip> strips;
  Color color;
  std::shared_ptr<const Shading> shading;
  int box = 0;
  /// This is the innermost group that it is in, or -1 if there is none.
  int group = -1;
  /// A sound renderer may paint it, but the reference image does not.
  bool is_optional = false;

  [[nodiscard]] Color color_at(double x, double y) const;
  [[nodiscard]] bool is_opaque() const {
    return group < 0 && color.alpha == 1 && (!shading || shading->end.alpha == 1);
  }
};

/// The patches of a group are composited together before they meet the rest.
struct Group {
  int parent = -1;
  float opacity = 1;
  /// The group has a blend mode, so its result is known only over white.
  bool blends = false;
};

/// A picture is a scene as flat patches on the canvas, from back to front.
struct Picture {
  int width = 0;
  int height = 0;
  std::vector<Patch> patches;
  std::vector<Group> groups;
};

/// Returns the picture on a screen with `scale` pixels for each px, without a last row or column that is only
/// partly on the canvas. No band becomes narrower, in px or in pixels.
[[nodiscard]] Picture in_device_pixels(Picture picture, double scale);

/// Each pixel is the exact average of the colours over its area.
[[nodiscard]] Image rasterize(const Picture& picture);

/// A sound renderer may paint any colour in this range at one pixel.
struct Allowed {
  Pixel least{};
  Pixel most{};
  /// The pixel lies outside every band and strip, so its range allows only for rounding and at most a
  /// filter's faint tail.
  bool is_certain : 1 = true;
  /// This is the topmost box that covers the pixel for certain, or -1 if there is none.
  short box : 15 = -1;
};
static_assert(sizeof(Allowed) == sizeof(std::uint64_t), "A mask is filled a word at a time.");

[[nodiscard]] Grid<Allowed> allowed_colors(const Picture& picture);
/// Says why so few pixels are certain that the picture is no evidence, or returns an empty text.
[[nodiscard]] std::string lack_of_evidence(const Grid<Allowed>& allowed);

}  // namespace plumbline
