#include "cases/features/features.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/features/editor.hpp"

namespace plumbline {
namespace {

Query edited(Query query, std::function<bool(Feature)> chooses) {
  Editor(std::move(chooses)).edit(query);
  return query;
}

/// A function, with `{}` for an argument that is `step` in its first use, and half as much more in the next.
struct Substitute {
  std::string_view name;
  std::string_view arguments;
  double step;
};
constexpr auto substitutes = std::to_array<Substitute>({
    {"translate", "{}px, 10px", 20},
    {"scale", "{}", 1.2},
    {"rotate", "{}deg", 30},
    {"skewX", "{}deg", 20},
    {"translateZ", "{}px", 20},
    {"rotateX", "{}deg", 40},
    {"rotateY", "{}deg", 40},
    {"rotate3d", "1, 2, 0, {}deg", 40},
});

}  // namespace

constexpr auto feature_kinds = std::to_array<std::string_view>(
    {"route", "property", "function", "place", "math", "unit", "number", "member", "family", "rule", "part",
     "digits", "oddity", "spelling", "variation", "stand-in"});

std::string Feature::str() const {
  return fmt::format("{}:{}", feature_kinds[static_cast<std::size_t>(kind)], name);
}

std::optional<Feature> Feature::named(std::string_view text) {
  const std::size_t colon = text.find(':');
  const auto* kind = std::ranges::find(feature_kinds, text.substr(0, colon));
  if (colon == std::string_view::npos || kind == feature_kinds.end()) return std::nullopt;
  return Feature{static_cast<Kind>(kind - feature_kinds.begin()), std::string(text.substr(colon + 1))};
}

std::vector<Feature> occurrences_in(const Query& query) {
  std::vector<Feature> all;
  edited(query, [&](Feature feature) {
    all.push_back(std::move(feature));
    return false;
  });
  return all;
}

std::set<Feature> features_of(const Query& query) {
  std::set<Feature> features;
  for (Feature& feature : occurrences_in(query)) {
    if (feature.kind < Feature::Kind::part) features.insert(std::move(feature));
  }
  return features;
}

std::optional<Query> without(const Query& query, const Feature& feature) {
  // Taking out one occurrence can uncover another, as in a math function inside one of the same name.
  constexpr int most_passes = 4;
  Query result = query;
  for (int pass = 0; pass < most_passes; ++pass) {
    result = edited(std::move(result), [&](const Feature& each) { return each == feature; });
    if (!features_of(result).contains(feature)) return result;
  }
  return std::nullopt;
}

Query with_function_replaced(const Query& query, std::string_view function, std::string_view substitute) {
  const Substitute& chosen = *std::ranges::find(substitutes, substitute, &Substitute::name);
  int uses = 0;
  const auto turns_about_axis = [](std::string_view name) { return name == "rotateX" || name == "rotateY"; };
  const auto next_use = [&](std::string_view whole, bool is_attribute) {
    // The angle may be what matters, as it does for a back face.
    if (turns_about_axis(function) && is_in_family(substitute, "3d-rotation")) {
      return fmt::format("{}({}{}", substitute, turns_about_axis(substitute) ? "" : "1, 2, 0, ",
                         whole.substr(whole.find('(') + 1));
    }
    std::string arguments =
        fmt::format(fmt::runtime(chosen.arguments), fmt::format("{:g}", chosen.step * (2 + uses++ % 3) / 2));
    if (is_attribute) std::erase_if(arguments, [](char each) { return each >= 'a' && each <= 'z'; });
    return fmt::format("{}({})", chosen.name, arguments);
  };
  Query result = query;
  const Feature replaced{Feature::Kind::function, std::string(function)};
  Editor([&](const Feature& each) { return each == replaced; }, next_use).edit(result);
  return result;
}

std::vector<Query> with_argument_in_others(const Query& query, std::string_view function) {
  constexpr std::array<std::array<std::string_view, 3>, 3> kinds{{{"translateX", "translateY", "translate"},
                                                                  {"scaleX", "scaleY", "scaleZ"},
                                                                  {"rotate", "skewY", "rotateX"}}};
  const bool takes_one =
      function == "rotate" || std::string_view("XYZ").find(function.back()) != function.npos;
  const Feature replaced{Feature::Kind::function, std::string(function)};
  std::vector<Query> queries;
  for (const std::string_view other : kinds[function.starts_with("translate") ? 0
                                            : function.starts_with("scale")   ? 1
                                                                              : 2]) {
    if (!takes_one || other == function) continue;
    const auto renamed = [&](std::string_view whole, bool /*is_attribute*/) {
      return fmt::format("{}{}", other, whole.substr(whole.find('(')));
    };
    Editor([&](const Feature& each) { return each == replaced; }, renamed).edit(queries.emplace_back(query));
  }
  return queries;
}

std::optional<Query> along_x(const Query& query) {
  bool has_y = false;
  Query result = edited(query, [&](const Feature& each) {
    const bool is_chosen = each == Feature{Feature::Kind::spelling, "x"};
    has_y = has_y || is_chosen;
    return is_chosen;
  });
  return has_y ? std::optional(std::move(result)) : std::nullopt;
}

std::vector<std::string_view> substitute_functions() {
  std::vector<std::string_view> names;
  names.reserve(std::size(substitutes));
  for (const Substitute& each : substitutes) names.push_back(each.name);
  return names;
}

bool is_in_family(std::string_view function, std::string_view family) {
  const auto known = transform_functions();
  const bool is_3d = std::ranges::find(known, function, &TransformFunction::name)->is_3d;
  if (family == "3d-rotation") return is_3d && function.starts_with("rotate") && function != "rotateZ";
  return family == "transform" || is_3d;
}

std::vector<Query> each_without(const Query& query, Feature::Kind kind) {
  std::vector<Query> edits;
  const std::vector<Feature> occurrences = occurrences_in(query);
  for (std::size_t position = 0; position < occurrences.size(); ++position) {
    if (occurrences[position].kind == kind) edits.push_back(without_occurrences(query, {position}));
  }
  return edits;
}

Query without_occurrences(const Query& query, const std::set<std::size_t>& positions) {
  std::size_t position = 0;
  return edited(query, [&](const Feature& /*feature*/) { return positions.contains(position++); });
}

}  // namespace plumbline
