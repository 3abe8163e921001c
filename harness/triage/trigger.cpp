#include "harness/triage/trigger.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/rules/catalogue.hpp"
#include "oracle/css/functions.hpp"

namespace plumbline {
namespace {

std::string word_in_key(const Feature& condition) {
  using enum Feature::Kind;
  const auto& [kind, name] = condition;
  if (name == "%") return "percent";
  if (name == "--*") return "custom-property";
  if (name.ends_with("()")) return name.substr(0, name.size() - 2) + "-call";
  if (kind == family || kind == effect) return "any-" + name;
  if (kind == ending) return name + "-ends";
  return kind == property && transform_function_named(name) != nullptr ? name + "-property" : name;
}

}  // namespace

bool can_be_condition(const Feature& trait) {
  if (trait.kind != Feature::Kind::rule && trait.kind != Feature::Kind::ending)
    return trait.name != "negative";
  const Rule* rule = rule_named(trait.name);
  return rule != nullptr && !rule->condition.empty();
}

bool is_setting(const Feature& trait) {
  using enum Feature::Kind;
  return trait.kind == route || trait.kind == property || trait.kind == math_function || trait.kind == unit ||
         trait.kind == member;
}

Traits setting_of(Traits traits) {
  std::erase_if(traits, std::not_fn(is_setting));
  return traits;
}

bool goes_without_saying(const Feature& condition) {
  return condition.name == "transform" || condition.name == "scene" || condition.name == "hit-test";
}

Traits telling(const Traits& conditions) {
  Traits told = conditions;
  std::erase_if(told, goes_without_saying);
  return told.empty() && !conditions.empty() ? Traits{*conditions.begin()} : told;
}

std::string Trigger::key(const std::optional<Explanation>& explanation) const {
  if (is_rasterisation(symptom)) return fmt::format("raster-{}", name_of(symptom));
  std::vector<std::string> words;
  std::ranges::transform(telling(conditions), std::back_inserter(words), word_in_key);
  if (explanation)
    words.push_back(fmt::format(
        "{}-{}", word_in_key(explanation->subject),
        explanation->other.empty() ? std::string(explanation->verb()) : "as-" + explanation->other));
  if (words.empty()) words.emplace_back("other");
  if (symptom != Symptom::numbers && symptom != Symptom::picture && symptom != Symptom::error)
    words.emplace_back(name_of(symptom));
  return fmt::format("{}-{}", symptom == Symptom::error ? "error" : "fail", fmt::join(words, "_"));
}

}  // namespace plumbline
