#include "oracle/scene/painting.hpp"

#include <algorithm>
#include <cmath>

#include "oracle/number/branch.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// With more planes than this, the lines along which an engine may split them are not masked, because they
/// would cover the whole picture.
constexpr std::size_t most_marked_planes = 24;

/// A layer is a box in the painting order of its stacking context.
struct Layer {
  int box;
  /// This shift takes its parent's coordinates to the stacking context's.
  Vector3 shift;
  /// The boxes between the two clip it to these rectangles, which are in the stacking context's coordinates.
  std::vector<Rect> clips;
};

Rect shifted(Rect rect, const Vector3& shift) {
  rect.x += shift[0];
  rect.y += shift[1];
  return rect;
}

bool is_whole_pixel_shift(const Matrix4& matrix) {
  const Matrix4 shift = Matrix4::translation({floor(matrix.at(0, 3)), floor(matrix.at(1, 3)), 0});
  return are_truly_zero(flattened(matrix).entries - shift.entries);
}

class Walk {
 public:
  Walk(const std::vector<Box>& boxes, Painter& painter) : boxes_(boxes), painter_(painter) {}

  /// The canvas is the root stacking context.
  void run() {
    std::vector<Layer> layers;
    gather(0, {}, {}, layers);
    for (const Layer& layer : sorted(std::move(layers))) paint_layer(layer, {});
  }

 private:
  /// An entry is a flat piece of a 3D rendering context. It is the box `owner` alone, or a layer that lies in
  /// that box's plane with all that is inside it.
  struct Entry {
    int owner;
    std::optional<Layer> layer;
    /// Where planes coincide, the entries that share this number are painted together.
    int plane;
  };

  struct Clip {
    Rect rect;
    /// If a box clips only what it contains, this is that box. It is -1 if every descendant is clipped.
    int container;
  };

  void gather(int index, const Vector3& shift, std::vector<Clip> clips, std::vector<Layer>& layers) const {
    const Box& box = boxes_[index];
    std::erase_if(clips, [&](const Clip& clip) { return clip.container > box.containing_block; });
    Layer& layer = layers.emplace_back(Layer{index, shift});
    for (const Clip& clip : clips) layer.clips.push_back(clip.rect);
    if (box.is_stacking_context) return;
    const Vector3 inner = shift + box.offset;
    for (const Rect& rect : clips_of(box)) clips.push_back({shifted(rect, inner), -1});
    gather_children(index, inner, std::move(clips), layers);
  }

  void gather_children(int index, const Vector3& shift, std::vector<Clip> clips,
                       std::vector<Layer>& layers) const {
    const Box& box = boxes_[index];
    if (clips_content(box.style)) clips.push_back({shifted(box.padding_box(), shift), index});
    for (const int child : box.children) gather(child, shift, clips, layers);
  }

  /// Rule paint.z-index: CSS Transforms 1, §2.
  /// https://drafts.csswg.org/css-transforms-1/#transform-rendering
  [[nodiscard]] std::vector<Layer> sorted(std::vector<Layer> layers) const {
    const auto level = [&](const Layer& layer) { return boxes_[layer.box].style.z_index.value_or(0); };
    if (std::any_of(layers.begin(), layers.end(), level)) applied("paint.z-index");
    std::stable_sort(layers.begin(), layers.end(),
                     [&](const Layer& a, const Layer& b) { return level(a) < level(b); });
    return layers;
  }

  [[nodiscard]] std::vector<Layer> layers_of(int index) const {
    std::vector<Layer> layers;
    gather_children(index, {}, {}, layers);
    return sorted(std::move(layers));
  }

