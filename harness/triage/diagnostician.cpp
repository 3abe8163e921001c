#include "harness/triage/diagnostician.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/features/neighbours.hpp"
#include "cases/io/queries.hpp"
#include "cases/results/causes.hpp"
#include "harness/judge/diagnosis.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

/// The trials do not depend on the run's seed, so that every run gives an engine the same names.
constexpr std::uint64_t trial_seed = 1'000'003;

/// Adds the cases that an engine with the deviation would fail, until there are `most`.
void add_predicted(std::vector<Case>& trials, std::size_t most, std::size_t candidates,
                   const std::function<Case(std::size_t)>& candidate, const Deviation& deviation,
                   const Standard& standard) {
  constexpr std::size_t at_once = 16;
  for (std::size_t first = 0; first < candidates && trials.size() < most; first += at_once) {
    std::vector<std::optional<Case>> predicted(std::min(at_once, candidates - first));
    for_each_index(predicted.size(), [&](std::size_t index) {
      try {
        Case subject = candidate(first + index);
        if (!can_show(deviation, subject, expectation(subject.query, standard.settings).reachable_rules))
          return;
        const Judgement mistaken =
            judge(subject, mistaken_reply(subject, standard.settings, deviation), standard, false);
        if (mistaken.verdict == Verdict::fail && !is_rasterisation(mistaken.symptom))
          predicted[index] = std::move(subject);
      } catch (const QueryError&) {
        // It is past a limit, or outside the profile.
      }
    });
    for (std::optional<Case>& each : predicted) {
      if (each && trials.size() < most) trials.push_back(std::move(*each));
    }
  }
}

std::vector<const Rule*> rules_showing(const Deviation& deviation) {
  std::vector<const Rule*> showing;
  for (const Rule& rule : rules()) {
    if (rule.id != deviation.rule && !rule.id.starts_with(deviation.also_in)) continue;
    // Its own rule makes every other candidate.
    showing.insert(showing.end(), {rule_named(deviation.rule), &rule});
  }
  return showing;
}

}  // namespace

bool Diagnostician::stands(std::string_view name) const {
  const auto record = records_.find(name);
  return record != records_.end() ? record->second.stands : deviation_named(name) == nullptr;
}

bool Diagnostician::is_tested(const std::string& name) const {
  return laboratory_.is_live && (!records_.contains(name) || records_.at(name).shown > 0);
}

bool Diagnostician::has_suspect() const {
  const Standard& standard = laboratory_.standard;
  return standard.is_strict || std::ranges::count(standard.settings.pinned, true) > 0 || !watched_.empty() ||
         !standing_names().empty();
}

Names Diagnostician::standing_names() const {
  Names names;
  for (const auto& [name, record] : records_) {
    if (record.stands) names.push_back(name);
  }
  return names;
}

Names Diagnostician::shown_names() const {
  Names names;
  for (const auto& [name, record] : records_) {
    if (record.stands || record.is_conditional) names.push_back(name);
  }
  return names;
}

bool Diagnostician::fits_by_chance(const std::string& name, const Observation& shown,
                                   bool is_only_evidence) const {
  std::vector<Query> near;
  for (auto& [relation, query] : Neighbour::all_of(shown.subject.query)) {
    if (relation <= (query.scene ? Neighbour::Relation::removal : Neighbour::Relation::stand_in))
      near.push_back(std::move(query));
  }
  const auto fits = [&](const Explanation& edit, const Observation& seen) {
    return laboratory_.fits(edit, seen, seen.judgement.symptom) == true;
  };
  std::vector<Explanation> edits =
      shown.subject.query.scene ? std::vector<Explanation>() : Explanation::all_for(shown.subject.query);
  std::erase_if(edits, [&](const Explanation& edit) { return !fits(edit, shown); });
  return std::ranges::any_of(laboratory_.observe(near), [&](const Observation& seen) {
    if (seen.judgement.verdict != Verdict::fail || laboratory_.fits(mistake_named(name), seen, {}) != false)
      return false;
    return (is_only_evidence || seen.has_same_fault_as(shown) ||
            std::ranges::any_of(edits, [&](const Explanation& edit) { return fits(edit, seen); })) &&
           recognise(seen).fits.empty();
  });
}

bool Diagnostician::explains(const Names& causes, const Observation& seen) const {
  return judge(seen.subject, seen.reply, allowing(laboratory_.standard, causes), false).is_faultless();
}

std::vector<Case> Diagnostician::trials_of(const Deviation& deviation, const Case& origin) const {
  constexpr std::size_t generated = 16;
  constexpr std::size_t nearby = 6;
  std::vector<Case> trials;
  if (!laboratory_.is_live) {
    const std::vector<Case>& passes = passes_for_();
    add_predicted(
        trials, generated, passes.size(), [&](std::size_t index) { return passes[index]; }, deviation,
        laboratory_.standard);
    return trials;
  }
  const std::vector<const Rule*> showing = rules_showing(deviation);
  const auto generate = [&](std::size_t index) {
    const CaseName name{showing[index % showing.size()], trial_seed, index};
    return Case::of(name.query(), name.rule);
  };
  add_predicted(trials, generated, deviation.is_about_scenes ? 64 : 256, generate, deviation,
                laboratory_.standard);

  // A mistake that needs two things at once, such as a percentage and a matrix, is rare in one rule's cases.
  const auto mix = [&](std::size_t index) {
    const CaseName name{rule_named("mixed.animation"), trial_seed, index};
    return Case::of(name.query(), name.rule);
  };
  add_predicted(trials, generated, deviation.is_about_scenes ? 0 : 256, mix, deviation, laboratory_.standard);

  // An engine may take only cases like the one that it failed, so some trials differ from that by one number.
  const std::vector<Query> near = each_without(origin.query, Feature::Kind::variation);
  const std::size_t tried = std::min(near.size(), 4 * nearby);
  const auto vary = [&](std::size_t index) {
    return Case::of(to_json(near[index * near.size() / tried], fmt::format("trial-{}", index)), origin.rule);
  };
  add_predicted(trials, trials.size() + nearby, tried, vary, deviation, laboratory_.standard);
  return trials;
}

