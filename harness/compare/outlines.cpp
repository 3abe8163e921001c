#include "harness/compare/outlines.hpp"

#include <fmt/format.h>

#include <numbers>
#include <unordered_map>

#include "cases/documents/svg_scene.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

/// Curves are followed as for a picture this many times the size, and so to within `flattening_error` px.
constexpr double closeness = 20;
constexpr double flattening_error = 0.05 / closeness;
constexpr std::size_t most_points = 20'000'000;

using Mapping = std::function<Point(const Point&)>;

Mapping mapping_of(const std::array<double, 16>& m) {
  return [m](const Point& point) {
    // What lies behind the viewer lands far away, and in the same place for the same matrix.
    const double w = std::max(m[3] * point.x + m[7] * point.y + m[15], 1e-3);
    return Point{(m[0] * point.x + m[4] * point.y + m[12]) / w,
                 (m[1] * point.x + m[5] * point.y + m[13]) / w};
  };
}

/// Three corners of a rectangle, with a short last side, show every way in which it can be turned or
/// mirrored.
Polyline frame_of(double x, double y, double width, double height) {
  return {{{{x + width, y}}, {{x, y}}, {{x, y + height}}, {{x + width / 3, y + height}}}};
}

/// A minifier may write a line that ends within `reach` of its subpath's start as `z`, which starts another
/// subpath.
std::vector<Polyline> split_at_returns(const std::vector<Polyline>& subpaths, double reach) {
  std::vector<Polyline> loops;
  for (const auto& [vertices, is_closed, arcs] : subpaths) {
    const auto is_at_start = [start = vertices.front().point, reach](const Polyline::Vertex& each) {
      return each.is_corner && std::hypot(each.point.x - start.x, each.point.y - start.y) <= reach;
    };
    for (auto first = vertices.begin(); first != vertices.end();) {
      const auto back =
          std::find_if(std::find_if_not(first, vertices.end(), is_at_start), vertices.end(), is_at_start);
      const bool goes_on = !std::all_of(back, vertices.end(), is_at_start);
      loops.push_back({{first, goes_on ? back + 1 : vertices.end()}, is_closed, arcs});
      first = goes_on ? back : vertices.end();
    }
  }
  return loops;
}

bool is_in_units_of_user(const MarkupElement& resource, const SvgDocument& document) {
  const bool is_gradient = resource.name.ends_with("Gradient");
  const auto units = [&](std::string_view name) {
    for (const MarkupElement* each : document.with_templates(resource)) {
      if (each->find(name) != nullptr) return each->attribute(name);
    }
    return std::string(is_gradient || name == "patternUnits" ? "objectBoundingBox" : "userSpaceOnUse");
  };
  return units(is_gradient               ? "gradientUnits"
               : resource.name == "mask" ? "maskContentUnits"
                                         : resource.name + "Units") != "objectBoundingBox";
}

class Outliner {
 public:
  std::vector<Outline> outlines;

  Outliner(SvgDrawer& drawer, int digits) : drawer_(drawer), unit_(std::pow(10.0, -digits)) {}

