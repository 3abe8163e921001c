#include "reports/bugs/cause.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/features/explanations.hpp"
#include "cases/io/pattern.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/written.hpp"
#include "harness/triage/trigger.hpp"
#include "oracle/css/tokens.hpp"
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

/// Returns "a percentage", or the like.
std::string phrase_for(const Feature& trait, const Json& witness) {
  using enum Feature::Kind;
  const auto& [kind, name] = trait;
  if (const Json& known = plain_words()["traits"][trait.str()]; !known.is_null()) return known.text();
  if (name.starts_with(past_prefix))
    return "a change of " + name.substr(past_prefix.size()) + " after the first paint";
  if (kind == ending) return "a change that does away with " + phrase_for({rule, name}, witness);
  if (kind == function || kind == math_function) return name + "()";
  if (const Rule* named = rule_named(name); kind == rule)
    return named != nullptr && !named->condition.empty() ? std::string(named->condition)
                                                         : "the rule " + name + " in play";
  if (kind != property)
    return kind == unit ? "the unit " + name : kind == number ? "a " + name + " number" : name;
  // A keyword is part of the cause, where a number is only an example.
  const std::string value = declared_value(witness, name);
  return Pattern("^[a-z][-a-z3]{2,20}$").first_in(value).empty() ? "the " + name + " property"
                                                                 : name + ": " + value;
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

std::string conditions_in_words(const Finding& finding) {
  const auto explanation = Explanation::named(finding.explained_as);
  Traits conditions;
  for (const std::string& each : finding.features.value_or(Names())) {
    const auto feature = Feature::named(each);
    // An explanation that always holds needs only the other routes and properties beside it.
    if (feature && (!explanation || finding.is_conditional ||
                    (feature->kind <= Feature::Kind::property && !goes_without_saying(*feature) &&
                     feature->name != op_of(finding.example.query))))
      conditions.insert(*feature);
  }
  conditions = telling(conditions);
  if (explanation && explanation->kind != Explanation::Kind::mistake) conditions.erase(explanation->subject);
  Names phrases;
  for (const Feature& each : conditions) {
    if (std::string phrase = phrase_for(each, finding.example.query);
        std::ranges::count(phrases, phrase) == 0)
      phrases.push_back(std::move(phrase));
  }
  // A rule may stand for a property of another specification, which is what an author would look for.
  Names examples;
  for (const Feature& each :
       finding.is_shrunk && !phrases.empty() ? features_of(read_query(finding.example.query)) : Traits()) {
    const bool is_foreign = each.kind == Feature::Kind::property && !property_named(each.name);
    if (is_foreign && !conditions.contains(each) && !(explanation && explanation->subject == each))
      examples.push_back(phrase_for(each, finding.example.query));
  }
  return listed(phrases) + (examples.size() == 1 ? " (as with " + examples.front() + ")" : "");
}

std::string explanation_in_words(const Finding& finding) {
  const auto explanation = Explanation::named(finding.explained_as);
  if (!explanation) return {};
  const auto& [kind, subject, other] = *explanation;
  if (std::string title = title_of_mistake(other); kind == Explanation::Kind::mistake && !title.empty())
    return title.replace(0, 1, 1, lower_case(title.front()));
  const Json& patterns = plain_words()["explanations"];
  const Json& pattern =
      patterns.has(finding.explained_as) ? patterns[finding.explained_as] : patterns[explanation->verb()];
  const Json& witness = finding.example.query;
  return fmt::format(fmt::runtime(pattern.text()), phrase_for(subject, witness),
                     phrase_for({subject.kind, other}, witness));
}

std::string workaround_for(const Finding& finding) {
  if (!finding.has_workaround || !finding.is_shrunk) return {};
  Declarations before = declarations_in(read_query(finding.example.query));
  Declarations changed;
  for (const auto& each : declarations_in(read_query(finding.twin))) {
    const auto same = std::ranges::find(before, each);
    same != before.end() ? static_cast<void>(before.erase(same)) : changed.push_back(each);
  }

  Names lines;
  for (const auto& [name, value] : changed) {
    const std::size_t space = name.find(' ');
    lines.push_back(space == std::string::npos
                        ? fmt::format("{}: {};", name, value)
                        : fmt::format("{} {{{}: {}; }}", name.substr(0, space), name.substr(space), value));
  }
  for (const auto& [name, value] : before) {
    const std::string note = fmt::format("/* Leave out {}. */", name.substr(name.find(' ') + 1));
    if (std::ranges::count(changed, name, &Declarations::value_type::first) +
            std::ranges::count(lines, note) ==
        0)
      lines.push_back(note);
  }
  return fmt::format("{}", fmt::join(lines, " "));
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
  const std::string needs = conditions_in_words(finding);
  const std::string fault = fault_in_words(finding.example);
  if (is_error && needs.empty()) return "No usable answer: " + fault;
  if (!finding.features) return "No known mistake reproduces this: " + finding.example.reason;
  if (finding.scope == FindingScope::rasterisation) return fmt::format("In drawing, {}.", fault);
  if (finding.is_tested != true)
    return needs.empty() ? fmt::format("Untested: no feature sets these cases apart. In one, {}.", fault)
                         : fmt::format("Untested: these cases have {}. In one, {}.", needs, fault);
  if (const std::string explanation = explanation_in_words(finding); !explanation.empty())
    return fmt::format("The answers are right for another query: {}{}.", explanation,
                       needs.empty() ? "" : ", when a case has " + needs);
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
