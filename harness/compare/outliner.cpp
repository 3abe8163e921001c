#include "harness/compare/outliner.hpp"

#include <fmt/format.h>

#include <numbers>
#include <unordered_map>

#include "cases/documents/matching.hpp"
#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "harness/compare/resources.hpp"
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

double stretch_of(const PlaneMatrix& m) { return std::max(std::hypot(m[0], m[1]), std::hypot(m[2], m[3])); }

PlaneMatrix matrix_of(const Mapping& to_canvas) {
  const Point zero = to_canvas({0, 0});
  const Point across = to_canvas({1, 0});
  const Point down = to_canvas({0, 1});
  return {across.x - zero.x, across.y - zero.y, down.x - zero.x, down.y - zero.y, zero.x, zero.y};
}

/// This is an element as it is drawn, with all that its ancestors make of it.
struct Placed {
  const Drawn* drawn;
  Placed* parent;
  Mapping to_canvas;
  PlaneMatrix matrix{};
  /// A minifier may fold a transform into the numbers of any space from here up to the outermost viewBox.
  /// This is the largest of their units.
  double stretch = 0;
  double opacity = 1;
  std::vector<std::shared_ptr<const Fact>> facts;
  bool shows = false;

  /// Returns the value of an inherited property, or null if nothing sets it.
  [[nodiscard]] const std::string* inherited(std::string_view name) const {
    const MarkupElement* element = drawn->element;
    for (const Placed* each = this; element != nullptr;) {
      const std::string* value = own_value_of(*element, name);
      if (value != nullptr && *value != "inherit") return value;
      each = each != nullptr ? each->parent : nullptr;
      element = each != nullptr ? each->drawn->element : element->parent;
    }
    return nullptr;
  }
};

class Outliner {
 public:
  Outliner(SvgDrawer& drawer, int digits, const std::array<double, 2>& size)
      : drawer_(drawer),
        finder_(drawer),
        unit_(std::pow(10.0, -digits)),
        diagonal_(std::hypot(size[0], size[1])) {}

  /// `outer` takes the space that `top` is in to the canvas, and one unit of a space above it is `stretch`
  /// px.
  std::vector<Outline> outlines_of(const Drawn& top, const std::array<double, 2>& viewport,
                                   const Mapping& outer, double stretch) {
    Scene scene{.root = {.rect = to_decimals({0, 0, viewport[0], viewport[1]})}};
    std::unordered_map<const SvgNode*, Placed> places;
    copy(top, scene.root.shapes.emplace_back(), nullptr, places);
    std::vector<PlacedShape> shapes;
    try {
      // The scene stays where it is, so that its nodes keep their addresses.
      shapes = placed_shapes({.op = Op::scene, .scene = {&scene, [](const Scene*) {}}},
                             closeness * stretch_of(matrix_of(outer)),
                             [&](const SvgNode& node) { return !places.at(&node).drawn->resources.empty(); });
    } catch (const QueryError& error) {
      throw DocumentError(top.line, error.what());
    }
    std::vector<Outline> outlines;
    std::vector<std::pair<std::size_t, const Placed*>> viewports;
    for (const PlacedShape& shape : shapes) {
      Placed& placed = places.at(shape.node);
      placed.to_canvas = [&outer, own = mapping_of(shape.to_canvas)](const Point& point) {
        return outer(own(point));
      };
      placed.matrix = matrix_of(placed.to_canvas);
      placed.stretch =
          std::max(stretch_of(placed.matrix), placed.parent != nullptr ? placed.parent->stretch : stretch);
      add_facts(placed, shape, placed.parent != nullptr ? placed.parent->matrix : matrix_of(outer));
      std::size_t index = outlines.size();
      add_shape(placed, shape, outlines);
      for (; index < outlines.size(); ++index) {
        if (outlines[index].role == Outline::Role::viewport) {
          viewports.emplace_back(index, &placed);
        } else if (!shows_nothing(outlines[index])) {
          for (Placed* each = &placed; each != nullptr && !std::exchange(each->shows, true);
               each = each->parent)
            drawn_.insert(each->drawn->element);
        }
      }
    }
    // A viewport matters only by what it clips, so one in which nothing shows loses its outline.
    for (const auto& [index, placed] : viewports) {
      if (!placed->shows) outlines[index].points.clear();
    }
    std::erase_if(outlines, [](const Outline& each) { return each.points.empty(); });
    return outlines;
  }

