#include "oracle/query/written.hpp"

#include "oracle/css/svg_attribute.hpp"
#include "oracle/element/readers.hpp"
#include "oracle/limits.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/query/outcome.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/svg_tree.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Runs some rules under the oracle's own readings, for a result that needs no certified digits.
template <typename Compute>
auto roughly(Compute compute) {
  return certify({.for_picture = true}, [&] {
    static const Settings settings;
    const Trace trace(settings);
    return compute();
  });
}

class ShapePlacer {
 public:
  double magnification;
  const std::function<bool(const SvgNode&)>& needs_bounding_box;
  std::vector<PlacedShape> shapes;

  /// `outer` takes the coordinates of the parent's content to the canvas.
  void place(const SvgBox& box, const Matrix4& outer) {
    if (is_invisible(box.transform)) return;
    const Matrix4 matrix = outer * box.transform.matrix;
    if (box.hides_back && shows_back(matrix)) return;
    PlacedShape& shape = shapes.emplace_back(PlacedShape{box.node});
    std::ranges::transform(matrix.entries, shape.to_canvas.begin(), &Real::approximate);
    const auto& m = shape.to_canvas;
    if (!box.is_container() || box.viewport)
      shape.outline =
          box.outline(magnification * std::max(std::hypot(m[0], m[1]), std::hypot(m[4], m[5])), Dots::kept);
    if (needs_bounding_box(*box.node)) {
      const auto [x, y, width, height] = box.bounding_box(false);
      shape.bounding_box = {x.approximate(), y.approximate(), width.approximate(), height.approximate()};
    }
    const Matrix4 inner = (box.preserves_3d ? matrix : flattened(matrix)) * box.viewport.value_or(Matrix4{}) *
                          box.perspective.value_or(Matrix4{});
    for (const SvgBox& child : box.children) place(child, inner);
  }
};

}  // namespace

bool is_valid_value(Property property, std::string_view value) {
  return roughly([&] {
    try {
      return parse_value(property, value).has_value();
    } catch (const NoValue&) {
      return true;
    }
  });
}

bool is_valid_svg_attribute(std::string_view value) {
  return roughly([&] { return parse_svg_attribute(value).has_value(); });
}

bool is_color(std::string_view value) {
  return roughly([&] {
    Tokens tokens(value);
    return Color::take(tokens, black) && tokens.at_end();
  });
}

bool can_draw(const std::string& name, const std::string& value, bool is_on_shape) {
  return roughly([&] {
    try {
      static_cast<void>(ComputedStyle::parse({{name, value}},
                                             is_on_shape ? Subject::scene_shape : Subject::scene_box,
                                             context_of({}).environment));
      return true;
    } catch (const std::runtime_error&) {
      return false;
    }
  });
}

std::optional<std::string> with_variables(std::string_view value, const Declarations& own,
                                          const Declarations& inherited) {
  return roughly([&] {
    const CustomProperties outer(inherited, nullptr);
    const CustomProperties inner(own, &outer);
    return substituted(value, {.custom_properties = &inner});
  });
}

std::optional<double> svg_length(std::string_view text, double whole, double font_size) {
  return roughly([&]() -> std::optional<double> {
    ComputedStyle style{context_of({}).environment};
    style.environment.font_size = Real::measured(font_size);
    Tokens tokens(text, Tokens::Syntax::presentation_attribute);
    try {
      const auto length = read_offset(tokens, style);
      if (!length || !tokens.at_end()) return std::nullopt;
      return used_value(*length, style.environment, Real::measured(whole)).approximate();
    } catch (const NoValue&) {
      return std::nullopt;
    }
  });
}

std::vector<PlacedShape> placed_shapes(const Query& query, double magnification,
                                       const std::function<bool(const SvgNode&)>& needs_bounding_box) {
  return roughly([&] {
    const SceneNode& root = query.scene->root;
    const Rect viewport = to_rect(root.rect);
    const Rect inner = root.view_box ? to_rect(*root.view_box) : viewport;
    ShapePlacer placer{magnification, needs_bounding_box};
    try {
      const ComputedStyle style{context_of(query).environment};
      for (const SvgBox& box : svg_tree(root.shapes, style, {inner.width, inner.height}))
        placer.place(box, viewport_transform(viewport, root.view_box, {}));
    } catch (const NoValue& gap) {
      throw QueryError(gap.what());
    }
    return std::move(placer.shapes);
  });
}

}  // namespace plumbline
