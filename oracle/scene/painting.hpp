#pragma once

#include "oracle/scene/box.hpp"
#include "oracle/scene/view.hpp"

namespace plumbline {

/// A painter receives a scene from back to front.
class Painter {
 public:
  Painter() = default;
  virtual ~Painter() = default;
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;

  /// A painter that tests hits sees the boxes that can be hit, whether or not they leave a mark, and no
  /// masks.
  [[nodiscard]] virtual bool tests_hits() const { return false; }
  /// Paints a box's background, border and shapes, without its children.
  virtual void paint_box(int index, const Box& box, const View& view) = 0;
  virtual void begin_group(const ComputedStyle& /*style*/) {}
  virtual void end_group() {}
};

/// The order is that of CSS 2.1, Appendix E, and of CSS Transforms 2, §4.1.2 inside 3D rendering contexts.
void paint_scene(const std::vector<Box>& boxes, Painter& painter);

}  // namespace plumbline