  [[nodiscard]] std::vector<Fact> other_facts() const {
    std::vector<Fact> facts = finder_.facts_beside(drawn_);
    for (Fact& each : facts) each.tolerance = unit_;
    return facts;
  }

 private:
  /// What the oracle cannot work out is left to the facts.
  static void copy(const Drawn& drawn, SvgNode& node, Placed* parent,
                   std::unordered_map<const SvgNode*, Placed>& places) {
    node = drawn.node;
    std::erase_if(node.style, [](const auto& each) {
      return property_named(each.first) && !can_draw(each.first, each.second, true);
    });
    Placed& placed = places.emplace(&node, Placed{&drawn, parent}).first->second;
    node.children.resize(drawn.children.size());
    for (std::size_t index = 0; index < drawn.children.size(); ++index)
      copy(drawn.children[index], node.children[index], &placed, places);
  }

  void add_facts(Placed& placed, const PlacedShape& shape, const PlaneMatrix& outer) {
    const Drawn& drawn = *placed.drawn;
    const MarkupElement& element = *drawn.element;
    if (placed.parent != nullptr)
      std::tie(placed.facts, placed.opacity) = std::pair(placed.parent->facts, placed.parent->opacity);
    const auto add = [&](Fact fact, std::vector<PlaneMatrix> spaces) {
      if (fact.text.empty()) return;
      fact.spaces = std::move(spaces);
      placed.facts.push_back(std::make_shared<Fact>(std::move(fact)));
    };
    // The root may be here twice, for its transform and for its viewBox.
    if (placed.parent == nullptr || placed.parent->drawn->element != &element) {
      for (auto& [fact, needs_space] : finder_.animations_of(element)) {
        fact.tolerance = unit_;
        add(std::move(fact), needs_space ? std::vector{outer, placed.matrix} : std::vector<PlaneMatrix>{});
      }
      add({"CSS that the drawing does not show", finder_.style_of(element), element.line},
          {outer, placed.matrix});
    }
    if (const std::string* opacity = find_declaration(drawn.node.style, "opacity"))
      placed.opacity *= std::stod(*opacity);
    if (element.name == "symbol" && placed.parent->drawn->element->name != "use")
      add({"id", element.attribute("id"), element.line, 0}, {});
    if (element.name == "text" || element.name == "image" ||
        (element.name == "use" && !drawn.is_container())) {
      const auto find = [&](std::string_view name) { return placed.inherited(name); };
      add({"placing",
           finder_.attributes_of(element) +
               (element.name == "text" ? FactFinder::inherited_of("text", find) : ""),
           element.line, unit_},
          {placed.matrix});
    }
    for (const auto& [property, resource] : drawn.resources)
      placed.facts.push_back(fact_of_resource(placed, shape, property, *resource));
    std::ranges::stable_sort(placed.facts, {}, &Fact::what);
  }

  /// A resource lives in the space of the element that uses it, so folding a transform into that element's
  /// path moves it.
  std::shared_ptr<const Fact> fact_of_resource(const Placed& user, const PlacedShape& shape,
                                               std::string_view property, const MarkupElement& resource) {
    constexpr std::size_t deepest = 8;
    const bool is_in_box = has_content_in_box(resource, drawer_.document);
    const std::array<double, 4> box = is_in_box ? shape.bounding_box : std::array<double, 4>{0, 0, 1, 1};
    const std::string placing =
        resource.name == "marker"
            ? vertices_in_words(shape, property) +
                  (user.inherited("stroke-width") != nullptr ? *user.inherited("stroke-width") : "1")
            : "";
    std::shared_ptr<const Fact>& known =
        resources_[{&resource, std::string(property) + placing, user.matrix, box}];
    if (known) return known;
    Fact fact{std::string(property),
              fmt::format("{} {}{}", resource.name, finder_.attributes_of(resource), placing), resource.line,
              5 * unit_};
    if (resource.name != "clipPath" && !resource.name.ends_with("Gradient")) fact.spaces = {user.matrix};
    if (std::ranges::count(in_use_, &resource) > 0 || resource.name == "filter")
      return std::make_shared<Fact>(std::move(fact));
    if (in_use_.size() > deepest)
      throw DocumentError(resource.line,
                          fmt::format("resources refer to each other past the limit of {} levels", deepest));
    const SvgScale scale = is_in_box ? SvgScale{{1, 1}} : user.drawn->scale;
    in_use_.push_back(&resource);
    fact.outlines = outlines_of(
        content_of_resource(resource, drawer_, scale), scale.viewport,
        [&](const Point& point) {
          return user.to_canvas({box[0] + box[2] * point.x, box[1] + box[3] * point.y});
        },
        user.stretch);
    in_use_.pop_back();
    return known = std::make_shared<Fact>(std::move(fact));
  }

