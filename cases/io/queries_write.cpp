#include "cases/io/queries.hpp"

namespace plumbline {
namespace {

template <typename Enum, std::size_t Count>
std::string_view name_in(const std::array<std::string_view, Count>& names, Enum value) {
  return names[static_cast<std::size_t>(value)];
}

/// An object to which a member is added only if it says something.
class Members {
 public:
  Json json = Json::object();

  void add(std::string_view name, const std::string& text) { add_if(!text.empty(), name, text); }
  void add(std::string_view name, const Decimal& number) { json.set(name, Json::number(number.compact())); }
  void add(std::string_view name, const Declarations& declarations) {
    if (declarations.empty()) return;
    Json& object = json.set(name, Json::object());
    // A later declaration wins, and over a shorthand in between too.
    for (const auto& [property, value] : declarations) {
      object.erase(property);
      object.set(property, value);
    }
  }
  template <std::size_t Count>
  void add(std::string_view name, const std::array<Decimal, Count>& numbers) {
    Json& list = json.set(name, Json::array());
    for (const Decimal& number : numbers) list.push(Json::number(number.compact()));
  }
  void add(std::string_view name, const std::optional<std::string>& text) {
    add_if(text.has_value(), name, text.value_or(""));
  }
  void add(std::string_view name, Composite composite) {
    add_if(composite != Composite::replace, name, name_in(composite_names, composite));
  }

