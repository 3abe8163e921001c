#include "harness/triage/recipe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/split.hpp>
#include "cases/rules/catalogue.hpp"

namespace plumbline {
namespace {

using Kind = Feature::Kind;

/// The other rules only say which functions and units a case has, as its features do.
bool tells_more_than_features(std::string_view rule) {
  return !rule.starts_with("matrix.") && !rule.starts_with("parse.") && !rule.starts_with("compute.") &&
         !rule.starts_with("serialize.") && !rule.starts_with("mixed.") && !rule.starts_with("change.");
}

/// These follow from the other needs or from the symptom, so a key or a sentence does without them.
bool goes_without_saying(const Feature& need) {
  constexpr auto implied =
      std::to_array<std::string_view>({"in-flow", "under-transform", "under-perspective", "under-clip",
                                       "clipping", "establishing", "in-context", "hit-test"});
  return (need.kind == Kind::place || need.kind == Kind::route) && std::ranges::count(implied, need.name) > 0;
}

/// Iterations, interruptions and scenes all lead to the same rules for combining two values.
bool needs_rule_of_animation(const Recipe& recipe) {
  return std::ranges::any_of(recipe.needs, [](const Feature& need) {
    return need.kind == Kind::rule &&
           (need.name.starts_with("compose.") || need.name.starts_with("decompose.") ||
            need.name.starts_with("interpolate."));
  });
}

bool needs_change(const Recipe& recipe) {
  return std::ranges::any_of(recipe.needs,
                             [](const Feature& need) { return need.name.starts_with(past_prefix); });
}

bool is_scene_in_depth(const Recipe& recipe) {
  return recipe.needs.contains({Kind::route, "scene"}) &&
         std::ranges::any_of(recipe.needs, [](const Feature& need) {
           return need.name == "perspective" || need.name == "transform-style" ||
                  need.name == "backface-visibility";
         });
}

/// In a scene in depth, or one that changes, how a box moves, and how far, depends on where the others
/// happened to stand.
bool is_arrangement(const Feature& need) {
  switch (need.kind) {
    case Kind::function: return need.name != "perspective" && !need.name.starts_with("matrix");
    case Kind::number: return need.name == "negative" || need.name == "past-half-turn";
    case Kind::property: return need.name == "transform-origin" || need.name == "perspective-origin";
    default: return need.kind == Kind::family || need.kind == Kind::rule;
  }
}

}  // namespace

Traits traits_of(const Query& query, std::span<const std::string_view> rules) {
  Traits traits = features_of(query);
  for (const std::string_view rule : rules) {
    if (tells_more_than_features(rule)) traits.insert({Kind::rule, std::string(rule)});
  }
  return traits;
}

Traits traits_of(const Query& query, const Names& rules) {
  return traits_of(query, std::vector<std::string_view>(rules.begin(), rules.end()));
}

bool is_carried(const Feature& need) {
  if (need.kind == Kind::route)
    return std::ranges::count(op_names, need.name) == 0 && !goes_without_saying(need);
  return need.kind >= Kind::math_function && need.kind <= Kind::member;
}

std::vector<Feature> Recipe::stated_needs() const {
  const bool has_way_to_animate = std::ranges::any_of(
      needs, [](const Feature& need) { return need.kind == Kind::route && is_carried(need); });
  std::vector<Feature> stated;
  std::ranges::copy_if(needs, std::back_inserter(stated), [&](const Feature& need) {
    return !goes_without_saying(need) && !(has_way_to_animate && need == Feature{Kind::route, "interpolate"});
  });
  return stated;
}

Traits Recipe::lasting_needs() const {
  const bool is_by_rule = needs_rule_of_animation(*this);
  const bool is_in_depth = !is_by_rule && (is_scene_in_depth(*this) || needs_change(*this));
  Traits lasting;
  for (const Feature& need : stated_needs()) {
    const bool is_way_to_rule = need.kind == Kind::route || need == Feature{Kind::member, "underlying"};
    const bool holds_percentage =
        need == Feature{Kind::function, "translateX"} && needs.contains({Kind::unit, "%"});
    if (!(is_by_rule && is_way_to_rule) && !(is_in_depth && is_arrangement(need)) && !holds_percentage)
      lasting.insert(need);
  }
  return lasting;
}

std::string word_in_key(const Feature& need) {
  const std::string& name = need.name;
  if (name == "%") return "percent";
  if (name == "--*") return "custom-property";
  if (name.ends_with("()")) return name.substr(0, name.size() - 2) + "-call";
  if (need.kind == Kind::family && name == "transform") return "any-transform";
  const bool is_also_function =
      name == "translate" || name == "rotate" || name == "scale" || name == "perspective";
  return need.kind == Kind::property && is_also_function ? name + "-property" : name;
}

std::vector<std::string> words_in_key(std::string_view key) {
  std::vector<std::string> words;
  if (!key.starts_with("fail-") && !key.starts_with("error-")) return words;
  boost::split(words, key.substr(key.find('-') + 1), [](char each) { return each == '_'; });
  if (std::ranges::count(symptom_names, words.back()) > 0) words.pop_back();
  return words;
}

std::string Recipe::key() const {
  if (is_rasterisation(symptom)) return fmt::format("raster-{}", name_of(symptom));
  std::vector<std::string> words;
  for (const Feature& need : lasting_needs()) words.push_back(word_in_key(need));
  if (words.empty()) words.emplace_back("other");
  if (symptom != Symptom::numbers && symptom != Symptom::picture && symptom != Symptom::error &&
      !needs_rule_of_animation(*this))
    words.emplace_back(name_of(symptom));
  return fmt::format("{}-{}", symptom == Symptom::error ? "error" : "fail", fmt::join(words, "_"));
}

}  // namespace plumbline