  /// `view` is that of the layer's stacking context.
  void paint_layer(const Layer& layer, View view) {
    const Box& box = boxes_[layer.box];
    if (box.is_singular || (box.is_hidden && !box.preserves_3d)) return;
    for (const Rect& rect : layer.clips) view = view.clipped_to(rect);
    view = view.through(Matrix4::translation(layer.shift));
    if (box.preserves_3d) return paint_context(layer.box, view);
    if (box.is_transformed) note_clipping(box.to_parent, box.border_box());
    paint_flat(layer.box, view.through(box.to_parent));
    if (const auto behind = step<shown_behind_viewer>(box.to_parent))
      paint_flat(layer.box, view.through(*behind));
  }

  /// `view` is the box's own.
  void paint_flat(int index, View view) {
    const Box& box = boxes_[index];
    for (const Rect& rect : clips_of(box)) view = view.clipped_to(rect);
    const bool is_group = sign(box.style.opacity - 1) < 0 || box.style.has_blend_mode;
    if (is_group) painter_.begin_group(box);
    painter_.paint_box(index, box, view);
    if (box.is_stacking_context && !box.children.empty()) {
      applied("paint.stacking-context");
      for (const Layer& layer : layers_of(index)) paint_layer(layer, view);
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
  /// The text gives a plane to each 3D transformed box of a context. Engines differ on the other boxes.
  static bool has_own_plane(const Box& box) {
    return box.is_3d_transformed || in_2012() || reading<Plane2dReading>() == Plane2dReading::own;
  }

  /// Rule context.establish: CSS Transforms 2, §4.1.2.
  /// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
  /// A plane holds its box and the descendants that have no plane of their own, in the order of CSS 2.1.
  void collect(int index, int plane, std::vector<Entry>& entries) const {
    if (const ComputedStyle& style = boxes_[index].style;
        !has_grouping_value(style) && (clips_content(style) || !clips_of(boxes_[index]).empty())) {
      note_undefined(
          "the texts do not say how a clip applies to a 3D rendering context that it does not flatten");
    }
    entries.push_back({index, std::nullopt, plane});
    for (const Layer& layer : layers_of(index)) {
      const Box& box = boxes_[layer.box];
      const bool participates = box.parent == index;
      if (box.is_singular) continue;
      const int own = has_own_plane(box) && (participates || !box.is_3d_transformed)
                          ? static_cast<int>(entries.size())
                          : plane;
      if (participates && box.preserves_3d) {
        collect(layer.box, own, entries);
      } else {
        entries.push_back({participates ? layer.box : index, layer, own});
      }
    }
  }

  /// Returns a rectangle that holds all that an entry paints, in its owner's coordinates.
  [[nodiscard]] Rect extent_of(const Entry& entry) const {
    const Box& owner = boxes_[entry.owner];
    const bool is_owner_alone = !entry.layer || (entry.layer->box == entry.owner &&
                                                 (owner.children.empty() || !owner.is_stacking_context));
    // What is flattened into a plane can reach anywhere on it. A larger extent only costs splits.
    constexpr int far = 1 << 20;
    return is_owner_alone ? owner.border_box() : Rect{-far, -far, 2 * far, 2 * far};
  }

  static std::vector<Intersection> intersections_of(const std::vector<Plane>& planes, const Plane& plane) {
    std::vector<Intersection> intersections;
    if (planes.size() > most_marked_planes) return intersections;
    for (const Plane& other : planes) {
      const Line line = line_of_intersection(other.equation, plane.matrix);
      if (&other == &plane || are_truly_zero(line)) continue;
      const Real norm = length(Vector3{other.equation[0], other.equation[1], other.equation[2]});
      const Sides here = sides_of(plane.extent, line);
      const Sides there = sides_of(other.extent, line_of_intersection(plane.equation, other.matrix));
      // In the 2012 draft, splitting is only a "should".
      intersections.push_back(
          {line / norm, in_front_of_viewer(plane.matrix),
           in_2012() && here.positive && here.negative && there.positive && there.negative});
    }
    return intersections;
  }

  /// Rules sort.depth, sort.intersection: CSS Transforms 2, §4.1.2.
  /// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
  /// `view` is that of the establishing box's parent.
  void paint_context(int root, const View& view) {
    // In step 1, the establishing box and each 3D transformed box of the context are rendered into planes.
    std::vector<Entry> all;
    collect(root, 0, all);
    std::stable_sort(all.begin(), all.end(),
                     [](const Entry& a, const Entry& b) { return a.plane < b.plane; });

    // In step 2, the planes are transformed by their accumulated matrices, and then intersected.
    std::vector<Entry> entries;
    std::vector<Plane> planes;
    for (const Entry& entry : all) {
      const Box& owner = boxes_[entry.owner];
      const bool is_blank = !entry.layer && !painter_.sees(owner);
      if (owner.is_hidden || is_blank || sign(determinant(owner.accumulated)) == 0) continue;
      note_clipping(owner.accumulated, owner.border_box());
      for (const auto& matrix :
           {std::optional(owner.accumulated), step<shown_behind_viewer>(owner.accumulated)}) {
        if (!matrix) continue;
        const Vector4 equation = equation_of_plane(*matrix);
        Polygon extent = clipped(Polygon::of(extent_of(entry)), in_front_of_viewer(*matrix));
        // A plane seen edge on covers nothing, and has no nearer side.
        if (extent.is_empty() || sign(equation[2]) == 0) continue;
        entries.push_back(entry);
        planes.push_back(
            {*matrix, std::move(extent), sign(equation[2]) > 0 ? equation : Vector4{} - equation});
      }
    }

    std::vector<View> views;
    for (const Plane& plane : planes) {
      views.push_back(view.through(plane.matrix));
      for (const Intersection& intersection : intersections_of(planes, plane))
        views.back().intersections.push_back(intersection);
    }
    for (const Fragment& fragment : step<split_and_sort>(planes)) {
      View piece = views[fragment.plane];
      piece.cuts.insert(piece.cuts.end(), fragment.cuts.begin(), fragment.cuts.end());
      paint_entry(entries[fragment.plane], std::move(piece));
    }
  }

  void paint_entry(const Entry& entry, View view) {
    if (!entry.layer) return painter_.paint_box(entry.owner, boxes_[entry.owner], view);
    if (entry.layer->box == entry.owner) return paint_flat(entry.owner, std::move(view));
    paint_layer(*entry.layer, std::move(view));
  }

  const std::vector<Box>& boxes_;
  Painter& painter_;
};

}  // namespace

View View::through(const Matrix4& matrix) const {
  View inner{flattened(to_canvas) * matrix, {}, {}, {}, textures};
  for (const Line& line : clips) inner.clips.push_back(pulled_back(line, matrix));
  for (const Line& line : cuts) inner.cuts.push_back(pulled_back(line, matrix));
  for (const Intersection& intersection : intersections)
    inner.intersections.push_back({pulled_back(intersection.line, matrix),
                                   pulled_back(intersection.weight, matrix), intersection.is_everywhere});
  if (!is_whole_pixel_shift(matrix)) {
    inner.textures.push_back(inner.to_canvas);
    const Line front = in_front_of_viewer(matrix);
    if (!(front[2] - 1).is_constant_zero() || !front[0].is_constant_zero() || !front[1].is_constant_zero())
      inner.horizons.push_back(front);
  }
  for (const Line& line : horizons) inner.horizons.push_back(pulled_back(line, matrix));
  return inner;
}

View View::clipped_to(const Rect& rect) const {
  View inner = *this;
  for (const Line& line : edges_of(rect)) inner.clips.push_back(line);
  return inner;
}

/// Rule clip.wholly-behind: CSS Transforms 2, §4.2.
/// https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes
/// Nothing that lies behind the viewer is shown.
std::optional<Matrix4> shown_behind_viewer(const Matrix4& /*matrix*/) { return std::nullopt; }

void paint_scene(const std::vector<Box>& boxes, Painter& painter) { Walk(boxes, painter).run(); }

}  // namespace plumbline
