#pragma once

#include "oracle/scene/layout.hpp"
#include "oracle/scene/sorting.hpp"

namespace plumbline {

/// Where another plane of the same context passes through this one, or close by.
struct Intersection {
  /// Its value at a point is the distance between the planes there, times w.
  Line line;
  /// That w.
  Line weight;
  /// The two cross and need not be split, so their order is open wherever they overlap.
  bool is_everywhere = false;
};

/// How some plane's coordinates are seen on the canvas.
struct View {
  Matrix4 to_canvas;
  /// What clips painting, in the plane's own coordinates.
  std::vector<Line> clips;
  /// What cuts this fragment out of its plane.
  std::vector<Line> cuts;
  std::vector<Intersection> intersections;
  /// The matrices to the canvas of each transformed plane so far. An engine may draw each into a texture.
  std::vector<Matrix4> textures;
  /// Where w ≥ 0 at each projection so far.
  std::vector<Line> horizons;

  /// The view of the plane z = 0 that `matrix` flattens into this one.
  [[nodiscard]] View through(const Matrix4& matrix) const;
  [[nodiscard]] View clipped_to(const Rect& rect) const;
};

/// Receives a scene back to front.
class Painter {
 public:
  Painter() = default;
  virtual ~Painter() = default;
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;

  /// Whether the box itself leaves any mark. One that does not takes no part in sorting.
  [[nodiscard]] virtual bool sees(const Box& box) const { return box.is_painted(); }
  /// Its background, border and shapes, without its children.
  virtual void paint_box(int index, const Box& box, const View& view) = 0;
  virtual void begin_group(const Box& /*box*/) {}
  virtual void end_group() {}
};

/// CSS 2.1, Appendix E for positioned boxes, and Transforms 2, §4.1.2 inside 3D rendering contexts.
void paint_scene(const std::vector<Box>& boxes, Painter& painter);

/// A step that a deviation stands in for: the view of what a matrix takes behind the viewer, if that is
/// shown.
[[nodiscard]] std::optional<Matrix4> shown_behind_viewer(const Matrix4& matrix);

}  // namespace plumbline