  /// `outer` takes the space that `top` is in to the canvas.
  void add(const Drawn& top, const std::array<double, 2>& viewport, const Mapping& outer,
           const Outline* user = nullptr) {
    Scene scene{.root = {.rect = to_decimals({0, 0, viewport[0], viewport[1]})}};
    std::unordered_map<const SvgNode*, Origin> origins;
    scene.root.shapes.resize(1);
    copy(top, scene.root.shapes.front(), nullptr, origins);
    std::vector<PlacedShape> shapes;
    try {
      // The scene stays where it is, so that its nodes keep their addresses.
      shapes =
          placed_shapes({.op = Op::scene, .scene = {&scene, [](const Scene*) {}}},
                        closeness * (user != nullptr ? stretch_of(user->matrix) : 1),
                        [&](const SvgNode& node) { return !origins.at(&node).drawn->resources.empty(); });
    } catch (const QueryError& error) {
      throw QueryError(fmt::format("{}: {}", top.line, error.what()));
    }
    std::vector<std::pair<std::size_t, const Origin*>> viewports;
    for (const PlacedShape& shape : shapes) {
      Origin& origin = origins.at(shape.node);
      const Mapping to_canvas = [&, own = mapping_of(shape.to_canvas)](const Point& point) {
        return outer(own(point));
      };
      const Point zero = to_canvas({0, 0});
      const Point across = to_canvas({1, 0});
      const Point down = to_canvas({0, 1});
      Outline model{
          .element = origin.drawn->element,
          .line = origin.drawn->line,
          .matrix = {across.x - zero.x, across.y - zero.y, down.x - zero.x, down.y - zero.y, zero.x, zero.y}};
      // A minifier may fold a transform into the numbers of any space from here up to the outermost viewBox.
      origin.stretch = std::max({stretch_of(model.matrix),
                                 origin.parent != nullptr ? origins.at(origin.parent).stretch : 0,
                                 user != nullptr ? user->tolerance : root_stretch_});
      if (user != nullptr) std::tie(model.element, model.line) = std::pair(top.element, top.line);
      if (user == nullptr) add_resources(*origin.drawn, shape, to_canvas, model, origin.stretch);
      std::size_t index = outlines.size();
      add_shape(*origin.drawn, shape, to_canvas, model, origin.stretch, user != nullptr);
      for (; index < outlines.size(); ++index) {
        if (outlines[index].role == Outline::Role::viewport) {
          viewports.emplace_back(index, &origin);
        } else if (!shows_nothing(outlines[index])) {
          for (const SvgNode* each = shape.node;
               each != nullptr && !std::exchange(origins.at(each).shows, true);)
            each = origins.at(each).parent;
        }
      }
    }
    // A viewport matters only by what it clips, so one in which nothing shows loses its outline.
    for (const auto& [index, origin] : viewports) {
      if (!origin->shows) outlines[index].points.clear();
    }
  }

  void set_root_stretch(double stretch) { root_stretch_ = stretch; }

 private:
  struct Origin {
    const Drawn* drawn;
    const SvgNode* parent;
    double stretch = 0;
    bool shows = false;
  };

  static double stretch_of(const std::array<double, 6>& m) {
    return std::max(std::hypot(m[0], m[1]), std::hypot(m[2], m[3]));
  }

  static void copy(const Drawn& drawn, SvgNode& node, const SvgNode* parent,
                   std::unordered_map<const SvgNode*, Origin>& origins) {
    node = drawn.node;
    origins.emplace(&node, Origin{&drawn, parent});
    node.children.resize(drawn.children.size());
    for (std::size_t index = 0; index < drawn.children.size(); ++index)
      copy(drawn.children[index], node.children[index], &node, origins);
  }

  void emit(Outline outline, const Polyline& polyline, bool is_closed, const Mapping& to_canvas,
            double stretch) {
    if ((points_ += polyline.vertices.size()) > most_points)
      throw QueryError(
          fmt::format("{}: the outlines are past the limit of {} points", outline.line, most_points));
    outline.bounds = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    double reach = 0;
    for (const auto& [own, is_corner] : polyline.vertices) {
      const auto [x, y] = outline.points.emplace_back(to_canvas(own));
      const auto [left, top, right, bottom] = outline.bounds;
      outline.bounds = {std::min(left, x), std::min(top, y), std::max(right, x), std::max(bottom, y)};
      reach = std::max(reach, std::hypot(x - outline.matrix[4], y - outline.matrix[5]));
    }
    if (is_closed) outline.points.push_back(outline.points.front());
    // A point is the sum of a few rounded numbers, and the rounding of a matrix grows with the distance from
    // its origin.
    const double rounding = unit_ * stretch;
    outline.tolerance = 2 * flattening_error + 5 * rounding + unit_ * reach / 2;
    // An arc that is nearly half an ellipse has a centre that the least change of its ends moves far.
    double bulge = 0;
    for (const auto& [radius, rise] : polyline.arcs) {
      const double scale = stretch_of(outline.matrix);
      bulge = std::max(bulge,
                       std::sqrt(std::pow(scale * rise, 2) + 3 * scale * radius * rounding) - scale * rise);
    }
    outline.tolerance += bulge;
    outlines.push_back(std::move(outline));
  }

