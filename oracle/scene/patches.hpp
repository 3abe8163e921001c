#pragma once

#include "oracle/scene/painting.hpp"
#include "oracle/scene/paths.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// This painter turns boxes into the patches of a picture. It is where certified numbers become doubles.
class PatchPainter : public Painter {
 public:
  explicit PatchPainter(Picture& picture) : picture_(picture) {}

  /// Paints the root's background on the canvas, if it goes there. This comes before the boxes.
  void paint_canvas(const Box& root);
  void paint_box(int index, const Box& box, const View& view) override;
  void begin_group(const ComputedStyle& style) override;
  void end_group() override;

  /// `outline` is in the view's coordinates. `is_snapped` says that layout may move it to whole pixels.
  /// Returns the new patch, or null if nothing shows.
  Patch* fill(int box, const View& view, const std::vector<Line>& outline, const Color& color,
              bool is_snapped = false);

 private:
  void paint_background(int index, const Box& box, const View& view, const std::vector<Line>& area,
                        const Rect& image);
  void paint_border(int index, const Box& box, const View& view);

  Picture& picture_;
  int group_ = -1;
};

/// This painter makes each box that can be hit an opaque patch, so that the topmost patch is the box that is
/// hit.
class HitPainter final : public PatchPainter {
 public:
  using PatchPainter::PatchPainter;

  [[nodiscard]] bool tests_hits() const override { return true; }
  void paint_box(int index, const Box& box, const View& view) override;
  void begin_group(const ComputedStyle& /*style*/) override {}
  void end_group() override {}
};

/// Returns the functions on the canvas that give a point's homogeneous coordinates in the plane z = 0 of
/// `to_canvas`, or nothing if that plane is seen edge on.
[[nodiscard]] std::optional<std::array<Linear, 3>> coordinates_in(const Matrix4& to_canvas);

/// The polylines are in the view's coordinates, and each is closed. Returns null if nothing shows.
[[nodiscard]] std::shared_ptr<const Contour> contour_of(const std::vector<Polyline>& polylines,
                                                        const View& view);

/// Paints the shapes of a box. `view` is the box's own.
void paint_shapes(PatchPainter& painter, int index, const Box& box, const View& view);

}  // namespace plumbline
