#include <fmt/format.h>

#include <algorithm>

#include "cases/io/queries.hpp"
#include "cases/results/causes.hpp"
#include "harness/triage/trigger.hpp"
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
  if (result.rewritten()) return fmt::format("the value of {} changes its meaning", name_of(query.property));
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
  if (symptom == Symptom::picture && result.fault == Fault::wrong_color) return "the picture is wrong";
  return symptom == Symptom::picture && result.fault == Fault::missing_box
             ? "a box is missing, or a part of it"
             : fault_in_words(result);
}

/// An explanation of a measurement may be untrue of the picture.
std::string_view place_of(Symptom symptom) {
  switch (symptom) {
    case Symptom::bounds: return " in getBoundingClientRect()";
    case Symptom::scroll_size: return " in the scrollable area";
    case Symptom::hit: return " in hit tests";
    case Symptom::offset: return " in offsetX and offsetY";
    default: return "";
  }
}

std::string title_from_evidence(const Finding& finding) {
  const std::string conditions =
      finding.scope == FindingScope::rasterisation ? "" : conditions_in_words(finding);
  const std::string explanation = explanation_in_words(finding);
  const std::string fault = explanation.empty()
                                ? visible_fault(finding.example)
                                : explanation + std::string(place_of(finding.example.symptom));
  if (!conditions.empty())
    return fmt::format("{} {}, {}",
                       finding.is_tested == true && !finding.is_patchy ? "With" : "In some cases with",
                       conditions, fault);
  if (finding.is_conditional) return "In some cases, " + fault;
  // A sentence may start with CSS, whose spelling must stay.
  return fault.find_first_of("(:") < fault.find(' ') ? fault : as_sentence(fault);
}

std::string title_of(const Finding& finding) {
  const std::string& key = finding.key;
  const Result& result = finding.example;
  if (result.is_flaky)
    return fmt::format("Now and then, {}, though not when asked again", visible_fault(result));
  if (key == no_transform_key) return "With no transform at all, " + visible_fault(result);
  if (is_reading(key))
    return fmt::format("The answers take the interpretation {}, which this run rules out", key);
  if (key == far_side_cause) return "Rounding tips a close decision the other way, which this run rules out";
  return title_of_mistake(key).empty() || finding.is_conditional ? title_from_evidence(finding)
                                                                 : title_of_mistake(key);
}

}  // namespace

Bug Bug::of(const Finding& finding) {
  const Rule* rule = finding.rule;
  return {finding.key,
          title_of(finding),
          rule,
          finding.is_diagnosed || (finding.is_tested == true && (rule == nullptr || !rule->is_free_form())),
          finding.twin,
          workaround_for(finding),
          std::ranges::count(finding.features.value_or(Names()), page_position.str()) > 0};
}

}  // namespace plumbline
