#include <algorithm>

#include <fmt/format.h>
#include "cases/features/editor.hpp"
#include "cases/features/matrices.hpp"
#include "cases/features/spellings.hpp"
#include "oracle/element/other_properties.hpp"

// These are the features of a scene's tree.
namespace plumbline {
namespace {

using Kind = Feature::Kind;

/// Whether the last declaration of one of the properties starts with anything but these keywords.
bool declares(const Declarations& style, std::initializer_list<std::string_view> properties,
              std::initializer_list<std::string_view> idle) {
  return std::ranges::any_of(properties, [&](std::string_view property) {
    const auto last = std::find_if(style.rbegin(), style.rend(),
                                   [&](const auto& each) { return canonical_name(each.first) == property; });
    return last != style.rend() && !Tokens(last->second).skip_any(idle);
  });
}

bool has_transform(const Declarations& style) {
  return declares(style, {"transform", "translate", "rotate", "scale"}, {"none"});
}

void remove_transform(Declarations& style) {
  std::erase_if(style, [](const auto& each) { return has_transform({each}); });
}

void colour_boxes(SceneNode& node, std::size_t& count) {
  constexpr std::array palette{"#ffe11966", "#4363d866", "#e6194b66", "#3cb44b66"};
  const auto is_background = [](const auto& each) { return each.first.starts_with("background"); };
  if (std::ranges::none_of(node.declarations(), is_background))
    node.color = palette[count++ % palette.size()];
  for (SvgNode& shape : node.shapes) {
    if (shape.shape.element == ShapeElement::rect && shape.color.empty() && !shape.gradient && !shape.pattern)
      shape.color = palette[count++ % palette.size()];
  }
  for (SceneNode& child : node.children) colour_boxes(child, count);
}

/// Returns the children that have a colour, and nothing inside them.
std::vector<SceneNode> leaves_of(const SceneNode& node) {
  std::vector<SceneNode> leaves;
  std::ranges::copy_if(node.children, std::back_inserter(leaves),
                       [](const SceneNode& each) { return each.children.empty() && !each.color.empty(); });
  return leaves;
}

/// A box that takes its parent's place stays where it is.
void move_out_of(const SceneNode& parent, SceneNode& child) {
  for (const int axis : {0, 1})
    child.rect[axis] =
        *Decimal::parse(fmt::format("{:.9g}", child.rect[axis].to_double() + parent.rect[axis].to_double()));
}

void move_out_of(const SvgNode& /*parent*/, SvgNode& /*child*/) {}

}  // namespace

Query with_boxes_coloured(Query scene) {
  Scene coloured = *scene.scene;
  std::size_t count = 0;
  colour_boxes(coloured.root, count);
  scene.scene = std::make_shared<const Scene>(std::move(coloured));
  return scene;
}

/// What the boxes above a box have.
struct Editor::Ancestry {
  bool is_root = true;
  bool is_parent_3d = false;
  bool has_parent_perspective = false;
  bool has_3d = false;
  bool has_flat_in_3d = false;
  bool has_transform = false;
  bool has_clip = false;
};

template <typename Node, typename Edit>
void Editor::edit_children(std::vector<Node>& nodes, Edit edit) const {
  std::vector<Node> kept;
  for (Node& node : nodes) {
    const bool has_children = !node.children.empty();
    edit(node);
    const bool is_unwrapped = has_children && drops(Kind::part, "wrapper");
    if (drops(Kind::part, "box")) continue;
    if (is_unwrapped) {
      for (Node& child : node.children) move_out_of(node, kept.emplace_back(std::move(child)));
    } else {
      kept.push_back(std::move(node));
    }
  }
  nodes = std::move(kept);
}

void Editor::edit_shape(SvgShape& shape) const {
  const ShapeElement plain = shape.element >= ShapeElement::g ? ShapeElement::g : ShapeElement::rect;
  edit_rect(shape.rect);
  edit_style(shape.attributes, true);
  if (!shape.stroke_width.is_zero()) {
    edit_numbers({&shape.stroke_width, 1}, Role::length);
    if (drops(Kind::member, "stroke")) shape.stroke_width = {};
  }
  if (shape.view_box) {
    edit_rect(*shape.view_box);
    if (drops(Kind::member, "viewBox")) shape.view_box.reset();
  }
  if (shape.element == plain ||
      !drops(Kind::member, shape_element_names[static_cast<std::size_t>(shape.element)]))
    return;
  if (shape.element == ShapeElement::svg) shape.view_box.reset();
  shape.element = plain;
}

void Editor::edit_resource(SvgResource& resource) const {
  edit_value(resource.transform, "transform", "");
  edit_style(resource.style);
  if (resource.is_in_bounding_box) note(Kind::member, "objectBoundingBox");
}

void Editor::edit_svg_node(SvgNode& node, bool is_in_group) const {
  const bool is_transformed = has_transform(node.style) || has_transform(node.shape.attributes);
  const auto attribute =
      std::ranges::find(node.shape.attributes, "transform", &Declarations::value_type::first);
  const std::string list =
      attribute != node.shape.attributes.end() && !has_transform(node.style) ? attribute->second : "";
  edit_shape(node.shape);
  edit_style(node.style);
  if (!list.empty() && drops(Kind::spelling, "css")) {
    const Entries matrix = matrix_due({.op = Op::svg_transform, .value = list});
    if (const std::string css = matrix.empty() ? "none" : as_functions(matrix); !css.starts_with("matrix")) {
      remove_transform(node.shape.attributes);
      node.style.emplace_back("transform", css);
    }
  }
  if (!node.preserve_aspect_ratio.empty() &&
      (drops(Kind::member, "preserveAspectRatio") || node.shape.element != ShapeElement::svg))
    node.preserve_aspect_ratio.clear();
  if (!node.color.empty() && drops(Kind::part, "color")) node.color.clear();
  if (node.gradient) {
    edit_resource(*node.gradient);
    if (drops(Kind::member, "gradient")) {
      node.color = node.gradient->colors.front();
      node.gradient.reset();
    }
  }
  for (const auto& [name, stencil] :
       {std::pair{"pattern", &node.pattern}, {"clip", &node.clip}, {"mask", &node.mask}}) {
    if (!*stencil) continue;
    edit_resource(**stencil);
    if (!(*stencil)->is_in_bounding_box) edit_rect((*stencil)->rect);
    edit_style((*stencil)->rect_style);
    if (drops(Kind::member, name)) stencil->reset();
  }
  edit_children(node.children, [&](SvgNode& child) { edit_svg_node(child, true); });
  for (const auto& [place, is_there] : {std::pair{"in-svg", true}, {"in-svg-group", is_in_group}}) {
    if (!is_transformed || !is_there || !drops(Kind::place, place)) continue;
    remove_transform(node.style);
    remove_transform(node.shape.attributes);
  }
}

void Editor::edit_past(Past& past) const {
  decltype(past.style) kept;
  for (auto& [name, value] : past.style) {
    edit_value(value, canonical_name(name));
    if (!drops(Kind::member, std::string(past_prefix) + canonical_name(name))) kept.emplace_back(name, value);
  }
  past.style = std::move(kept);
  if (!past.animations) return;
  for (PropertyAnimation& each : *past.animations) edit_animation(each.animation, each.property);
  if (drops(Kind::member, std::string(past_prefix) + "animation")) past.animations.reset();
}

void Editor::edit_node(SceneNode& node, const Ancestry& ancestry) const {
  const auto moves = [](const PropertyAnimation& each) { return has_matrix(each.property); };
  const bool is_transformed = has_transform(node.style) || std::ranges::any_of(node.animations, moves);
  const bool is_3d = declares(node.style, {"transform-style"}, {"flat"});
  const bool clips = declares(node.style, {"overflow", "overflow-x", "overflow-y", "clip", "clip-path"},
                              {"visible", "auto", "none"});
  const bool is_in_flow = declares(node.style, {"position"}, {"absolute", "fixed"});
  const Ancestry below{false,
                       is_3d,
                       declares(node.style, {"perspective"}, {"none"}),
                       ancestry.has_3d || is_3d,
                       ancestry.has_flat_in_3d || (ancestry.has_3d && !is_3d),
                       ancestry.has_transform || is_transformed,
                       ancestry.has_clip || clips};

  if (!node.color.empty() && drops(Kind::part, "color")) node.color.clear();
  if (!node.children.empty() && !(node.rect[0].is_zero() && node.rect[1].is_zero()) &&
      drops(Kind::digits, "corner")) {
    for (SceneNode& child : node.children) move_out_of(node, child);
    node.rect[0] = node.rect[1] = {};
  }
  edit_rect(node.rect);
  const bool has_background = declares(node.style, {"background", "background-image"}, {"none"});
  edit_style(node.style);
  if (has_background && drops(Kind::spelling, "color")) {
    std::erase_if(node.style, [](const auto& each) { return each.first.starts_with("background"); });
    node.color = "#4363d8";
  }
  if (node.scroll != DecimalPair{}) {
    edit_numbers(node.scroll, Role::position);
    if (drops(Kind::member, "scroll")) node.scroll = {};
  }
  std::vector<PropertyAnimation> animations;
  for (PropertyAnimation& each : node.animations) {
    // The value of one keyframe may do in place of the animation.
    std::optional<Declarations::value_type> held;
    for (const Keyframe& keyframe : each.animation.written_keyframes()) {
      if (drops(Kind::spelling, "held")) held = {std::string(name_of(each.property)), *keyframe.value};
    }
    for (const std::string_view stand_in : stand_ins(false)) {
      if (has_matrix(each.property) && drops(Kind::stand_in, stand_in))
        held = {"transform", std::string(stand_in)};
    }
    edit_animation(each.animation, each.property);
    const bool was_running = each.is_running;
    if (was_running && drops(Kind::route, "running")) each.is_running = false;
    const bool is_stopped = !was_running && drops(Kind::route, "paused");
    if (drops(Kind::property, name_of(each.property)) || is_stopped) continue;
    if (!held) {
      animations.push_back(each);
      continue;
    }
    std::erase_if(node.style, [&](const auto& declaration) { return declaration.first == held->first; });
    node.style.push_back(*held);
  }
  node.animations = std::move(animations);
  edit_past(node.was);
  if (node.view_box && drops(Kind::member, "viewBox")) node.view_box.reset();
  edit_children(node.shapes, [&](SvgNode& shape) { edit_svg_node(shape, false); });
  const std::vector<SceneNode> leaves = leaves_of(node);
  edit_children(node.children, [&](SceneNode& child) { edit_node(child, below); });
  // The box itself may do as the surface that a child is only there to paint.
  for (const SceneNode& leaf : leaves) {
    if (!drops(Kind::part, "leaf")) continue;
    node.color = leaf.color;
    std::erase_if(node.children,
                  [&](const SceneNode& each) { return each.children.empty() && each.color == leaf.color; });
  }

  for (const auto& [place, is_there] : {std::pair{"root", ancestry.is_root},
                                        {"in-flow", is_in_flow},
                                        {"under-transform", ancestry.has_transform},
                                        {"under-perspective", ancestry.has_parent_perspective},
                                        {"under-clip", ancestry.has_clip},
                                        {"clipping", clips},
                                        {"establishing", is_3d && !ancestry.is_parent_3d},
                                        {"extending", is_3d && ancestry.is_parent_3d},
                                        {"in-context", ancestry.is_parent_3d},
                                        {"flattened-in-context", ancestry.has_flat_in_3d}}) {
    if (!is_transformed || !is_there || !drops(Kind::place, place)) continue;
    remove_transform(node.style);
    std::erase_if(node.animations, moves);
  }
}

void Editor::edit_scene(Scene& scene) const {
  const bool has_one_child = scene.root.children.size() == 1;
  edit_node(scene.root, {});
  if (has_one_child && drops(Kind::part, "root") && scene.root.children.size() == 1) {
    SceneNode child = std::move(scene.root.children.front());
    move_out_of(scene.root, child);
    scene.root = std::move(child);
  }
  if (scene.root_element != RootElement::div && drops(Kind::member, "rootElement"))
    scene.root_element = RootElement::div;
  const bool has_points = !scene.points.empty();
  std::vector<std::array<int, 2>> kept;
  std::ranges::copy_if(scene.points, std::back_inserter(kept),
                       [&](const auto& /*point*/) { return !drops(Kind::part, "point"); });
  scene.points = std::move(kept);
  if (has_points && drops(Kind::route, "hit-test")) scene.points.clear();
}

}  // namespace plumbline
