#pragma once

#include "oracle/scene/box.hpp"
#include "oracle/scene/sorting.hpp"

namespace plumbline {

/// An intersection is where another plane of the same context passes through this one, or close by it.
struct Intersection {
  /// The value of this line at a point is the distance between the planes there, multiplied by w.
  Line line;
  /// The value of this line at a point is that w.
  Line weight;
  /// The two planes cross but need not be split, so their order is open wherever they overlap.
  bool is_everywhere = false;
};

/// A view says how the coordinates of some plane are seen on the canvas.
struct View {
  Matrix4 to_canvas;
  /// These lines clip painting. Like the others here, they are in the plane's own coordinates.
  std::vector<Line> clips;
  /// These lines cut the current fragment out of its plane.
  std::vector<Line> cuts;
  std::vector<Intersection> intersections;
  /// These are the matrices to the canvas of each transformed plane so far. An engine may draw each such
  /// plane into a texture.
  std::vector<Matrix4> textures;
  /// Each projection so far keeps only the side of its line on which w ≥ 0.
  std::vector<Line> horizons;

  /// Returns the view of the plane z = 0 that `matrix` flattens into this one.
  [[nodiscard]] View through(const Matrix4& matrix) const;
  [[nodiscard]] View clipped_to(const Rect& rect) const;
};

/// A painter receives a scene from back to front.
class Painter {
 public:
  Painter() = default;
  virtual ~Painter() = default;
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;

  /// Says whether the box itself leaves any mark. One that does not takes no part in sorting.
  [[nodiscard]] virtual bool sees(const Box& box) const { return box.is_painted(); }
  /// Paints a box's background, border and shapes, without its children.
  virtual void paint_box(int index, const Box& box, const View& view) = 0;
  virtual void begin_group(const Box& /*box*/) {}
  virtual void end_group() {}
};

/// The order is that of CSS 2.1, Appendix E for positioned boxes, and of CSS Transforms 2, §4.1.2 inside 3D
/// rendering contexts.
void paint_scene(const std::vector<Box>& boxes, Painter& painter);

/// Returns the matrix through which the part behind the viewer is shown, if it is. Deviations replace this
/// step.
[[nodiscard]] std::optional<Matrix4> shown_behind_viewer(const Matrix4& matrix);

}  // namespace plumbline