  void add_shape(const Drawn& drawn, const PlacedShape& shape, const Mapping& to_canvas, Outline model,
                 double stretch, bool is_resource) {
    using enum Outline::Role;
    const SvgNode& node = drawn.node;
    const auto as = [&](Outline::Role role, const std::string& paint) {
      model.role = is_resource ? resource : role;
      model.paint = paint;
      return model;
    };
    const std::string& name = drawn.element->name;
    if (!drawn.is_container() &&
        (name == "text" || name == "image" || name == "foreignObject" || name == "use")) {
      const auto& [x, y, width, height] = node.shape.rect;
      return emit(as(stand_in, name == "use" ? drawn.element->attribute("href") : ""),
                  frame_of(x.to_double(), y.to_double(), width.to_double(), height.to_double()), false,
                  to_canvas, stretch);
    }
    for (const Polyline& polyline :
         split_at_returns(shape.outline, 2 * unit_ * stretch / stretch_of(model.matrix))) {
      model.pen = {};
      if (drawn.is_container() && drawn.element != &drawer_.document.root)
        emit(as(viewport, ""), polyline, true, to_canvas, stretch);
      if (!node.color.empty()) emit(as(fill, node.color), polyline, true, to_canvas, stretch);
      if (node.stroke.empty()) continue;
      const auto m = find_declaration(node.style, "vector-effect") != nullptr
                         ? std::array<double, 6>{1, 0, 0, 1}
                         : model.matrix;
      for (std::size_t index = 0; index < model.pen.size(); ++index) {
        const double angle = std::numbers::pi * static_cast<double>(index) / model.pen.size();
        model.pen[index] = node.shape.stroke_width.to_double() / 2 *
                           std::hypot(m[0] * std::cos(angle) + m[1] * std::sin(angle),
                                      m[2] * std::cos(angle) + m[3] * std::sin(angle));
      }
      emit(as(stroke, node.stroke), polyline, polyline.is_closed, to_canvas, stretch);
    }
  }

  /// A resource lives in the space of the element that uses it, so folding a transform into that element's
  /// path moves it.
  void add_resources(const Drawn& drawn, const PlacedShape& shape, const Mapping& to_canvas, Outline model,
                     double stretch) {
    const auto [x, y, width, height] = shape.bounding_box;
    model.tolerance = stretch;
    for (const auto& [property, resource] : drawn.resources) {
      if (resource->name == "marker" || resource->name == "filter") {
        // Only the scale and the direction of the user space matter to these, and only the scale to a
        // marker's size.
        model.role = Outline::Role::resource;
        const Point centre{x + width / 2, y + height / 2};
        const Point start = to_canvas(centre);
        const Mapping at_centre = [&](const Point& point) {
          return to_canvas({point.x + centre.x, point.y + centre.y});
        };
        const double scale = stretch_of(model.matrix);
        const Mapping scaled = [&](const Point& point) {
          return Point{start.x + scale * point.x, start.y + scale * point.y};
        };
        const bool follows_stroke =
            resource->name == "marker" && resource->attribute("markerUnits") != "userSpaceOnUse";
        if (!follows_stroke)
          emit(model, frame_of(0, 0, 10, 10), false, resource->name == "filter" ? at_centre : scaled,
               stretch);
        continue;
      }
      const bool is_in_box = !is_in_units_of_user(*resource, drawer_.document);
      const Mapping in_box = [&, x = x, y = y, width = width, height = height](const Point& point) {
        return to_canvas({x + width * point.x, y + height * point.y});
      };
      Outline user = model;
      for (std::size_t index = 0; index < 4 && is_in_box; ++index)
        user.matrix[index] *= index < 2 ? width : height;
      const SvgScale scale = is_in_box ? SvgScale{{1, 1}} : drawn.scale;
      add(content_of(*resource, scale), scale.viewport, is_in_box ? in_box : to_canvas, &user);
    }
  }

  /// A gradient and a pattern get a frame that shows their own coordinates.
  Drawn content_of(const MarkupElement& resource, const SvgScale& scale) {
    const std::vector<const MarkupElement*> chain = drawer_.document.with_templates(resource);
    const auto holder_of = [&](std::string_view name) -> const MarkupElement& {
      const auto found = std::ranges::find_if(chain, [&](const MarkupElement* each) {
        return name.empty() ? !each->children.empty() : each->find(name) != nullptr;
      });
      return found != chain.end() ? **found : resource;
    };
    Drawn content = drawer_.content_of(holder_of(""), scale);
    content.element = &resource;
    content.line = resource.line;
    const std::string_view attribute = transform_attribute_of(resource);
    content.node =
        drawer_.transforms_of(resource.find(attribute) != nullptr ? resource : holder_of(attribute));
    if (resource.name == "mask") content.node = {{.element = ShapeElement::g}};
    if (resource.name == "mask" || resource.name == "clipPath") return content;
    const auto at = [&](std::string_view name, std::string_view otherwise = "0") {
      return scale.length(holder_of(name), name, otherwise);
    };
    std::array<double, 4> axis{at("x1"), at("y1"), at("x2", "100%") - at("x1"), at("y2") - at("y1")};
    if (resource.name == "radialGradient") axis = {at("cx", "50%"), at("cy", "50%"), at("r", "50%"), 0};
    const auto [x, y, across, down] = axis;
    const std::string data =
        resource.name == "pattern"
            ? fmt::format("M{} {}v{}h{}", at("x"), at("y"), at("height"), at("width"))
            : fmt::format("M{} {}L{} {}l{} {}", x + across, y + down, x, y, -down / 2, across / 2);
    content.children.push_back(
        {&resource, resource.line, {{.element = ShapeElement::path, .path = data}, {}, "#000000"}, scale});
    return content;
  }

