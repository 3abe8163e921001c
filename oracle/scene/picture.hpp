#pragma once

#include <memory>
#include <vector>

#include "oracle/scene/color.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// a·x + b·y + c on the canvas.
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
  /// The distance inside it, in canvas pixels.
  Linear inside;
  /// How far to each side a sound renderer may blur or misplace it.
  Linear band;
};

/// Where |first| ≤ second, a sound renderer may leave a crack or sort the other way.
using Strip = std::pair<Linear, Linear>;

/// A gradient towards a second colour.
struct Shading {
  Color end;
  /// Homogeneous coordinates in which it runs from 0 to 1: along x, or outwards if it is radial.
  std::array<Linear, 3> coordinates;
  bool is_radial = false;
};

/// A convex area of one paint.
struct Patch {
  std::vector<Edge> edges;
  std::vector<Strip> strips;
  Color color;
  std::shared_ptr<const Shading> shading;
  int box = 0;
  /// The innermost group that it is in; -1 for none.
  int group = -1;
  /// A sound renderer may paint it, but the reference does not.
  bool is_optional = false;

  [[nodiscard]] Color color_at(double x, double y) const;
  [[nodiscard]] bool is_opaque() const {
    return group < 0 && color.alpha == 1 && (!shading || shading->end.alpha == 1);
  }
};

/// Patches that are composited together before they meet the rest.
struct Group {
  int parent = -1;
  float opacity = 1;
  /// It blends, so its result is known only over white.
  bool blends = false;
};

/// A scene as flat patches on the canvas, back to front.
struct Picture {
  int width = 0;
  int height = 0;
  std::vector<Patch> patches;
  std::vector<Group> groups;
};

/// Each pixel is the exact average of the colours over its area.
[[nodiscard]] Image rasterize(const Picture& picture);

/// What a sound renderer may paint at one pixel.
struct Allowed {
  Pixel least{};
  Pixel most{};
  /// It lies outside every band and strip, so its range is that of rounding and at most a filter's faint
  /// tail.
  bool is_certain = true;
  /// The topmost box that covers it for certain; -1 for none.
  short box = -1;
};

[[nodiscard]] Grid<Allowed> allowed_colors(const Picture& picture);

}  // namespace plumbline
