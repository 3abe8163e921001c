#include "oracle/deviations/deviations.hpp"

#include <algorithm>

namespace plumbline {
namespace {

/// Every other deviation contradicts a normative sentence, on which no issue is open.
Authority authority_against(std::string_view deviation) {
  using enum Grounds;
  using Entry = std::pair<std::string_view, Authority>;
  for (const auto& [name, authority] : {
           Entry{"property-add-for-accumulate", {tests, "csswg-drafts/4355"}},
           {"quaternion-from-angle", {text, "csswg-drafts/9278"}},
           {"singular-shown", {text, "csswg-drafts/11046"}},
           {"hidden-back-contains-nothing", {text, "csswg-drafts/918"}},
           {"rotate-add-prepends", {tests, "csswg-drafts/4355"}},
           {"rotate-add-replaces", {tests, "csswg-drafts/4355"}},
           {"property-iterations-ignored", {text, "csswg-drafts/4355"}},
           {"axes-compared-loosely", {text, "csswg-drafts/9339"}},
           {"axes-parted-by-rounding", {text, "csswg-drafts/9339"}},
           {"presentation-attribute-ignored", {text, "csswg-drafts/6768"}},
           {"reflection-negates-x", {text, "csswg-drafts/3230 csswg-drafts/3711"}},
           {"reflection-negates-x-3d", {text, "csswg-drafts/3230 csswg-drafts/3711"}},
           {"reflection-decomposed-in-2d", {text, "csswg-drafts/3230 csswg-drafts/3711"}},
           {"rotate-z-is-2d", {text, "csswg-drafts/3305"}},
           {"mirror-is-back", {text, "csswg-drafts/917"}},
           {"negative-w-divided", {text, "csswg-drafts/912"}},
       }) {
    if (name == deviation) return authority;
  }
  return {};
}

}  // namespace

std::span<const Deviation> deviations() {
  static const std::vector<Deviation> all = [] {
    std::vector<Deviation> joined;
    // Between deviations that explain a run equally well, the earlier one is named.
    for (const auto& group :
         {animation_deviations(), decomposition_deviations(), scene_deviations(), value_deviations()}) {
      joined.insert(joined.end(), group.begin(), group.end());
    }
    constexpr std::array plain_to_see{"3d-applied-to-resource", "table-box-used", "percentages-dropped",
                                      "none-keeps-attribute", "stroke-box-empty"};
    for (Deviation& deviation : joined) {
      deviation.authority = authority_against(deviation.name);
      deviation.shows_in_scenes = std::ranges::count(plain_to_see, deviation.name) > 0;
    }
    return joined;
  }();
  return all;
}

const Deviation* deviation_named(std::string_view name) {
  for (const Deviation& deviation : deviations()) {
    if (deviation.name == name) return &deviation;
  }
  return nullptr;
}

}  // namespace plumbline
