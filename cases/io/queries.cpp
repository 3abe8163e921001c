#include "cases/io/queries.hpp"

#include <fmt/format.h>

#include "cases/io/fields.hpp"
#include "cases/io/scenes.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using namespace fields;

Keyframe read_keyframe(const Json& value, const Json& composite) {
  return {optional_text(value), composite.is_null()
                                    ? Composite::replace
                                    : static_cast<Composite>(one_of(composite, composite_names))};
}

std::vector<Keyframe> read_keyframes(const Json& member) {
  if (!member.is_array() || member.size() == 0 || member.size() > limits::functions)
    refuse(member, R"(an array of 1 to 1000 keyframes such as {"offset": 0.5, "value": "none"})");
  std::vector<Keyframe> keyframes;
  for (const Json& json : member.items()) {
    Keyframe& keyframe = keyframes.emplace_back(read_keyframe(required(json, "value"), json["composite"]));
    keyframe.offset = decimal(required(json, "offset"));
    if (keyframe.offset.is_negative() || keyframe.offset.to_double() > 1)
      refuse(json["offset"], "from 0 to 1");
  }
  std::ranges::stable_sort(keyframes, {}, [](const Keyframe& each) { return each.offset.to_double(); });
  return keyframes;
}

bool is_sum(const Json& member, std::string_view otherwise) {
  return !member.is_null() && one_of(member, std::array{otherwise, std::string_view("sum")}) == 1;
}

SvgAnimation read_svg_animation(const Json& json) {
  constexpr std::array<std::string_view, 5> types{"translate", "scale", "rotate", "skewX", "skewY"};
  return {transform_function_named(types[one_of(required(json, "type"), types)]),
          optional_text(json["from"]),
          optional_text(json["to"]),
          optional_text(json["by"]),
          decimal(required(json, "progress")),
          is_sum(json["additive"], "replace"),
          is_sum(json["accumulate"], "none"),
          count(json["iteration"], limits::iterations)};
}

void read_svg_transform(const Json& json, Query& query) {
  constexpr std::array<std::string_view, 2> lists{"baseVal", "animVal"};
  if (json.has("element"))
    query.element = static_cast<SvgElement>(one_of(json["element"], svg_element_names));
  if (json.has("read")) query.read = one_of(json["read"], lists) == 0 ? SvgList::base_val : SvgList::anim_val;
  if (json.has("animate")) query.svg_animation = read_svg_animation(json["animate"]);
  if (json.has("animation")) query.css_animation = read_animation(json["animation"]);
}

Via read_route(const Json& member, const Query& query) {
  using enum Property;
  const auto route = static_cast<Via>(one_of(member, via_names) + 1);
  const bool is_transform = query.property == transform;
  const bool is_3d_attribute = info_of(query.property).needs_3d;
  const bool animates = query.op == Op::interpolate;
  const auto require = [&](bool fits, std::string_view use) {
    if (!fits) throw QueryError(fmt::format(R"("via": {} {})", member.str(), use));
  };
  if (route == Via::attribute)
    require(query.op == Op::compute ? is_3d_attribute : is_transform,
            "interpolates transform, or computes perspective, its origin, transform-style or "
            "backface-visibility");
  if (route == Via::to_attribute) require(animates && is_transform, "interpolates transform");
  if (route == Via::typed_om) require(is_transform, "computes or interpolates transform");
  if (route == Via::animate_element || route == Via::set_element)
    require(animates && is_3d_attribute,
            "interpolates perspective, its origin, transform-style or backface-visibility");
  return route;
}

void read_interpolation(const Json& json, Query& query) {
  Animation& animation = query.animation = read_animation(json);
  const bool is_transition = query.via == Via::transition || involves_svg(query.via);
  if (!animation.keyframes.empty() && (is_transition || json.has("interrupt")))
    throw QueryError(R"("keyframes" need an animation, and this is a transition or an SVG route)");
  if (!json.has("interrupt")) return;
  if (query.via != Via::any && query.via != Via::transition)
    throw QueryError(R"(only a transition can be interrupted, so "via" must be "transition")");
  query.via = Via::transition;
  animation.interruption = {text(required(json["interrupt"], "to")),
                            decimal(required(json["interrupt"], "progress"))};
}

