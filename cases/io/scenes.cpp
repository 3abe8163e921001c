#include "cases/io/scenes.hpp"

#include <fmt/format.h>

#include "cases/io/fields.hpp"
#include "cases/io/queries.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

using namespace fields;

/// A scene's values go into style sheets, where each must stay one declaration and fetch nothing.
void require_self_contained(const Json& member) {
  const std::string& value = member.text();
  int depth = 0;
  bool is_whole =
      value.find_first_of(";{}[]<>&!\\") == std::string::npos && value.find("/*") == std::string::npos;
  for (Tokens tokens(value); !tokens.at_end() && is_whole;) {
    const Token token = tokens.take();
    depth += token.source.ends_with('(') ? 1 : token.kind == Token::Kind::close ? -1 : 0;
    const bool is_quoted = token.source.starts_with('"') || token.source.starts_with('\'');
    is_whole = depth >= 0 &&
               (!is_quoted || (token.kind == Token::Kind::string && token.source.size() > 1 &&
                               token.source.front() == token.source.back())) &&
               !(token.kind == Token::Kind::function && token.text == "url") &&
               token.kind != Token::Kind::url && token.kind != Token::Kind::bad;
  }
  if (depth != 0 || !is_whole) refuse(member, "one whole value, with no comment, escape or URL");
}

/// A property that has no effect is never written into a document, so its value can be anything.
Declarations self_contained(const Json& member) {
  for (const Json& value : member.items()) {
    if (is_inert(canonical_name(value.key()))) continue;
    require_self_contained(value);
    if (value.key().find_first_of(" :;{}()<>&!\\\"'/") != std::string::npos)
      throw QueryError(fmt::format("'{:.60}' is not the name of a property", value.key()));
  }
  return declarations(member);
}

std::string color(const Json& member) {
  require_self_contained(member);
  return optional_text(member).value_or("");
}

const Json& list(const Json& member) {
  if (!member.is_null() && !member.is_array()) refuse(member, "an array");
  return member;
}

SvgResource read_resource(const Json& json) {
  constexpr std::array<std::string_view, 2> units{"userSpaceOnUse", "objectBoundingBox"};
  return {optional_text(json["transform"]).value_or(""), self_contained(json["style"]),
          json.has("units") && one_of(json["units"], units) == 1};
}

SvgStencil read_stencil(const Json& json, bool has_size) {
  return {read_resource(json), decimals<4>(required(json, "rect"), 2), self_contained(json["rectStyle"]),
          has_size ? decimals<2>(required(json, "size"), 0) : DecimalPair{}};
}

SvgGradient read_gradient(const Json& json) {
  const Json& colors = required(json, "colors");
  if (colors.size() != 2) refuse(colors, "two colours");
  return {read_resource(json),
          json["radial"].is_true(),
          decimals<2>(required(json, "from")),
          decimals<2>(required(json, "to")),
          {color(colors.at(0)), color(colors.at(1))}};
}

PropertyAnimation read_property_animation(const Json& json) {
  if (!json.is_object()) refuse(json, "an animation, or an array of them");
  for (const Json& value : json.items()) require_self_contained(value);
  for (const Json& keyframe : json["keyframes"].items()) require_self_contained(keyframe["value"]);
  if (json.has("interrupt"))
    throw QueryError(R"(an animation in a scene is no transition, and has no "interrupt")");
  return {require_property(optional_text(json["property"]).value_or("transform")), read_animation(json),
          json["running"].is_true()};
}

std::vector<PropertyAnimation> read_property_animations(const Json& member) {
  std::vector<PropertyAnimation> animations;
  if (member.is_null()) return animations;
  for (const Json& each : member.is_array() ? std::span(member.items()) : std::span(&member, 1))
    animations.push_back(read_property_animation(each));
  return animations;
}

Past read_past(const Json& json) {
  if (!json.is_null() && !json.is_object())
    refuse(json, "an object of properties, each with its value or null");
  Past past;
  for (const Json& member : json.items()) {
    if (member.key() == "animation") {
      past.animations = read_property_animations(member);
      continue;
    }
    static_cast<void>(
        self_contained(Json::object({{member.key(), member.is_null() ? Json("initial") : member}})));
    past.style.emplace_back(member.key(), optional_text(member));
  }
  return past;
}

void check_members_of_element(const Json& json, ShapeElement element) {
  const auto allow = [&](bool fits, std::initializer_list<const char*> members) {
    for (const char* member : members) {
      if (!fits && json.has(member))
        throw QueryError(fmt::format(R"(the SVG element {} has no "{}")",
                                     shape_element_names[static_cast<std::size_t>(element)], member));
    }
  };
  if (element == ShapeElement::text || element == ShapeElement::tspan)
    throw QueryError("the oracle cannot draw text");
  allow(element >= ShapeElement::g, {"children"});
  allow(element == ShapeElement::svg, {"viewBox", "preserveAspectRatio"});
  allow(element <= ShapeElement::path, {"stroke", "strokeWidth"});
  allow(element != ShapeElement::foreign_object, {"gradient", "pattern"});
}

class SceneReader {
 public:
  SceneNode node(const Json& json, int depth) {
    count(depth);
    SceneNode result{optional_text(json["name"]).value_or(""), decimals<4>(required(json, "rect"), 2),
                     color(json["color"]), self_contained(json["style"])};
    if (json.has("scroll")) result.scroll = decimals<2>(json["scroll"], 0);
    result.animations = read_property_animations(json["animation"]);
    result.was = read_past(json["was"]);
    if (json.has("svg") && json.has("children"))
      throw QueryError(R"(a node has "svg" in place of "children", not both)");
    if (json.has("viewBox")) result.view_box = decimals<4>(json["viewBox"], 2);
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
    SvgNode result{read_shape(json, viewport), self_contained(json["style"]), color(json["color"]),
                   color(json["stroke"]), optional_text(json["preserveAspectRatio"]).value_or("")};
    if (!json.has("element") && !json.has("path") && json["children"].size() > 0)
      result.shape.element = json.has("viewBox") ? ShapeElement::svg : ShapeElement::g;
    if (json["children"].size() > 0 || json.has("element") || !json.has("children"))
      check_members_of_element(json, result.shape.element);
    if (json.has("stroke") && !json.has("strokeWidth")) result.shape.stroke_width = Decimal::of(1);
    if (json.has("gradient")) result.gradient = read_gradient(json["gradient"]);
    if (json.has("pattern")) result.pattern = read_stencil(json["pattern"], true);
    if (json.has("clip")) result.clip = read_stencil(json["clip"], false);
    if (json.has("mask")) result.mask = read_stencil(json["mask"], false);
    if (result.mask &&
        (json["mask"].has("transform") || std::ranges::any_of(result.mask->style, [](const auto& each) {
           return each.first != "transform-style";
         })))
      throw QueryError(R"(a mask is not transformable; transform its rectangle with "rectStyle")");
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
  if (query.has("rootElement"))
    scene.root_element = static_cast<RootElement>(one_of(query["rootElement"], root_element_names));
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
  if (geometry.hits.empty()) return;
  for (const auto& hit : geometry.hits)
    out += fmt::format("{}{}", &hit == geometry.hits.data() ? ",\"hits\":[" : ",", hit.first);
  for (const auto& hit : geometry.hits)
    write_decimals(out += &hit == geometry.hits.data() ? "],\"offsets\":[" : ",", hit.second);
  out += ']';
}

}  // namespace plumbline