Diagnostician::Record Diagnostician::try_out(const Deviation& deviation, const Case& origin) const {
  const std::string name(deviation.name);
  Record record;
  long misfits = 0;
  long masked = 0;
  long passes = 0;
  long generated = 0;
  long independent = 0;
  for (Observation& seen : laboratory_.observe(trials_of(deviation, origin))) {
    const bool has_failed = seen.judgement.verdict == Verdict::fail;
    if (!has_failed && !seen.judgement.is_accepted()) continue;
    const long shown_before = record.shown;
    // Another of the engine's deviations may add to this one, or undo it.
    const auto shows_beside = [&](const auto& other) {
      return other.second.stands &&
             can_show(*deviation_named(other.first), seen.subject, seen.judgement.reachable_rules) &&
             explains({other.first, name}, seen);
    };
    if (explains({name}, seen)) {
      record.shown += has_failed ? 1 : 0;
    } else if (const auto other = std::ranges::find_if(records_, shows_beside); other != records_.end()) {
      ++(has_failed && !explains({other->first}, seen) ? record.shown : masked);
    } else {
      ++(has_failed ? misfits : passes);
    }
    if (CaseName::of(seen.subject.id))
      std::tie(generated, independent) = std::pair(generated + 1, independent + record.shown - shown_before);
    if (has_failed) record.failures.push_back(std::move(seen));
  }
  // A trial that fails in some other way may have met a second fault, but most of them cannot have. Nor
  // can another deviation have hidden this one in all of them.
  record.stands = misfits <= 2 * record.shown && (record.shown > 0 || masked == 0);
  // The trials that are near the first failure may all fit by the same chance, so the others must show it
  // too.
  record.stands = record.stands && (independent > 0 || generated == 0);
  // The shortest trials are the least likely to have a second cause.
  const long most_doubted = origin.query.scene ? 1 : 3;
  long doubted = 0;
  long by_chance = 0;
  std::ranges::stable_sort(record.failures, {},
                           [](const Observation& each) { return each.subject.json.str().size(); });
  for (const Observation& seen : record.failures) {
    if (!record.stands || doubted == most_doubted || !explains({name}, seen)) continue;
    ++doubted;
    by_chance += fits_by_chance(name, seen, independent == 0) ? 1 : 0;
  }
  record.stands = record.stands && 2 * by_chance <= doubted;
  record.is_conditional = record.stands && passes > 0 && independent > 1;
  record.stands = record.stands && passes == 0;
  return record;
}

void Diagnostician::rank_rivals(const Names& rivals) {
  for (const std::string& name : rivals) {
    for (const std::string& other : rivals) {
      if (!records_.contains(other) || support_.contains({name, other})) continue;
      support_[{name, other}] = std::ranges::count_if(
          records_.at(other).failures, [&](const Observation& seen) { return explains({name}, seen); });
    }
  }
}

void Diagnostician::investigate(std::span<const Observation> failures, bool tries_pairs) {
  std::vector<Names> fits(failures.size());
  for_each_index(failures.size(), [&](std::size_t index) {
    const auto& [subject, reply, judgement] = failures[index];
    if (judgement.verdict != Verdict::fail) return;
    fits[index] = diagnose(subject, reply, laboratory_.standard, judgement,
                           {[](std::string_view) { return true; }, tries_pairs});
  });
  for (std::size_t index = 0; index < failures.size(); ++index) {
    const Case& subject = failures[index].subject;
    Names rivals;
    Names refuted;
    for (const std::string& diagnosis : fits[index]) {
      const Names causes = causes_in(diagnosis);
      for (const std::string& name : causes) {
        const Deviation* deviation = deviation_named(name);
        if (deviation != nullptr && !records_.contains(name))
          records_.emplace(name, try_out(*deviation, subject));
      }
      const bool holds = std::ranges::all_of(causes, [&](const std::string& name) { return stands(name); });
      (holds ? rivals : refuted).push_back(diagnosis);
    }
    if (rivals.size() > 1) rank_rivals(rivals);
    if (!refuted.empty()) resemblances_[subject.id] = refuted;
  }
}

Diagnostician::Diagnosis Diagnostician::recognise(const Observation& failure) const {
  if (failure.judgement.verdict != Verdict::fail) return {};
  const auto fitting = [&](const Suspects& suspects) {
    return diagnose(failure.subject, failure.reply, laboratory_.standard, failure.judgement, suspects);
  };
  Diagnosis diagnosis{fitting({[&](std::string_view name) { return stands(name); }})};
  const auto support = [&](const std::string& name) {
    long sum = 0;
    for (const std::string& other : diagnosis.fits) {
      if (const auto found = support_.find({name, other}); found != support_.end()) sum += found->second;
    }
    return sum;
  };
  Names ranked = diagnosis.fits;
  std::ranges::stable_sort(ranked, std::greater<>(), support);
  diagnosis.fits = std::move(ranked);

  if (const auto known = resemblances_.find(failure.subject.id); known != resemblances_.end()) {
    diagnosis.resembles = known->second;
  } else if (diagnosis.fits.empty() && !watched_.empty()) {
    diagnosis.resembles = fitting({[&](std::string_view name) { return watched_.contains(name); }});
  }
  return diagnosis;
}

}  // namespace plumbline