  void emit(Outline outline, const Polyline& polyline, bool is_closed, const Placed& placed,
            std::vector<Outline>& outlines) {
    if ((points_ += polyline.vertices.size()) > most_points)
      throw DocumentError(outline.line,
                          fmt::format("the outlines are past the limit of {} points", most_points));
    outline.bounds = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    double reach = 0;
    for (const auto& [own, is_corner] : polyline.vertices) {
      const auto [x, y] = outline.points.emplace_back(placed.to_canvas(own));
      const auto [left, top, right, bottom] = outline.bounds;
      outline.bounds = {std::min(left, x), std::min(top, y), std::max(right, x), std::max(bottom, y)};
      reach = std::max(reach, std::hypot(x - outline.matrix[4], y - outline.matrix[5]));
    }
    if (is_closed || outline.points.size() == 1) outline.points.push_back(outline.points.front());
    // An arc that is nearly half an ellipse has a centre that the least change of its ends moves far.
    const double rounding = unit_ * placed.stretch;
    double bulge = 0;
    for (const auto& [radius, rise] : polyline.arcs) {
      const double scale = stretch_of(outline.matrix);
      bulge = std::max(bulge,
                       std::sqrt(std::pow(scale * rise, 2) + 3 * scale * radius * rounding) - scale * rise);
    }
    // A point is the sum of a few rounded numbers, and the rounding of a matrix grows with the distance from
    // its origin. But what moves a shape by more than a share of the canvas is damage, whatever its cause.
    const double share = unit_ * diagonal_;
    outline.tolerance = 2 * flattening_error +
                        std::min(5 * rounding + unit_ * std::min(reach, diagonal_) / 2, 2 * share) +
                        std::min(bulge, 5 * share);
    outlines.push_back(std::move(outline));
  }

  /// The lengths of dashes are those on the canvas.
  [[nodiscard]] std::string dashes_of(const Placed& placed) const {
    const std::string* dashes = placed.inherited("stroke-dasharray");
    if (dashes == nullptr || *dashes == "none") return "";
    const std::string* offset = placed.inherited("stroke-dashoffset");
    const std::string lengths = *dashes + " " + (offset != nullptr ? *offset : "0");
    std::string text = placed.drawn->element->attribute("pathLength");
    for (const std::string_view word : words_in(lengths, ",")) {
      const auto length = placed.drawn->scale.length("stroke", word);
      text += length ? fmt::format(" {:.8g}", *length * stretch_of(placed.matrix)) : " " + std::string(word);
    }
    return text;
  }

