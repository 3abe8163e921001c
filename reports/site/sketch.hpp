#pragma once

#include <cmath>

#include "cases/io/json.hpp"
#include "oracle/query/plain_matrix.hpp"
#include "oracle/scene/picture.hpp"

/// The geometry of the site's figures. templates/pane.html makes SVG of it, and the style sheet colours it.
namespace plumbline {

using Facet = std::vector<Homogeneous>;

/// Returns the part of a convex facet whose points have a product with `plane` that is not negative.
[[nodiscard]] Facet cut_facet(const Facet& facet, const Homogeneous& plane);

/// A camera looks at the origin from afar. It is turned to the right and raised by these angles, in radians.
struct Camera {
  double turn = 0;
  double rise = 0;

  /// Leaves out what lies behind the page's own viewer.
  [[nodiscard]] std::vector<Point> see(const Facet& facet) const;
};

/// The part of the plane that a sketch shows.
struct Window {
  Point least{HUGE_VAL, HUGE_VAL};
  Point most{-HUGE_VAL, -HUGE_VAL};

  void include(std::span<const Point> points);
  [[nodiscard]] double width() const { return most.x - least.x; }
  [[nodiscard]] double height() const { return most.y - least.y; }
  [[nodiscard]] double side() const { return std::max(width(), height()); }
  /// Returns a square with the same middle.
  [[nodiscard]] Window square(double side) const;
};

class Sketch {
 public:
  explicit Sketch(const Window& window) : window_(window) {}

  /// `style` is a class of the style sheet. The picture is `size` large, and lies at the origin.
  void add_picture(std::string_view style, const std::string& path, Point size);
  void add_polygon(std::string_view style, std::span<const Point> corners,
                   const std::optional<Color>& fill = {});
  /// Each two points are the ends of a line.
  void add_lines(std::string_view style, std::span<const Point> ends);
  void add_ring(Point middle);
  /// It moves down, or else up, until it is clear of the other labels.
  void add_label(Point place, const std::string& text);

  /// `tone` is "right", "wrong" or empty.
  [[nodiscard]] Json pane(const std::string& caption, std::string_view tone = {}) const;

 private:
  [[nodiscard]] Point on_pane(Point point) const;
  [[nodiscard]] double pane_height() const;

  Window window_;
  Json images_ = Json::array();
  Json marks_ = Json::array();
  Json rings_ = Json::array();
  Json labels_ = Json::array();
  std::vector<Window> taken_;
};

}  // namespace plumbline
