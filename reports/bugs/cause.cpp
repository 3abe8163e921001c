#include "reports/bugs/cause.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "reports/words/embedded.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

const Json& plain_words() {
  static const Json words = Json::parse(report_file("bugs/plain_words.json"));
  return words;
}

/// An engine may be wrong in many entries, and the first few say enough.
std::string entries_in_words(const std::vector<Mismatch>& mismatches) {
  constexpr std::size_t most_named = 4;
  std::vector<std::string> names;
  bool are_negated = true;
  bool are_zero = true;
  for (const auto& [field, expected, actual, tolerance] : mismatches) {
    are_negated = are_negated && std::abs(actual + expected) <= tolerance;
    are_zero = are_zero && std::abs(actual) <= tolerance;
    names.push_back(field);
  }
  const bool is_one = names.size() == 1;
  const std::string subject = names.size() > most_named ? fmt::format("{} entries", names.size())
                                                        : fmt::format("{}", fmt::join(names, ", "));
  if (are_negated) return subject + (is_one ? " has" : " have") + " the wrong sign";
  return subject + (is_one ? " is" : " are") + (are_zero ? " zero" : " wrong");
}

/// Returns a list for a sentence, such as "skewY() and a negative number".
std::string needs_in_words(const Recipe& recipe) {
  std::vector<std::string> phrases;
  const std::vector<Feature> stated = recipe.stated_needs();
  for (const Feature& need : stated) {
    // A scene is plain from what else it has.
    const bool is_plain = need == Feature{Feature::Kind::route, "scene"} && stated.size() > 1;
    const std::string phrase = phrase_for(need);
    if (!is_plain && std::ranges::count(phrases, phrase) == 0) phrases.push_back(phrase);
  }
  return listed(phrases);
}

std::string cause_of_flaky(const Finding& finding) {
  std::string cause =
      "Each went right when it was asked again, so it depends on what came before it, or on chance.";
  if (finding.replayed == 0) return cause;
  return fmt::format("{} Of {} that had the same queries round them once more, {} went wrong again.", cause,
                     finding.replayed, finding.recurred);
}

}  // namespace

const std::string& title_of_mistake(std::string_view key) { return plain_words()["mistakes"][key].text(); }

std::string phrase_for(const Feature& need) {
  if (const Json& known = plain_words()["needs"][need.str()]; !known.is_null()) return known.text();
  if (need.name.starts_with(past_prefix))
    return "a change of " + need.name.substr(past_prefix.size()) + " after the first paint";
  switch (need.kind) {
    case Feature::Kind::function:
    case Feature::Kind::math_function: return need.name + "()";
    case Feature::Kind::property: return "the " + need.name + " property";
    case Feature::Kind::unit: return "the unit " + need.name;
    case Feature::Kind::number: return "a " + need.name + " number";
    case Feature::Kind::rule: return "the rule " + need.name + " in play";
    default: return need.name;
  }
}

Recipe recipe_of(const Finding& finding) {
  Recipe recipe;
  for (const std::string& each : finding.features.value_or(Names{})) {
    if (const auto feature = Feature::named(each)) recipe.needs.insert(*feature);
  }
  return recipe;
}

std::string fault_in_words(const Result& result) {
  const bool has_entries = !result.mismatches.empty() && result.mismatches.front().field.size() == 3;
  switch (result.symptom) {
    case Symptom::numbers: return has_entries ? entries_in_words(result.mismatches) : "a number is wrong";
    case Symptom::validity:
      return result.fault == Fault::valid_rejected ? "a valid value is rejected"
                                                   : "an invalid value is accepted";
    case Symptom::picture:
      return result.fault == Fault::wrong_order   ? "the wrong box is in front"
             : result.fault == Fault::stray_box   ? "a box is painted where it should not be"
             : result.fault == Fault::missing_box ? "a box is missing where it should be painted"
                                                  : "a colour is wrong";
    case Symptom::bounds: return "a client rectangle is wrong";
    case Symptom::scroll_size: return "the scrollable area has the wrong size";
    case Symptom::hit: return "a hit test finds the wrong box";
    case Symptom::offset: return "offsetX or offsetY is wrong";
    case Symptom::seam: return "a seam, a pixel or two wide, shows where there should be none";
    case Symptom::dark_line: return "a dark line, a pixel or two wide, shows where there should be none";
    case Symptom::stray_pixels: return "a few stray pixels are wrong";
    default: return result.reason;
  }
}

std::string cause_of(const Finding& finding) {
  const bool is_error = finding.example.verdict == Verdict::error;
  if (finding.example.is_flaky) return cause_of_flaky(finding);
  if (finding.is_diagnosed) return cause_in_words(finding.key);
  if (finding.key == no_transform_key) return "These cases have no transform at all.";
  const std::string needs = needs_in_words(recipe_of(finding));
  const std::string fault = fault_in_words(finding.example);
  if (is_error && needs.empty()) return "No usable answer: " + fault;
  if (!finding.features) return "No known mistake reproduces this: " + finding.example.reason;
  if (finding.scope == FindingScope::rasterisation) return fmt::format("In drawing, {}.", fault);
  if (finding.is_tested != true)
    return needs.empty() ? fmt::format("Untested: no feature sets these cases apart. In one, {}.", fault)
                         : fmt::format("Untested: these cases have {}. In one, {}.", needs, fault);
  if (is_error) return fmt::format("No usable answer when a case has {}: {}", needs, fault);
  return needs.empty() ? fmt::format("Fails even the plainest case; {}.", fault)
                       : fmt::format("Fails when a case has {}; {}.", needs, fault);
}

std::string_view topic_of(const Finding& finding) {
  if (finding.scope == FindingScope::rasterisation) return "A fault in drawing pixels";
  if (finding.scope == FindingScope::other_specification) return "Not about transforms";
  return finding.example.is_flaky ? "Flaky" : finding.rule != nullptr ? finding.rule->area : "";
}

std::string flakiness_in_words(const Result& result) {
  if (!result.is_flaky) return {};
  return fmt::format(
      "It went right when it was asked again{}.",
      !result.recurs.has_value() ? ", so it depends on what came before it, or on chance"
      : *result.recurs ? ", and wrong once more among the same queries, so it probably depends on those"
                       : ", even among the same queries, so it depends on chance or on queries further back");
}

}  // namespace plumbline
