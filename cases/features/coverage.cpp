#include "cases/features/coverage.hpp"

#include <algorithm>

namespace plumbline {
namespace {

using Kind = Feature::Kind;
using FeatureGroup = std::vector<Feature>;

FeatureGroup group_of(Kind kind, std::initializer_list<const char*> names) {
  FeatureGroup group;
  for (const char* name : names) group.push_back({kind, name});
  return group;
}

FeatureGroup operator+(FeatureGroup a, const FeatureGroup& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

FeatureGroup routes(std::initializer_list<const char*> names) { return group_of(Kind::route, names); }

}  // namespace

Coverage::Coverage() {
  FeatureGroup functions;
  for (const TransformFunction& function : transform_functions())
    functions.push_back({Kind::function, std::string(function.name)});
  FeatureGroup own_properties;
  for (const PropertyInfo& property : properties())
    own_properties.push_back({Kind::property, std::string(property.name)});
  const FeatureGroup other_properties = group_of(Kind::property, {"position",
                                                                  "left",
                                                                  "z-index",
                                                                  "display",
                                                                  "padding",
                                                                  "border",
                                                                  "border-radius",
                                                                  "background-image",
                                                                  "overflow",
                                                                  "overflow-x",
                                                                  "overflow-y",
                                                                  "opacity",
                                                                  "filter",
                                                                  "backdrop-filter",
                                                                  "clip",
                                                                  "clip-path",
                                                                  "mask-image",
                                                                  "isolation",
                                                                  "mix-blend-mode",
                                                                  "contain",
                                                                  "content-visibility",
                                                                  "will-change",
                                                                  "visibility",
                                                                  "pointer-events",
                                                                  "offset-path",
                                                                  "font-size",
                                                                  "--*"});
  const FeatureGroup places =
      group_of(Kind::place,
               {"root", "in-flow", "under-transform", "under-perspective", "under-clip", "clipping",
                "establishing", "extending", "in-context", "flattened-in-context", "in-svg", "in-svg-group"});
  const FeatureGroup kinds_of_keyframe = routes({"offsets", "neutral-keyframe", "add", "accumulate"});
  const FeatureGroup in_scenes = functions + own_properties + other_properties + places + kinds_of_keyframe +
                                 routes({"scene", "paused", "running", "hit-test", "svg-attribute"});
  const FeatureGroup in_elements =
      group_of(Kind::property, {"transform", "transform-origin", "transform-box", "translate", "rotate",
                                "scale", "display", "padding", "offset-path", "font-size", "--*"});

  // Each feature of the first group can be in one query with each of the second. Two routes often cannot.
  for (const auto& [first, second] : {
           std::pair{in_scenes, in_scenes},
           {routes({"parse", "compute", "interpolate", "animate", "transition", "keyframes", "interrupt",
                    "iteration"}),
            functions + own_properties},
           {routes({"decompose", "matrix-api", "typed-om", "element", "svg-transform"}), functions},
           {routes({"element"}), in_elements + routes({"svg-attribute"})},
           {routes({"interpolate", "animate", "keyframes", "typed-om", "iteration"}), kinds_of_keyframe},
           {routes({"interpolate"}), routes({"animate", "transition", "keyframes", "typed-om", "interrupt",
                                             "iteration", "attribute", "to-attribute"})},
       }) {
    for (const Feature& a : first) {
      for (const Feature& b : second) {
        if (a != b) counts_[{std::min(a, b), std::max(a, b)}];
      }
    }
  }
}

void Coverage::add(const Query& query) {
  const std::set<Feature> features = features_of(query);
  for (auto a = features.begin(); a != features.end() && a->kind <= Kind::place; ++a) {
    for (auto b = std::next(a); b != features.end() && b->kind <= Kind::place; ++b) {
      if (const auto pair = counts_.find({*a, *b}); pair != counts_.end()) ++pair->second;
    }
  }
}

}  // namespace plumbline
