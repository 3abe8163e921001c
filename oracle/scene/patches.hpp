#pragma once

#include "oracle/scene/painting.hpp"
#include "oracle/scene/picture.hpp"

namespace plumbline {

/// This painter turns boxes into the patches of a picture. It is where certified numbers become doubles.
class PatchPainter : public Painter {
 public:
  explicit PatchPainter(Picture& picture) : picture_(picture) {}

  void paint_box(int index, const Box& box, const View& view) override;
  void begin_group(const Box& box) override;
  void end_group() override;

 protected:
  /// `outline` is in the view's coordinates. `is_snapped` says that layout may move it to whole pixels.
  void fill(int box, const View& view, const std::vector<Line>& outline, const Color& color,
            bool is_snapped = false);

 private:
  void paint_shape(int box, const SvgNode& node, const Context& viewport, View view);
  void paint_pattern(int box, const SvgNode& node, const Context& viewport, const View& view);
  void paint_gradient(int box, const SvgNode& node, const Context& viewport, const View& view);

  Picture& picture_;
  int group_ = -1;
};

/// This painter makes every box an opaque patch, whether it is seen or not, so that the topmost patch is the
/// box that is hit.
class HitPainter final : public PatchPainter {
 public:
  using PatchPainter::PatchPainter;

  [[nodiscard]] bool sees(const Box& /*box*/) const override { return true; }
  void paint_box(int index, const Box& box, const View& view) override {
    fill(index, view, edges_of(box.border_box()), {{}, 1}, true);
  }
  void begin_group(const Box& /*box*/) override {}
  void end_group() override {}
};

/// Returns the functions on the canvas that give a point's homogeneous coordinates in the plane z = 0 of
/// `to_canvas`, or nothing if that plane is seen edge on.
[[nodiscard]] std::optional<std::array<Linear, 3>> coordinates_in(const Matrix4& to_canvas);

}  // namespace plumbline