std::vector<Call> read_calls(const Json& member) {
  constexpr std::string_view expected = R"(an array of calls such as ["rotate", 30])";
  if (!member.is_null() && !member.is_array()) refuse(member, expected);
  std::vector<Call> calls;
  for (const Json& call : member.items()) {
    if (!call.is_array() || !call.at(0).is_string()) refuse(member, expected);
    calls.push_back({call.at(0).text()});
    for (const Json& argument : std::span(call.items()).subspan(1)) {
      if (!argument.is_string() && !argument.is_number()) refuse(member, expected);
      calls.back().arguments.push_back(argument.text());
    }
  }
  return calls;
}

}  // namespace

Animation read_animation(const Json& json) {
  if (json.has("keyframes") && (json.has("from") || json.has("to")))
    throw QueryError(R"(an animation has "keyframes" in place of "from" and "to", not both)");
  return {read_keyframe(json["from"], json["fromComposite"]),
          read_keyframe(json["to"], json["toComposite"]),
          decimal(required(json, "progress")),
          optional_text(json["underlying"]),
          count(json["iteration"], limits::iterations),
          json.has("keyframes") ? read_keyframes(json["keyframes"]) : std::vector<Keyframe>{}};
}

SvgShape read_shape(const Json& json, const DecimalPair& box) {
  if (!json.is_object() && !json.is_true()) refuse(json, "an object that describes a shape");
  SvgShape shape{json.has("rect") ? decimals<4>(json["rect"], 2) : DecimalRect{{{}, {}, box[0], box[1]}}};
  if (json.has("strokeWidth")) shape.stroke_width = size(json["strokeWidth"]);
  if (json.has("viewBox")) shape.view_box = decimals<4>(json["viewBox"], 2);
  if (json.has("path")) {
    shape.element = ShapeElement::path;
    shape.path = text(json["path"]);
    if (!is_valid_path_data(shape.path)) refuse(json["path"], "valid path data");
  } else if (json.has("element")) {
    shape.element = static_cast<ShapeElement>(one_of(json["element"], shape_element_names));
    if (shape.element == ShapeElement::path) static_cast<void>(required(json, "path"));
  }
  shape.attributes = declarations(json["attributes"]);
  for (const Json& attribute : json["attributes"].items()) {
    if (attribute.key() != "transform" && attribute.key() != "transform-origin") {
      throw QueryError("a shape's attributes are transform and transform-origin, not '" + attribute.key() +
                       "'");
    }
  }
  return shape;
}

Query read_query(const Json& json) {
  Query query{static_cast<Op>(one_of(required(json, "op"), op_names))};
  if (json.has("property")) {
    // The other ops have no property of their own, and ignore one that they do not know.
    const bool has_property = query.op == Op::parse || query.op == Op::compute || query.op == Op::interpolate;
    const std::string name = text(json["property"]);
    if (has_property || property_named(name)) query.property = require_property(name);
  }
  if (json.has("box")) query.box = decimals<2>(json["box"], 0);
  if (json.has("viewport")) query.viewport = decimals<2>(json["viewport"], 0);
  if (json.has("fontSize")) query.font_size = size(json["fontSize"]);
  if (json.has("rootFontSize")) query.root_font_size = size(json["rootFontSize"]);
  query.style = declarations(json["style"]);
  if (json.has("via")) query.via = read_route(json["via"], query);

  switch (query.op) {
    case Op::interpolate: read_interpolation(json, query); return query;
    case Op::element:
      if (json.has("svg") && json["svg"].text() != "false") query.shape = read_shape(json["svg"], query.box);
      if (query.shape && query.shape->element > ShapeElement::tspan)
        throw QueryError(
            R"(a container needs a scene; here "element" is rect, path, foreignObject, text or tspan)");
      return query;
    case Op::matrix_api:
      query.calls = read_calls(json["calls"]);
      query.value = optional_text(json["value"]).value_or("none");
      return query;
    case Op::scene: query.scene = std::make_shared<Scene>(read_scene(json)); return query;
    case Op::svg_transform:
      read_svg_transform(json, query);
      query.calls = read_calls(json["calls"]);
      break;
    default: break;
  }
  query.value = text(required(json, "value"));
  return query;
}

bool takes_list(const Call& call) {
  return !call.arguments.empty() &&
         (call.method == "setMatrixValue" || call.method.find("ultiply") != std::string::npos);
}

bool is_told_by_its_lists(const Query& query) {
  if (query.op != Op::compute && query.op != Op::interpolate) return true;
  return !query.animation.interruption && query.animation.keyframes.empty() && query.style.empty();
}

}  // namespace plumbline
