#include <fmt/format.h>

#include <algorithm>

#include "cases/io/queries.hpp"
#include "cases/io/written.hpp"
#include "cases/results/causes.hpp"
#include "harness/triage/recipe.hpp"
#include "oracle/limits.hpp"
#include "reports/bugs/bug.hpp"
#include "reports/bugs/matrices.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

std::string wrong_value_in_words(const Result& result, Symptom symptom) {
  const Query query = read_query(result.query);
  const Entries expected = matrix_given(result.expected, query);
  const Entries actual = matrix_given(result.actual, query);
  if (symptom == Symptom::numbers && !expected.empty() && !actual.empty())
    return std::string(difference_in_words(expected, actual));
  if (query.op == Op::element && symptom == Symptom::numbers) return "a box is in the wrong place";
  if (result.fault == Fault::exception_missing) return "no exception is thrown";
  if (result.fault == Fault::exception_thrown) return "an exception is thrown";
  if (result.fault == Fault::wrong_is_2d) return "is2D is wrong";
  if (query.op == Op::decompose) return "a matrix is split into the wrong parts";
  if (query.op == Op::matrix_api) return "a DOMMatrix gives a wrong result";
  if (result.rewritten()) return "a value changes its meaning";
  return fmt::format("the value of {} reads back {}", name_of(query.property),
                     symptom == Symptom::form ? "in the wrong form" : "wrongly");
}

/// Unlike `fault_in_words`, this says what a person would see, and names no entry of a matrix.
std::string visible_fault(const Result& result) {
  if (result.fault == Fault::refused) return "an error comes in place of an answer";
  if (result.fault == Fault::unreadable) return "the answer is unreadable or incomplete";
  if (result.verdict == Verdict::error) return "the engine crashes, hangs or gives no answer";
  const Symptom symptom = result.symptom;
  if (symptom == Symptom::boxes) return "a drawing comes out differently";
  if (symptom == Symptom::bounds) return "getBoundingClientRect() is wrong";
  if (symptom == Symptom::hit) return "a click lands on the wrong box";

  try {
    if (symptom == Symptom::numbers || symptom == Symptom::form) return wrong_value_in_words(result, symptom);
  } catch (const QueryError&) {
    return "an answer is wrong";
  }
  return symptom == Symptom::picture && result.fault == Fault::missing_box
             ? "a box is missing, or a part of it"
             : fault_in_words(result);
}

/// Says whether a reader would take the need for granted, given the others.
bool is_implied(const Feature& need, const Traits& needs) {
  const auto has = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(needs, [&](const Feature& other) {
      return std::ranges::any_of(starts,
                                 [&](std::string_view start) { return other.str().starts_with(start); });
    });
  };
  const std::string name = need.str();
  if (name == "route:scene" || name == "route:element" || name == "route:parse" || name == "route:compute" ||
      name == "family:transform" || name == "place:in-svg-group")
    return needs.size() > 1;
  if (name == "family:3d")
    return has({"property:transform-style", "property:perspective", "property:backface"});
  if (name == "property:transform-style")
    return has({"rule:sort.", "place:flattened", "place:extending", "member:was-transform-style"}) &&
           needs.size() > 3;
  if (name == "member:underlying") return has({"route:add", "route:accumulate", "route:neutral"});
  if (name == "route:accumulate") return has({"rule:compose.accumulate-"});
  if (name == "route:transition") return has({"route:interrupt"});
  if (name == "route:svg-attribute") return has({"place:in-svg"});
  if (name == "number:zero")
    return has({"function:scale", "rule:decompose.singular", "property:filter", "property:backdrop"});
  return need.kind == Feature::Kind::property && has({fmt::format("member:{}{}", past_prefix, need.name)});
}

/// The needs that say most, as an author of CSS would name them.
std::string needs_in_title(const Finding& finding) {
  const Recipe recipe = recipe_of(finding);
  const Result& result = finding.example;
  const Json& query = result.query;
  constexpr std::size_t most_named = 4;
  constexpr std::size_t longest_value = 16;
  const Traits lasting = recipe.lasting_needs();
  const std::string text = query.str();
  std::vector<std::string> phrases;
  for (const Feature& need : recipe.stated_needs()) {
    const bool is_by_zero = need.kind == Feature::Kind::function &&
                            recipe.needs.contains({Feature::Kind::number, "zero"}) &&
                            text.find(need.name + "(0)") != std::string::npos;
    const bool is_incidental = !lasting.contains(need) && !is_by_zero &&
                               (need.kind == Feature::Kind::function || need.kind == Feature::Kind::number);
    if (is_incidental || is_implied(need, recipe.needs)) continue;
    std::string phrase = phrase_for(need);
    const std::string value = need.kind == Feature::Kind::property ? declared_value(query, need.name) : "";
    // A keyword is part of the cause, where a number is only an example.
    if (!value.empty() && value.size() <= longest_value &&
        value.find_first_of("0123456789(") >= std::min(value.size(), value.find("3d")))
      phrase = value == "preserve-3d" ? value : need.name + ": " + value;
    if (is_by_zero) phrase = need.name + "(0)";
    if (std::ranges::count(phrases, phrase) == 0) phrases.push_back(std::move(phrase));
  }
  // A shrunk case has nothing that it could do without, and no feature says this of it.
  const Feature behind{Feature::Kind::rule, "clip.partly-behind"};
  if (finding.is_shrunk && std::ranges::count(result.rules, behind.name) > 0 &&
      !recipe.needs.contains(behind))
    phrases.push_back(phrase_for(behind));
  if (phrases.size() > most_named) {
    phrases.resize(most_named - 1);
    phrases.emplace_back("more");
  }
  return listed(phrases);
}

std::string title_of_unnamed(const Finding& finding) {
  const std::string needs = finding.scope == FindingScope::rasterisation ? "" : needs_in_title(finding);
  const std::string fault = visible_fault(finding.example);
  if (!needs.empty())
    return fmt::format("{} {}, {}", finding.is_tested == true ? "With" : "In some cases with", needs, fault);
  return as_sentence(fault);
}

}  // namespace

Bug Bug::of(const Finding& finding) {
  const std::string& key = finding.key;
  const Rule* rule = finding.rule;
  const Result& result = finding.example;
  if (result.is_flaky)
    return {key, fmt::format("Now and then, {}, though not when asked again", visible_fault(result))};
  if (key == no_transform_key) return {key, "With no transform at all, " + visible_fault(result)};
  if (const std::string& title = title_of_mistake(key); !title.empty()) return {key, title, rule};
  if (is_reading(key))
    return {key, fmt::format("The answers take the interpretation {}, which this run rules out", key), rule};
  if (key == far_side_cause)
    return {key, "Rounding tips a close decision the other way, which this run rules out", rule};
  return {key, title_of_unnamed(finding), rule,
          finding.is_tested == true && (rule == nullptr || !rule->is_free_form())};
}

}  // namespace plumbline
