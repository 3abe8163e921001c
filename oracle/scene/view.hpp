#pragma once

#include <functional>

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

struct Clip {
  Line line;
  /// If a box clips only what it contains, this is that box. It is -1 if every descendant is clipped.
  int container = -1;
  /// No text says whether a box can be hit where a mask hides it.
  bool is_mask = false;
};

/// A view says how the coordinates of some plane are seen on the canvas.
struct View {
  Matrix4 to_canvas;
  /// These clip painting. Like the other lines here, they are in the plane's own coordinates.
  std::vector<Clip> clips;
  /// These lines cut the current fragment out of its plane.
  std::vector<Line> cuts;
  std::vector<Intersection> intersections;
  /// These are the matrices to the canvas of each transformed plane so far. An engine may draw each such
  /// plane into a texture.
  std::vector<Matrix4> textures;
  /// Each projection so far keeps only the side of its line on which w ≥ 0.
  std::vector<Line> horizons;

  /// Returns the view of the plane z = 0 that `matrix` flattens into this one.
  [[nodiscard]] View through(const Matrix4& matrix, bool may_be_texture = true) const;
  void clip_to(const std::vector<Line>& outline, int container = -1);
};

/// A piece is something flat in a 3D rendering context.
struct Piece {
  /// This is its accumulated matrix.
  Matrix4 matrix;
  /// This holds all that it paints. Without it, that can be anywhere in its plane.
  std::optional<Rect> extent;
  /// Where planes coincide, the pieces that share this number are painted together.
  int plane = 0;
};

/// Intersects the pieces, which come in painting order, and calls `paint` for each fragment from back to
/// front. `view` is that of the establishing element's parent.
void paint_pieces(const std::vector<Piece>& pieces, const View& view,
                  const std::function<void(std::size_t piece, const View&)>& paint);

/// Returns the matrix through which the part behind the viewer is shown, if it is. Deviations replace this
/// step.
[[nodiscard]] std::optional<Matrix4> shown_behind_viewer(const Matrix4& matrix);

}  // namespace plumbline