  SvgDrawer& drawer_;
  double unit_;
  double root_stretch_ = 0;
  std::size_t points_ = 0;
};

double distance_to_segment(const Point& point, const Point& from, const Point& to) {
  const double x = to.x - from.x;
  const double y = to.y - from.y;
  const double along = ((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y);
  const double share = along > 0 ? std::min(along, 1.0) : 0;
  const double across = point.x - from.x - share * x;
  const double down = point.y - from.y - share * y;
  return std::sqrt(across * across + down * down);
}

/// This is the directed Hausdorff distance, from each vertex and the middle of each side. The search for the
/// nearest side starts where the last one ended, and stops at any that is nearer than the farthest so far. So
/// it takes linear time for outlines that are alike.
double farthest_from(const std::vector<Point>& points, const std::vector<Point>& other, double farthest) {
  const std::size_t sides = other.size() - 1;
  std::size_t last = 0;
  for (std::size_t half = 0; half + 1 < 2 * points.size(); ++half) {
    const Point& from = points[half / 2];
    const Point& to = points[(half + 1) / 2];
    const Point point{(from.x + to.x) / 2, (from.y + to.y) / 2};
    double nearest = HUGE_VAL;
    for (std::size_t step = 0, start = last; step < sides && nearest > farthest; ++step) {
      const std::size_t side = (step % 2 == 1 ? start + (step + 1) / 2 : start + sides - step / 2) % sides;
      const double distance = distance_to_segment(point, other[side], other[side + 1]);
      if (distance < nearest) std::tie(nearest, last) = std::pair(distance, side);
    }
    farthest = std::max(farthest, nearest);
  }
  return farthest;
}

}  // namespace

bool shows_nothing(const Outline& outline) {
  if (outline.role == Outline::Role::stroke && std::ranges::max(outline.pen) > 0)
    return std::max(outline.bounds[2] - outline.bounds[0], outline.bounds[3] - outline.bounds[1]) <=
           outline.tolerance;
  const std::vector<Point>& points = outline.points;
  double area = 0;
  double length = 0;
  for (std::size_t index = 1; index < points.size(); ++index) {
    const Point from{points[index - 1].x - points[0].x, points[index - 1].y - points[0].y};
    const Point to{points[index].x - points[0].x, points[index].y - points[0].y};
    area += std::abs(from.x * to.y - from.y * to.x) / 2;
    length += std::hypot(to.x - from.x, to.y - from.y);
  }
  return outline.role != Outline::Role::stand_in && area <= outline.tolerance * length / 2;
}

std::vector<Outline> outlines_of(SvgDrawer& drawer, const std::array<double, 2>& size, int digits) {
  const Drawn whole = drawer.whole_file(size);
  const DecimalRect inner = view_box_of(drawer.document.root).value_or(to_decimals({0, 0, size[0], size[1]}));
  Outliner outliner(drawer, digits);
  if (!inner[2].is_zero() && !inner[3].is_zero())
    outliner.set_root_stretch(std::max(size[0] / inner[2].to_double(), size[1] / inner[3].to_double()));
  outliner.add(whole, size, [](const Point& point) { return point; });
  std::erase_if(outliner.outlines, [](const Outline& each) { return each.points.empty(); });
  return std::move(outliner.outlines);
}

double distance_between(const Outline& a, const Outline& b, double least) {
  for (std::size_t index = 0; index < a.pen.size(); ++index)
    least = std::max(least, std::abs(a.pen[index] - b.pen[index]));
  return farthest_from(b.points, a.points, farthest_from(a.points, b.points, least));
}

}  // namespace plumbline
