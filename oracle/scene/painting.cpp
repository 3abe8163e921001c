#include "oracle/scene/painting.hpp"

#include "oracle/scene/contexts.hpp"
#include "oracle/scene/outlines.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

class Walk {
 public:
  Walk(const std::vector<Box>& boxes, Painter& painter) : boxes_(boxes), painter_(painter) {}

  /// `view` is that of the stacking context's own box.
  void paint_contents(int stacking_context, const View& view) {
    for (const int index : painting_order(stacking_context, boxes_))
      paint_item(index, stacking_context, view);
  }

 private:
  /// An entry is a flat piece of a 3D rendering context. It lies in the plane of `owner`, and is that box or
  /// a descendant.
  struct Entry {
    int owner;
    int item;
    int plane;
  };

  [[nodiscard]] bool sees(const Box& box) const {
    return painter_.tests_hits() ? box.has_rect() && box.style.is_visible && box.style.takes_pointer_events
                                 : box.is_painted();
  }

  /// Takes the view of a stacking context to that of a descendant's parent, with the clips that apply to the
  /// descendant. No box between the two is transformed.
  [[nodiscard]] View view_around(int index, int stacking_context, const View& outer) const {
    const Box& box = boxes_[index];
    View view = box.parent == stacking_context
                    ? outer
                    : view_of(box.parent, view_around(box.parent, stacking_context, outer));
    if (box.parent >= 0) view.clip_to(content_clip_of(boxes_[box.parent]), box.parent);
    // A box escapes the overflow of the ancestors that lie inside its containing block.
    std::erase_if(view.clips, [&](const Clip& clip) { return clip.container > box.containing_block; });
    return view;
  }

  [[nodiscard]] View view_of(int index, const View& around) const {
    return with_own_clip(index, around.through(boxes_[index].to_parent));
  }

  [[nodiscard]] View with_own_clip(int index, View view) const {
    view.clip_to(clip_of(boxes_[index]));
    for (const Line& line : mask_of(boxes_[index])) view.clips.push_back({.line = line, .is_mask = true});
    return view;
  }

  void paint_item(int index, int stacking_context, const View& outer) {
    const Box& box = boxes_[index];
    // A context that is flattened into a hidden plane is hidden with it.
    const bool is_in_hidden_plane = box.parent >= 0 && boxes_[box.parent].is_hidden;
    if (box.is_singular || is_in_hidden_plane || (box.is_hidden && !box.preserves_3d)) return;
    if (!box.is_stacking_context && !sees(box)) return;
    const View around = view_around(index, stacking_context, outer);
    if (box.preserves_3d) return paint_context(index, around);
    if (box.is_transformed) note_clipping(box.to_parent, box.border_box());
    paint_flat(index, view_of(index, around));
    if (const auto behind = step<shown_behind_viewer>(box.to_parent))
      paint_flat(index, with_own_clip(index, around.through(*behind)));
  }

  /// `view` is the box's own.
  void paint_flat(int index, const View& view) {
    const Box& box = boxes_[index];
    const bool is_group = sign(box.style.opacity - 1) < 0 || box.style.has_blend_mode;
    if (is_group) painter_.begin_group(box.style);
    if (sees(box)) painter_.paint_box(index, box, view);
    if (box.is_stacking_context && !box.children.empty() && !box.preserves_3d) {
      applied("paint.stacking-context");
      paint_contents(index, view);
    }
    if (is_group) painter_.end_group();
  }

  static void note_clipping(const Matrix4& matrix, const Rect& rect) {
    const Sides sides = sides_of(Polygon::of(rect), in_front_of_viewer(matrix));
    if (sides.negative) applied(sides.positive ? "clip.partly-behind" : "clip.wholly-behind");
    if (!sides.negative && !sides.positive) note_undefined("a box lies wholly at w = 0");
  }

