#include "benchmarks/planted_faults.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cases/io/queries.hpp"
#include "oracle/animate/matrices.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/element/transform.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/scene/contexts.hpp"
#include "oracle/scene/sorting.hpp"

namespace plumbline {
namespace {

using Entries = std::array<double, 16>;
using Change = std::function<void(Query&)>;

PlantedFault rewriting(std::string_view group, std::string_view name, const char* pattern,
                       const char* replacement) {
  return {group, name, Pattern(pattern, Pattern::Letters::in_any_case), replacement};
}

Change of_progress(const std::function<bool(const Query&)>& applies, double (*change)(double)) {
  return [=](Query& query) {
    Decimal& progress = query.animation.progress;
    if (query.op == Op::interpolate && applies(query))
      progress = *Decimal::parse(fmt::format("{:.12g}", change(progress.to_double())));
  };
}

template <typename Node>
void walk(Node& node, const std::function<void(Node&)>& change) {
  for (Node& child : node.children) walk(child, change);
  change(node);
}

Change of_boxes(const std::function<void(SceneNode&)>& change) {
  return [=](Query& query) {
    if (!query.scene) return;
    Scene scene = *query.scene;
    walk(scene.root, change);
    query.scene = std::make_shared<Scene>(std::move(scene));
  };
}

Change of_shapes(const std::function<void(SvgNode&)>& change) {
  return of_boxes([=](SceneNode& box) {
    for (SvgNode& shape : box.shapes) walk(shape, change);
  });
}

Change without_property(const std::string& name) {
  return of_boxes([=](SceneNode& box) {
    std::erase_if(box.style, [&](const auto& each) { return canonical_name(each.first) == name; });
  });
}

/// The clip stays where the box would be without its transform.
void clip_before_transform(SceneNode& box) {
  const std::string* overflow = find_declaration(box.style, "overflow");
  if (overflow == nullptr || *overflow != "hidden" || find_declaration(box.style, "transform") == nullptr ||
      find_declaration(box.style, "position") != nullptr || find_declaration(box.style, "left") != nullptr)
    return;
  SceneNode clip{.rect = box.rect, .style = {{"overflow", "hidden"}}};
  box.rect[0] = box.rect[1] = {};
  clip.children = {box};
  box = clip;
}

/// In 3D the added box would be a second fault, since it flattens.
void clip_flat_boxes_before_transform(Query& query) {
  const std::string text = to_json(query, {}).str();
  if (text.find("preserve-3d") == std::string::npos && text.find("perspective\":") == std::string::npos)
    of_boxes(clip_before_transform)(query);
}

/// The box keeps the layer that it had when it was first painted.
void keep_first_transform(SceneNode& box) {
  for (const auto& [name, value] : box.was.style) {
    if (name != "transform") continue;
    std::erase_if(box.style, [](const auto& each) { return each.first == "transform"; });
    if (value) box.style.emplace_back(name, *value);
  }
}

Decomposed3d with_skew_negated(const Matrix4& matrix) {
  Decomposed3d parts = decompose_for_animation(matrix);
  parts.skew[0] = -parts.skew[0];
  return parts;
}

Quaternion conjugate_past_150_degrees(const Frame& rotation) {
  const Quaternion turn = quaternion_of(rotation);
  return std::abs(turn[3].approximate()) < 0.2588 ? Quaternion{-turn[0], turn[1], turn[2], turn[3]} : turn;
}

void shorter_way_from_90_degrees(Real& from, Real& to) {
  if (std::abs((from - to).approximate()) > 250) return take_shorter_way(from, to);
  if ((from - to).approximate() > 100) from = from - 360;
}

Vector3 origin_with_z_doubled(const Rect& reference, const Vector3& offset) {
  return used_origin(reference, {offset[0], offset[1], 2 * offset[2]});
}

Real depth_at_least_100(const Real& depth) {
  return inverse_depth(depth.approximate() < 100 ? Real(100) : depth);
}

Matrix4 perspective_off_centre(const Real& depth, const Vector3& origin) {
  return perspective_matrix(depth, {origin[0] + 40, origin[1], origin[2]});
}

std::vector<Fragment> with_one_piece_lost(const std::vector<Plane>& planes) {
  std::vector<Fragment> fragments = split_and_sort(planes);
  if (fragments.size() > planes.size()) fragments.pop_back();
  return fragments;
}

std::vector<PlantedFault> in_values() {
  return {
      rewriting("values", "skew-negated", R"((skewY\(\s*)\+?(?=[\d.]))", "$1-"),
      rewriting("values", "turns-as-radians", R"((\d)turn\b)", "$1rad"),
      rewriting("values", "depth-as-width", R"(translateZ\()", "translateX("),
      rewriting("values", "em-as-rem", R"((\d)em\b)", "$1rem"),
      rewriting("values", "min-as-max", R"(\bmin\()", "max("),
      rewriting("values", "scale3d-loses-z", R"(scale3d\(([^,()]*,[^,()]*),[^,()]*\))", "scale3d($1, 1)"),
      {.group = "values",
       .name = "origin-z-doubled",
       .inside = {.install = replace<used_origin, origin_with_z_doubled>}},
      {.group = "values",
       .name = "depth-at-least-100",
       .inside = {.install = replace<inverse_depth, depth_at_least_100>}},
      {.group = "values",
       .name = "far-translation-clamped",
       .spoil_matrix = [](const Query&, Entries& matrix) { matrix[12] = std::min(matrix[12], 300.0); }},
  };
}

std::vector<PlantedFault> in_animations() {
  const auto any = [](const Query&) { return true; };
  return {
      {.group = "animations",
       .name = "transition-backwards",
       .when_reading = of_progress([](const Query& query) { return query.via == Via::transition; },
                                   [](double at) { return 1 - at; })},
      {.group = "animations",
       .name = "scale-eased",
       .when_reading = of_progress([](const Query& query) { return query.property == Property::scale; },
                                   [](double at) { return at * at; })},
      {.group = "animations",
       .name = "iteration-skipped",
       .when_reading =
           [](Query& query) { query.animation.iteration += query.animation.iteration > 0 ? 1 : 0; }},
      {.group = "animations",
       .name = "progress-clamped",
       .when_reading = of_progress(any, [](double at) { return std::clamp(at, 0.0, 1.0); })},
      rewriting("animations", "add-as-replace", R"re(omposite":"add")re", R"(omposite":"replace")"),
      {.group = "animations",
       .name = "skew-sign-in-decomposition",
       .inside = {.install = replace<decompose_for_animation, with_skew_negated>}},
      {.group = "animations",
       .name = "quaternion-sign-past-150",
       .inside = {.install = replace<quaternion_of, conjugate_past_150_degrees>}},
      {.group = "animations",
       .name = "angle-wrapped-early",
       .inside = {.install = replace<take_shorter_way, shorter_way_from_90_degrees>}},
      {.group = "animations",
       .name = "interruption-ignored",
       .when_reading = [](Query& query) { query.animation.interruption.reset(); }},
      // Each of these spoils nearly every case, so none is put beside another fault.
      {.group = "alone",
       .name = "progress-squared",
       .when_reading = of_progress(any, [](double at) { return at * at; })},
      {.group = "alone",
       .name = "angles-modulo-360",
       .when_reading =
           [](Query& query) {
             static const Pattern angle(R"((-?[\d.]+)deg)");
             for (Keyframe* end : {&query.animation.from, &query.animation.to}) {
               const auto found = angle.first_in(end->value.value_or(""));
               if (!found.empty())
                 end->value->replace(end->value->find(found[0]), found[0].size(),
                                     fmt::format("{:.12g}deg", std::fmod(std::stod(found[1]), 360)));
             }
           }},
  };
}

std::vector<PlantedFault> in_scenes() {
  return {
      rewriting("scenes", "skew-negated-in-scenes", R"((skewX\(\s*)\+?(?=[\d.]))", "$1-"),
      rewriting("scenes", "opacity-lowered", R"re(("opacity":"0\.)\d+)re", "$0115"),
      {.group = "scenes",
       .name = "perspective-off-centre",
       .inside = {.install = replace<perspective_matrix, perspective_off_centre>}},
      {.group = "scenes",
       .name = "piece-of-plane-lost",
       .inside = {.install = replace<split_and_sort, with_one_piece_lost>}},
      {.group = "scenes", .name = "clip-before-transform", .when_painting = clip_flat_boxes_before_transform},
      {.group = "scenes", .name = "stale-transform", .when_painting = of_boxes(keep_first_transform)},
      {.group = "hits",
       .name = "hits-ignore-perspective",
       .when_hit_testing = without_property("perspective")},
      {.group = "hits",
       .name = "hits-on-hidden-backs",
       .when_hit_testing = without_property("backface-visibility")},
      {.group = "hits",
       .name = "hits-ignore-origin",
       .when_hit_testing = without_property("transform-origin")},
  };
}

std::vector<PlantedFault> in_svg() {
  return {
      rewriting("svg", "rotation-centre-ignored", R"(rotate\(([-\d.]+)[ ,]+[-\d.]+[ ,]+[-\d.]+\))",
                "rotate($1)"),
      {.group = "svg",
       .name = "by-as-to",
       .when_reading =
           [](Query& query) {
             if (auto& animation = query.svg_animation; animation && animation->by)
               animation->to = std::exchange(animation->by, std::nullopt);
           }},
      {.group = "svg", .name = "gradient-transform-ignored", .when_painting = of_shapes([](SvgNode& shape) {
                                                               if (shape.gradient)
                                                                 shape.gradient->transform.clear();
                                                             })},
      {.group = "svg", .name = "clip-in-outer-space", .when_painting = of_shapes([](SvgNode& shape) {
                                                        if (!shape.clip || shape.clip->is_in_bounding_box)
                                                          return;
                                                        SvgNode group{
                                                            .shape = {.element = ShapeElement::g},
                                                            .clip = std::exchange(shape.clip, std::nullopt)};
                                                        group.children = {shape};
                                                        shape = group;
                                                      })},
      {.group = "svg", .name = "pattern-tile-capped", .when_painting = of_shapes([](SvgNode& shape) {
                                                        if (shape.pattern &&
                                                            shape.pattern->size[1].to_double() > 32)
                                                          shape.pattern->size[1] = Decimal::of(32);
                                                      })},
      rewriting("svg", "stroke-always-scaled", "non-scaling-stroke", "none"),
  };
}

std::vector<PlantedFault> in_rewriters() {
  return {
      rewriting("rewriters", "translate-dropped-before-transform", R"(translate: [^;]*; (?=[^}]*transform:))",
                ""),
      rewriting("rewriters", "skew-axes-mixed", R"(skewY\()", "skewX("),
      rewriting("rewriters", "grad-as-deg", R"((\d)grad\b)", "$1deg"),
      rewriting("rewriters", "composition-dropped", "animation-composition: accumulate; ", ""),
      rewriting("rewriters", "origin-keywords-mixed", R"((transform-origin: )right)", "$1left"),
      rewriting("rewriters", "translate3d-flattened", R"(translate3d\(([^,()]*,[^,()]*),[^,()]*\))",
                "translate($1)"),
  };
}

Decomposed3d with_depth_lost(const Matrix4& matrix) {
  Decomposed3d parts = decompose_for_animation(matrix);
  parts.translate[2] = 0;
  return parts;
}

void space_keyframes_evenly(Query& query) {
  std::vector<Keyframe>& keyframes = query.animation.keyframes;
  for (std::size_t index = 1; index + 1 < keyframes.size(); ++index) {
    const double middle =
        (keyframes[index - 1].offset.to_double() + keyframes[index + 1].offset.to_double()) / 2;
    keyframes[index].offset = *Decimal::parse(fmt::format("{:.6g}", middle));
  }
}

std::vector<PlantedFault> late_faults() {
  std::vector<PlantedFault> faults{
      rewriting("values", "height-as-width-unit", R"((\d)vh\b)", "$1vw"),
      {.group = "values",
       .name = "depth-lost-under-perspective",
       .spoil_matrix = [](const Query&, Entries& matrix) { matrix[14] = matrix[11] != 0 ? 0 : matrix[14]; }},
      {.group = "values",
       .name = "small-scale-snapped",
       .spoil_matrix = [](const Query&,
                          Entries& matrix) { matrix[5] = std::abs(matrix[5]) < 0.2 ? 0 : matrix[5]; }},
      {.group = "animations",
       .name = "depth-lost-in-decomposition",
       .inside = {.install = replace<decompose_for_animation, with_depth_lost>}},
      {.group = "animations", .name = "keyframes-spaced-evenly", .when_reading = space_keyframes_evenly},
      {.group = "scenes", .name = "scroll-not-painted", .when_painting = of_boxes([](SceneNode& box) {
                                                          box.scroll = {};
                                                        })},
      {.group = "scenes",
       .name = "z-index-lost-with-transform",
       .when_painting = of_boxes([](SceneNode& box) {
         if (find_declaration(box.style, "transform") != nullptr)
           std::erase_if(box.style, [](const auto& each) { return each.first == "z-index"; });
       })},
      {.group = "hits", .name = "hits-pass-through-clips", .when_hit_testing = without_property("overflow")},
      {.group = "svg", .name = "view-box-corner-lost", .when_painting = of_boxes([](SceneNode& box) {
                                                         if (box.view_box)
                                                           (*box.view_box)[0] = (*box.view_box)[1] = {};
                                                       })},
      rewriting("rewriters", "second-scale-dropped", R"(\bscale\(([^,()]*),[^,()]*\))", "scale($1)"),
  };
  for (PlantedFault& fault : faults) fault.is_late = true;
  return faults;
}

}  // namespace

const std::vector<PlantedFault>& planted_faults() {
  static const std::vector<PlantedFault> all = [] {
    std::vector<PlantedFault> joined;
    for (const auto& group :
         {in_values(), in_animations(), in_scenes(), in_svg(), in_rewriters(), late_faults()})
      joined.insert(joined.end(), group.begin(), group.end());
    return joined;
  }();
  return all;
}

}  // namespace plumbline
