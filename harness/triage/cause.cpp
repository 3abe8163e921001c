#include "harness/triage/cause.hpp"

#include <algorithm>

namespace plumbline {

std::string Cause::key() const {
  if (!explanation || !is_told()) return ways.back().key();
  if (explanation->kind == Explanation::Kind::mistake) return explanation->other;
  return Trigger{ways.back().symptom, reach}.key(explanation);
}

bool Cause::may_explain(Symptom symptom, const Traits& traits) const {
  const bool needs_conditions =
      explanation && is_conditional && explanation->kind != Explanation::Kind::mistake;
  return explanation && std::ranges::any_of(ways, [&](const Way& way) {
           return needs_conditions ? way.fits(symptom, traits) : may_show_as(way.symptom, symptom);
         });
}

bool Cause::explains(const Experiment& failure, const Laboratory& laboratory) const {
  // A box that is only slightly out of place is wrong by a line of pixels.
  const Symptom symptom =
      is_rasterisation(failure.symptom()) && !is_conditional ? Symptom::picture : failure.symptom();
  return explanation && failure.judgement.verdict == Verdict::fail && may_explain(symptom, failure.traits) &&
         laboratory.fits(*explanation, failure, symptom) == true;
}

bool Cause::covers(const Experiment& shrunk, bool is_explained, const Laboratory& laboratory) const {
  const Symptom symptom = shrunk.symptom();
  if (explains(shrunk, laboratory)) return true;
  if (is_explained || (is_told() && symptom == ways.back().symptom)) return false;
  // It needs all that it has, so if that is enough for this cause, the rest only brings the fault into view.
  if (is_sufficient &&
      ways.back().fits(is_rasterisation(symptom) ? Symptom::picture : symptom, shrunk.traits))
    return true;
  const Traits setting = setting_of(shrunk.traits);
  return std::ranges::any_of(ways, [&](const Way& way) {
    return way.symptom == symptom && has_all(shrunk.traits, way.conditions) &&
           (is_rasterisation(symptom) || has_all(way.setting, setting));
  });
}

bool Cause::includes(const Cause& other, const Laboratory& laboratory) const {
  const Way& others = other.ways.back();
  const auto leads_here = [&](const Way& own) {
    return own.symptom == others.symptom && own.conditions.contains(others.lead) &&
           has_all(other.witness->traits, own.conditions);
  };
  return covers(*other.witness, !other.is_conditional, laboratory) ||
         (other.witness->query.scene && !is_told() && !other.is_told() &&
          std::ranges::any_of(ways, leads_here));
}

}  // namespace plumbline