  /// Rule context.establish: CSS Transforms 2, §4.1.2.
  /// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
  /// A plane holds its box and the descendants that have no plane of their own, in the order of CSS 2.1.
  void collect(int index, int plane, std::vector<Entry>& entries) const {
    const Box& owner = boxes_[index];
    if (!has_grouping_value(owner.style) && clips_anything(owner)) {
      note_undefined(
          "the texts do not say how a clip applies to a 3D rendering context that it does not flatten");
    }
    entries.push_back({index, index, plane});
    for (const int item : painting_order(index, boxes_)) {
      const Box& box = boxes_[item];
      if (box.is_singular) continue;
      const bool participates = box.parent == index;
      const int own =
          has_own_plane(participates && box.is_3d_transformed) ? static_cast<int>(entries.size()) : plane;
      if (participates && box.preserves_3d) {
        collect(item, own, entries);
      } else {
        entries.push_back({participates ? item : index, item, own});
      }
    }
  }

  /// Returns a rectangle in the plane of `outer` around all that a box in it and that box's descendants
  /// paint, or nothing if one of them is in perspective or in a context.
  [[nodiscard]] std::optional<Rect> reach_in(int outer, int index) const {
    std::vector<Rect> parts{boxes_[index].border_box()};
    for (const int child : boxes_[index].children) {
      const auto part = boxes_[index].preserves_3d ? std::nullopt : reach_in(index, child);
      if (!part) return std::nullopt;
      parts.push_back(*part);
    }
    Matrix4 matrix;
    for (int each = index; each != outer; each = boxes_[each].parent)
      matrix = flattened(boxes_[each].to_parent) * matrix;
    if (!matrix.is_affine() || sign(matrix.m44() - 1) != 0) return std::nullopt;
    std::vector<Vector2> corners;
    for (const Rect& part : parts) {
      for (const Polygon::Vertex& corner : Polygon::of(part).vertices) {
        const Vector4 point = mapped(matrix, corner.point);
        corners.push_back({point[0], point[1]});
      }
    }
    return rect_around(corners);
  }

  /// Rules sort.depth, sort.intersection: CSS Transforms 2, §4.1.2.
  /// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
  /// `view` is that of the establishing box's parent.
  void paint_context(int root, const View& view) {
    // In step 1, the establishing box and each 3D transformed box of the context are rendered into planes.
    std::vector<Entry> entries;
    collect(root, 0, entries);
    const auto is_alone = [&](const Entry& entry) {
      const Box& box = boxes_[entry.item];
      return box.children.empty() || !box.is_stacking_context ||
             (entry.item == entry.owner && box.preserves_3d);
    };
    std::erase_if(entries, [&](const Entry& entry) {
      const Box& box = boxes_[entry.item];
      return boxes_[entry.item == entry.owner ? entry.item : box.parent].is_hidden ||
             (is_alone(entry) && !sees(box));
    });

    std::vector<Piece> pieces;
    for (const Entry& entry : entries) {
      const Box& owner = boxes_[entry.owner];
      note_clipping(owner.accumulated, owner.border_box());
      pieces.push_back({owner.accumulated, {}, entry.plane});
      if (entry.item == entry.owner && is_alone(entry)) pieces.back().extent = owner.border_box();
      if (!pieces.back().extent && entries.size() > few_planes)
        pieces.back().extent = reach_in(entry.owner, entry.item);
    }
    paint_pieces(pieces, view, [&](std::size_t piece, const View& part) {
      const Entry& entry = entries[piece];
      if (entry.item != entry.owner) return paint_item(entry.item, entry.owner, part);
      if (!clips_anything(boxes_[entry.owner])) return paint_flat(entry.owner, part);
      paint_flat(entry.owner, with_own_clip(entry.owner, part));
    });
  }

  const std::vector<Box>& boxes_;
  Painter& painter_;
};

}  // namespace

void paint_scene(const std::vector<Box>& boxes, Painter& painter) {
  Walk(boxes, painter).paint_contents(-1, {});
}

}  // namespace plumbline