  void add_shape(const Placed& placed, const PlacedShape& shape, std::vector<Outline>& outlines) {
    using enum Outline::Role;
    const Drawn& drawn = *placed.drawn;
    const SvgNode& node = drawn.node;
    const MarkupElement& element = *drawn.element;
    const auto find = [&](std::string_view name) { return placed.inherited(name); };
    const auto as = [&](Outline::Role role, const std::string& paint) {
      Outline outline{.role = role,
                      .paint = paint,
                      .facts = placed.facts,
                      .element = &element,
                      .line = drawn.line,
                      .matrix = placed.matrix};
      if (placed.opacity < 1 && role != viewport)
        outline.facts.push_back(std::make_shared<Fact>(
            Fact{"opacity", fmt::format("{}", placed.opacity), element.line, 5 * unit_}));
      return outline;
    };
    if (!drawn.is_container() && (element.name == "text" || element.name == "image" ||
                                  element.name == "foreignObject" || element.name == "use")) {
      const auto& [x, y, width, height] = node.shape.rect;
      const std::string* color = element.name == "text" ? find("fill") : nullptr;
      const std::string paint = color != nullptr
                                    ? drawer_.color_of(*color, "1")
                                          .value_or(color->starts_with("url(") ? "a server" : tidied(*color))
                                    : "#000000";
      return emit(as(stand_in, element.name == "use"    ? element.attribute("href")
                               : element.name == "text" ? paint
                                                        : ""),
                  frame_of(x.to_double(), y.to_double(), width.to_double(), height.to_double()), false,
                  placed, outlines);
    }
    if (drawn.is_container()) {
      const std::string* overflow = own_value_of(element, "overflow");
      const bool clips =
          &element != &drawer_.document.root &&
          (overflow == nullptr || (tidied(*overflow) != "visible" && tidied(*overflow) != "auto"));
      for (const Polyline& polyline : clips ? shape.outline : std::vector<Polyline>{})
        emit(as(viewport, ""), polyline, true, placed, outlines);
      return;
    }
    Outline filled = as(fill, node.color + FactFinder::inherited_of("fill", find));
    filled.has_direction = shape.outline.size() > 1 && filled.paint == node.color;
    Outline stroked = as(stroke, node.stroke + FactFinder::inherited_of("stroke", find));
    stroked.has_caps = stroked.paint.find("linecap") != std::string::npos;
    std::string dashes = dashes_of(placed);
    stroked.has_direction = !dashes.empty();
    if (!dashes.empty())
      stroked.facts.push_back(std::make_shared<Fact>(
          Fact{"pattern of dashes", std::move(dashes), element.line, 5 * unit_ * placed.stretch}));
    const PlaneMatrix m =
        find_declaration(node.style, "vector-effect") != nullptr ? PlaneMatrix{1, 0, 0, 1} : placed.matrix;
    for (std::size_t index = 0; index < stroked.pen.size(); ++index) {
      const double angle = std::numbers::pi * static_cast<double>(index) / stroked.pen.size();
      stroked.pen[index] = node.shape.stroke_width.to_double() / 2 *
                           std::hypot(m[0] * std::cos(angle) + m[1] * std::sin(angle),
                                      m[2] * std::cos(angle) + m[3] * std::sin(angle));
    }
    const bool has_markers = std::ranges::any_of(
        drawn.resources, [](const auto& each) { return each.first.starts_with("marker"); });
    for (const Polyline& polyline :
         split_at_returns(shape.outline, 2 * unit_ * placed.stretch / stretch_of(placed.matrix))) {
      if (!node.color.empty()) emit(filled, polyline, true, placed, outlines);
      if (!node.stroke.empty()) emit(stroked, polyline, polyline.is_closed, placed, outlines);
      if (has_markers) emit(as(stand_in, ""), polyline, polyline.is_closed, placed, outlines);
    }
  }

  SvgDrawer& drawer_;
  FactFinder finder_;
  double unit_;
  double diagonal_;
  std::size_t points_ = 0;
  /// These elements show something.
  std::set<const MarkupElement*> drawn_;
  /// These resources are being outlined, outermost first.
  std::vector<const MarkupElement*> in_use_;
  /// Many elements use one clip in one space.
  std::map<std::tuple<const MarkupElement*, std::string, PlaneMatrix, std::array<double, 4>>,
           std::shared_ptr<const Fact>>
      resources_;
};

}  // namespace

Outlines outlines_of(SvgDrawer& drawer, const std::array<double, 2>& size, int digits) {
  const DecimalRect inner = view_box_of(drawer.document.root).value_or(to_decimals({0, 0, size[0], size[1]}));
  const bool has_area = !inner[2].is_zero() && !inner[3].is_zero();
  // A scene has no use for what the root does to the whole picture, so the drawing leaves that out.
  Drawn whole = drawer.whole_file(size);
  const MarkupElement& root = drawer.document.root;
  const auto value_of = [&](std::string_view name) {
    return own_value_of(root, name) != nullptr ? tidied(*own_value_of(root, name)) : "";
  };
  for (const std::string_view name : {"clip-path", "mask", "filter"}) {
    if (const MarkupElement* resource = drawer.document.element_at(value_of(name)))
      whole.resources[name] = resource;
  }
  whole.node.style.emplace_back(
      "opacity", to_decimal(std::clamp(svg_length(value_of("opacity"), 1, 0).value_or(1), 0.0, 1.0)).plain());
  if (value_of("display") == "none") whole.children.clear();
  Outliner outliner(drawer, digits, size);
  return {outliner.outlines_of(
              whole, size, [](const Point& point) { return point; },
              has_area ? std::max(size[0] / inner[2].to_double(), size[1] / inner[3].to_double()) : 0),
          outliner.other_facts()};
}

}  // namespace plumbline
