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

}  // namespace

constexpr auto feature_kinds = std::to_array<std::string_view>(
    {"route", "property", "function", "place", "math", "unit", "number", "member", "family", "rule", "effect",
     "ending", "part", "digits", "oddity", "spelling", "variation", "nudge", "stand-in"});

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
    result = without_each(std::move(result), feature);
    if (!features_of(result).contains(feature)) return result;
  }
  return std::nullopt;
}

Query without_each(Query query, const Feature& feature) { return substituted(std::move(query), feature, {}); }

Query substituted(Query query, const Feature& feature, Substitution substitution) {
  Editor([&](const Feature& each) { return each == feature; }, std::move(substitution)).edit(query);
  return query;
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