  void add_if(bool is_said, std::string_view name, Json value) {
    if (is_said) json.set(name, std::move(value));
  }
  template <typename Value>
  void add_unless(const Value& usual, std::string_view name, const Value& value) {
    if (value != usual) add(name, value);
  }
  template <typename Items, typename Write>
  void add_each(std::string_view name, const Items& items, Write write) {
    for (const auto& item : items) json.member(name).push(write(item));
  }
};

void add_animation(Members& members, const Animation& animation) {
  members.add("from", animation.from.value);
  members.add("to", animation.to.value);
  members.add_each("keyframes", animation.keyframes, [](const Keyframe& keyframe) {
    Members frame;
    frame.add("offset", keyframe.offset);
    frame.add("value", keyframe.value);
    frame.add("composite", keyframe.composite);
    return frame.json;
  });
  members.add("progress", animation.progress);
  members.add("underlying", animation.underlying);
  members.add("fromComposite", animation.from.composite);
  members.add("toComposite", animation.to.composite);
  members.add_if(animation.iteration > 0, "iteration", animation.iteration);
  if (const auto& interruption = animation.interruption)
    members.json.set("interrupt",
                     Json::object({{"to", interruption->to},
                                   {"progress", Json::number(interruption->progress.compact())}}));
}

Json of_property_animation(const PropertyAnimation& animated) {
  Members members;
  members.add_if(animated.property != Property::transform, "property", name_of(animated.property));
  add_animation(members, animated.animation);
  members.add_if(animated.is_running, "running", true);
  return members.json;
}

Json of_svg_animation(const SvgAnimation& animation) {
  Members members;
  members.json.set("type", animation.type->name);
  members.add("from", animation.from);
  members.add("to", animation.to);
  members.add("by", animation.by);
  members.add("progress", animation.progress);
  members.add_if(animation.additive, "additive", "sum");
  members.add_if(animation.accumulate, "accumulate", "sum");
  members.add_if(animation.iteration > 0, "iteration", animation.iteration);
  return members.json;
}

Json of_call(const Call& call) {
  Json list;
  list.push(call.method);
  for (const std::string& argument : call.arguments) {
    const auto number = Decimal::parse(argument);
    list.push(number ? Json::number(number->compact()) : Json(argument));
  }
  return list;
}

/// `implied` is the element that a reader would take the shape for.
Members of_shape(const SvgShape& shape, ShapeElement implied) {
  using enum ShapeElement;
  Members members;
  members.add_if(shape.element != implied && shape.element != path, "element",
                 name_in(shape_element_names, shape.element));
  members.add_if(shape.element == path, "path", shape.path);
  if (shape.element != path && shape.element != g && shape.element != a) members.add("rect", shape.rect);
  members.add_unless({}, "strokeWidth", shape.stroke_width);
  if (shape.view_box) members.add("viewBox", *shape.view_box);
  members.add("attributes", shape.attributes);
  return members;
}

Members of_resource(const SvgResource& resource) {
  Members members;
  members.add_if(resource.is_in_bounding_box, "units", "objectBoundingBox");
  members.add("transform", resource.transform);
  members.add("style", resource.style);
  return members;
}

Json of_svg_node(const SvgNode& node) {
  Members members = of_shape(node.shape, node.children.empty() ? ShapeElement::rect : ShapeElement::g);
  members.add("preserveAspectRatio", node.preserve_aspect_ratio);
  members.add("color", node.color);
  if (!node.shape.stroke_width.is_zero()) members.add("stroke", node.stroke);
  members.add("style", node.style);
  if (node.gradient) {
    Members gradient = of_resource(*node.gradient);
    gradient.add_if(node.gradient->is_radial, "radial", true);
    gradient.add("from", node.gradient->from);
    gradient.add("to", node.gradient->to);
    gradient.json.set("colors", Json::array_of(node.gradient->colors));
    members.json.set("gradient", gradient.json);
  }
  for (const auto& [name, stencil] :
       {std::pair{"pattern", &node.pattern}, {"clip", &node.clip}, {"mask", &node.mask}}) {
    if (!*stencil) continue;
    Members written = of_resource(**stencil);
    if (stencil == &node.pattern) written.add("size", (*stencil)->size);
    written.add("rect", (*stencil)->rect);
    written.add("rectStyle", (*stencil)->rect_style);
    members.json.set(name, written.json);
  }
  members.add_each("children", node.children, of_svg_node);
  return members.json;
}

Json of_property_animations(const std::vector<PropertyAnimation>& animations) {
  if (animations.size() == 1) return of_property_animation(animations.front());
  Json list;
  for (const PropertyAnimation& each : animations) list.push(of_property_animation(each));
  return list;
}

Json of_node(const SceneNode& node) {
  Members members;
  members.add("name", node.name);
  members.add("rect", node.rect);
  members.add("color", node.color);
  members.add("style", node.style);
  members.add_unless({}, "scroll", node.scroll);
  members.add_if(!node.animations.empty(), "animation", of_property_animations(node.animations));
  for (const auto& [name, value] : node.was.style)
    members.json.member("was").set(name, value ? Json(*value) : Json());
  if (node.was.animations)
    members.json.member("was").set("animation", of_property_animations(*node.was.animations));
  if (node.view_box) members.add("viewBox", *node.view_box);
  members.add_each("svg", node.shapes, of_svg_node);
  members.add_each("children", node.children, of_node);
  return members.json;
}

}  // namespace

Json to_json(const Query& query, std::string_view id) {
  const Query usual;
  Members members{Json::object({{"id", id}, {"op", name_of(query.op)}})};
  members.add_if(query.property != usual.property, "property", name_of(query.property));
  members.add_if(query.op != Op::interpolate && query.op != Op::element && query.op != Op::scene, "value",
                 query.value);
  if (query.op == Op::interpolate) add_animation(members, query.animation);
  if (query.via != Via::any) members.json.set("via", via_names[static_cast<std::size_t>(query.via) - 1]);
  members.add_unless(usual.box, "box", query.box);
  members.add_unless(usual.font_size, "fontSize", query.font_size);
  members.add_unless(usual.root_font_size, "rootFontSize", query.root_font_size);
  members.add_unless(usual.viewport, "viewport", query.viewport);
  members.add("style", query.style);
  if (query.shape) members.json.set("svg", of_shape(*query.shape, ShapeElement::rect).json);
  members.add_if(query.element != usual.element, "element", name_in(svg_element_names, query.element));
  members.add_if(query.read != usual.read, "read", query.read == SvgList::base_val ? "baseVal" : "animVal");
  if (query.svg_animation) members.json.set("animate", of_svg_animation(*query.svg_animation));
  if (query.css_animation)
    members.json.set("animation", of_property_animation({.animation = *query.css_animation}));
  members.add_each("calls", query.calls, of_call);
  if (const Scene* scene = query.scene.get()) {
    members.json.set("size", Json::array_of(std::array{scene->width, scene->height}));
    members.add_if(scene->root_element != RootElement::div, "rootElement",
                   name_in(root_element_names, scene->root_element));
    members.json.set("root", of_node(scene->root));
    members.add_each("points", scene->points, Json::array_of<std::array<int, 2>>);
  }
  return members.json;
}

}  // namespace plumbline
