#include "cases/io/scenes.hpp"

#include <fmt/format.h>

#include "cases/io/fields.hpp"
#include "cases/io/queries.hpp"
#include "oracle/css/color.hpp"

namespace plumbline {
namespace {

using namespace fields;

/// A scene's values go into style sheets, where each must stay one declaration.
void require_self_contained(const Json& member) {
  const std::string& value = member.text();
  int depth = 0;
  for (std::size_t at = 0; at < value.size() && depth >= 0; ++at)
    depth += value[at] == '(' ? 1 : value[at] == ')' ? -1 : 0;
  if (depth != 0 || value.find_first_of(";{}[]<>&!\\\"':") != std::string::npos ||
      value.find("/*") != std::string::npos) {
    refuse(member, "one whole value, with no comment, escape or quote");
  }
}

Declarations self_contained(const Json& member) {
  for (const Json& value : member.items()) require_self_contained(value);
  return declarations(member);
}

Declarations read_svg_style(const Json& member) {
  Declarations style = self_contained(member);
  for (const auto& declaration : style) {
    constexpr auto known = std::to_array<std::string_view>(
        {"transform", "transform-origin", "transform-box", "translate", "rotate", "scale"});
    if (std::find(known.begin(), known.end(), declaration.first) == known.end()) {
      throw QueryError("the oracle cannot draw the property '" + declaration.first + "' on an SVG element");
    }
  }
  return style;
}

std::string color(const Json& member) {
  std::string value = optional_text(member).value_or("");
  static_cast<void>(Color::parse(value));
  return value;
}

const Json& list(const Json& member) {
  if (!member.is_null() && !member.is_array()) refuse(member, "an array");
  return member;
}

SvgResource read_resource(const Json& json, bool has_size) {
  return {decimals<4>(required(json, "rect"), 2),
          has_size ? decimals<2>(required(json, "size"), 0) : DecimalPair{},
          optional_text(json["transform"]).value_or(""), read_svg_style(json["style"])};
}

SvgGradient read_gradient(const Json& json) {
  const Json& colors = required(json, "colors");
  if (colors.size() != 2) refuse(colors, "two colours");
  return {json["radial"].is_true(),
          decimals<2>(required(json, "from")),
          decimals<2>(required(json, "to")),
          {color(colors.at(0)), color(colors.at(1))},
          optional_text(json["transform"]).value_or("")};
}

class SceneReader {
 public:
  SceneNode node(const Json& json, int depth) {
    count(depth);
    SceneNode result{optional_text(json["name"]).value_or(""), decimals<4>(required(json, "rect"), 2),
                     color(json["color"]), self_contained(json["style"])};
    if (json.has("scroll")) result.scroll = decimals<2>(json["scroll"], 0);
    if (const Json& animation = json["animation"]; !animation.is_null()) {
      for (const Json& value : animation.items()) require_self_contained(value);
      result.animation = read_animation(animation);
      result.animated_property = require_property(optional_text(animation["property"]).value_or("transform"));
      result.is_running = animation["running"].is_true();
    }
    if (json.has("svg") && json.has("children"))
      throw QueryError(R"(a node has "svg" in place of "children", not both)");
    for (const Json& each : list(json["svg"]).items())
      result.shapes.push_back(shape(each, {result.rect[2], result.rect[3]}, depth + 1));
    for (const Json& each : list(json["children"]).items()) result.children.push_back(node(each, depth + 1));
    return result;
  }

 private:
  void count(int depth) {
    if (depth > limits::scene_depth)
      throw QueryError(fmt::format("the scene nests past the limit of {} levels", limits::scene_depth));
    if (++boxes_ > limits::scene_boxes)
      throw QueryError(
          fmt::format("the scene is past the limit of {} boxes and shapes", limits::scene_boxes));
  }

  SvgNode shape(const Json& json, const DecimalPair& viewport, int depth) {
    count(depth);
    SvgNode result{read_shape(json, viewport), read_svg_style(json["style"]), color(json["color"])};
    if (json.has("strokeWidth") || json.has("viewBox"))
      throw QueryError("a shape in a scene has no stroke and no viewBox");
    if (json.has("children") && find_declaration(result.style, "transform-box") != nullptr)
      throw QueryError("a group in a scene takes no transform-box");
    if (json.has("gradient")) result.gradient = read_gradient(json["gradient"]);
    if (json.has("pattern")) result.pattern = read_resource(json["pattern"], true);
    if (json.has("clip")) result.clip = read_resource(json["clip"], false);
    for (const Json& each : list(json["children"]).items())
      result.children.push_back(shape(each, viewport, depth + 1));
    return result;
  }

  std::size_t boxes_ = 0;
};

template <typename Decimals>
void write_decimals(std::string& out, const Decimals& values) {
  for (const Decimal& value : values)
    (out += &value == values.data() ? "[\"" : ",\"").append(value.compact()) += '"';
  out += values.empty() ? "null" : "]";
}

void write_polygon(std::string& out, const Vertices& vertices) {
  out += ",\"polygon\":[";
  for (const auto& vertex : vertices) write_decimals(out += &vertex == vertices.data() ? "" : ",", vertex);
  out += ']';
}

}  // namespace

Scene read_scene(const Json& query) {
  const Json& size = required(query, "size");
  const auto side = [&](const Json& value, int least, int most) {
    const double number = value.to_double();
    if (!(number >= least && number <= most && number == static_cast<int>(number))) {
      throw QueryError(
          fmt::format(R"("size" and "points" take whole numbers within the limit of {} to {}, not {:.20})",
                      least, most, value.str()));
    }
    return static_cast<int>(number);
  };
  Scene scene{side(size.at(0), 1, limits::canvas_side), side(size.at(1), 1, limits::canvas_side),
              SceneReader().node(required(query, "root"), 1)};
  for (const Json& point : list(query["points"]).items())
    scene.points.push_back({side(point.at(0), 0, scene.width - 1), side(point.at(1), 0, scene.height - 1)});
  return scene;
}

void write_geometry(std::string& out, const Geometry& geometry) {
  out += ",\"boxes\":[";
  for (const Geometry::Box& box : geometry.boxes) {
    out += &box == geometry.boxes.data() ? "{\"name\":" : ",{\"name\":";
    (box.name.empty() ? Json() : Json(box.name)).write(out);
    write_decimals(out += fmt::format(",\"visible\":{},\"matrix\":", box.is_visible), box.matrix);
    write_polygon(out, box.polygon);
    write_decimals(out += ",\"bounds\":", box.bounds);
    out += '}';
  }
  out += "],\"fragments\":[";
  for (const auto& fragment : geometry.fragments) {
    write_polygon(out += fmt::format("{}{{\"box\":{}", &fragment == geometry.fragments.data() ? "" : ",",
                                     fragment.first),
                  fragment.second);
    out += '}';
  }
  out += ']';
}

}  // namespace plumbline
