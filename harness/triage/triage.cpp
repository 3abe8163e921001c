#include "harness/triage/triage.hpp"

#include <algorithm>

#include "cases/io/queries.hpp"
#include "cases/results/result_file.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/run/directory.hpp"
#include "harness/triage/diagnoses.hpp"
#include "harness/triage/grouping.hpp"
#include "harness/triage/shrink.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

/// Pages seldom combine animations, work with matrices in a script, or have degenerate numbers.
bool is_ordinary(const Experiment& witness) {
  const Query& query = witness.query;
  const bool is_style =
      query.op == Op::compute || query.op == Op::interpolate || query.op == Op::element || query.scene;
  const auto has = [&](Feature::Kind kind, const char* name) {
    return witness.traits.contains({kind, name});
  };
  return is_style && witness.symptom() != Symptom::form && query.via <= Via::keyframes &&
         !query.animation.uses_composition() && !has(Feature::Kind::number, "tiny") &&
         !has(Feature::Kind::number, "vast") && !has(Feature::Kind::function, "matrix3d");
}

}  // namespace

Triage::Triage(std::filesystem::path directory, EnginePool& engines, const Standard& standard,
               const Selection* selection)
    : directory_(std::move(directory)),
      engines_(engines),
      selection_(selection),
      laboratory_(
          [&engines](std::span<const Case* const> cases) {
            return engines.ask(cases, EnginePool::Purpose::experiment);
          },
          engines.is_live(), standard),
      diagnostician_(laboratory_, [this]() -> const std::vector<Case>& { return passes().cases; }),
      other_path_(engines.options(), standard) {}

const Passes& Triage::passes() {
  return passes_ ? *passes_
                 : passes_.emplace(Passes::of(directory_, selection_, laboratory_.standard.settings));
}

void Triage::heed(const Baseline& baseline) {
  for (const Baseline::Entry& entry : baseline.entries) {
    if (deviation_named(entry.pattern) != nullptr) diagnostician_.watch(entry.pattern);
    if (!is_cause(entry.pattern) && !entry.is_blanket && !entry.precedent.witness.is_null())
      precedents_.emplace_back(entry.pattern, entry.precedent);
  }
}

void Triage::diagnose() { diagnose_failures(directory_, laboratory_, diagnostician_); }

void Triage::recall_precedents() {
  const auto precedents = std::exchange(precedents_, {});
  std::vector<std::optional<Cause>> causes(precedents.size());
  std::vector<Result> answers;
  for (const auto& [key, precedent] : precedents) {
    const Case subject = Case::of(to_json(read_query(precedent.witness), "precedent"), nullptr);
    answers.push_back(std::move(examine({&subject, 1}, engines_, laboratory_.standard).front().result));
  }
  side_by_side(precedents.size(), [&](std::size_t index) {
    const Precedent& precedent = precedents[index].second;
    const Result& now = answers[index];
    if (!is_bad(now.verdict) || gist_of(now) != precedent.gives) return;
    const Query witness = read_query(precedent.witness);
    const auto explanation = Explanation::named(precedent.explained_as);
    if (!explanation ||
        laboratory_.fits(*explanation, *experiments_.run_alone(witness, false), now.symptom) != false)
      causes[index] = study(experiments_, witness, now.symptom, {});
  });
  for (std::size_t index = 0; index < precedents.size(); ++index) {
    if (const std::optional<Cause>& cause = causes[index])
      confirmed_[grouping_.add(*cause, precedents[index].first)].push_back(
          precedents[index].second.fingerprint());
  }
}

std::optional<StoredFinding> Triage::write(const Cause& cause, const std::string& key, const Result& member,
                                           const std::filesystem::path& folder) {
  const Deviation* deviation = deviation_named(key);
  const Way& way = cause.ways.back();
  StoredFinding entry{{.features = texts_of(cause.conditions),
                       .is_tested = true,
                       .explained_as = cause.explanation ? cause.explanation->str() : "",
                       .is_conditional = cause.explanation && cause.is_conditional,
                       .is_patchy = cause.is_patchy && cause.is_conditional,
                       .twin = cause.twin.seen ? to_json(cause.twin.seen->query, "twin") : Json(),
                       .has_workaround = cause.twin.is_workaround,
                       .is_ordinary = is_ordinary(*cause.witness),
                       .precedents = confirmed_.contains(key) ? confirmed_.at(key) : Names()},
                      key,
                      deviation != nullptr ? std::string(deviation->rule)
                      : is_cause(key)      ? member.rule()
                                           : cause.twin.rule};
  const auto examine_as_witness = [&](const Query& query) {
    auto examined = examine_shrunk(Case::of(to_json(query, member.id), rule_named(entry.rule)), engines_,
                                   laboratory_.standard);
    // A case that hung among others may only be drawn wrongly alone, and then shows another fault.
    return examined && examined->result.verdict == member.verdict ? examined : std::nullopt;
  };
  std::optional<Examined> examined;
  const bool is_positional = way.conditions.contains(page_position);
  if (!is_positional) examined = examine_as_witness(cause.witness->query);
  for (const Query& scene : {cause.origin, read_query(member.query)}) {
    if (!examined && scene.scene && (is_positional || is_rasterisation(way.symptom)))
      examined = examine_as_witness(shrink_in_place(experiments_, scene, way.symptom));
  }
  if (!examined) return std::nullopt;
  examined->result.diagnosis = member.diagnosis;
  other_path_.note_paths(examined->result);
  write_shrunk(directory_, folder, std::move(*examined), key);
  return entry;
}

void Triage::shrink_named(const std::map<std::string, const Result*>& examples) {
  std::vector<std::pair<std::string, const Result*>> due;
  std::ranges::copy_if(examples, std::back_inserter(due),
                       [&](const auto& each) { return shrunk_names_.insert(each.first).second; });
  std::mutex mutex;
  side_by_side(due.size(), [&](std::size_t index) {
    const auto& [key, failure] = due[index];
    const auto cause = study(experiments_, read_query(failure->query), failure->symptom, failure->diagnosis);
    const auto entry = cause ? write(*cause, key, *failure, shrunk_folder(key)) : std::nullopt;
    const std::lock_guard lock(mutex);
    if (entry) findings_[key] = *entry;
  });
}

void Triage::group_by_experiment(std::vector<Result>& results, Verdict verdict) {
  recall_precedents();
  std::vector<Result*> open;
  for (Result& result : results) {
    if (result.diagnosis.empty() && !result.is_flaky && !result.query.is_null() && result.verdict == verdict)
      open.push_back(&result);
  }
  std::vector<Grouping::Failure> failures(open.size());
  for_each_index(open.size(), [&](std::size_t index) {
    const Query query = read_query(open[index]->query);
    failures[index] = {query, open[index]->symptom, open[index]->plainness,
                       traits_of(query, open[index]->rules)};
  });
  const std::vector<std::string> keys = grouping_.place(std::move(failures));
  for (std::size_t index = 0; index < keys.size(); ++index) {
    if (keys[index].empty()) continue;
    open[index]->finding = keys[index];
    first_members_.try_emplace(keys[index], *open[index]);
  }
}

void Triage::write_groups() {
  bool is_unfinished = grouping_.ran_out_of_time();
  for (const auto& [key, member] : first_members_) {
    const std::string last = grouping_.known().final_key(key);
    if (last != key && findings_.erase(key) > 0) remove_shrunk(directory_, shrunk_folder(key).string());
    if (findings_.contains(last) || !causes().contains(last)) continue;
    try {
      if (auto entry = write(causes().at(last), last, member, shrunk_folder(last)))
        findings_[last] = std::move(*entry);
    } catch (const OutOfTime&) {
      // Most causes need no further experiment, so the rest can still be written.
      is_unfinished = true;
    }
  }
  if (is_unfinished) throw OutOfTime();
}

bool Triage::experiment(const Tally& tally, std::optional<long> seconds) {
  if (seconds) laboratory_.deadline = Laboratory::Clock::now() + std::chrono::seconds(*seconds);
  try {
    std::map<std::string, const Result*> examples;
    for (const Finding& finding : tally.findings) {
      if (finding.is_diagnosed && !finding.example.actual.is_null()) examples[finding.key] = &finding.example;
    }
    shrink_named(examples);
    const auto group_all = [&](Verdict verdict) {
      revise_results(directory_, is_failure_or_error,
                     [&](std::vector<Result>& results) { group_by_experiment(results, verdict); });
      write_groups();
    };
    group_all(Verdict::fail);
    if (tally.counts[Verdict::error] == 0) return true;
    // Each experiment on a hang costs a timeout, so the other findings are stored first, in case of Ctrl-C.
    file();
    group_all(Verdict::error);
  } catch (const OutOfTime&) {
    return false;
  }
  return true;
}

bool Triage::take_in(std::vector<Result>& failures, std::optional<Laboratory::Clock::time_point> deadline) {
  laboratory_.deadline.reset();
  diagnose_failures(failures, directory_, laboratory_, diagnostician_);
  if (!deadline) return true;
  laboratory_.deadline = deadline;
  try {
    std::map<std::string, const Result*> examples;
    const auto rank = [](const Result& each) {
      return std::tuple(findings_of(each).size(), each.fits.size(), each.query.str().size());
    };
    for (const Result& failure : failures) {
      for (const std::string& key :
           !failure.diagnosis.empty() ? findings_of(failure) : std::vector<std::string>()) {
        if (const Result*& best = examples[key]; best == nullptr || rank(failure) < rank(*best))
          best = &failure;
      }
    }
    shrink_named(examples);
    for (const Verdict verdict : {Verdict::fail, Verdict::error}) {
      group_by_experiment(failures, verdict);
      write_groups();
    }
  } catch (const OutOfTime&) {
    return false;
  }
  return true;
}

void Triage::adopt(const Summary& summary) {
  passes_.emplace();
  for (const StoredFinding& finding : summary.findings) {
    if (finding.is_tested == true) findings_[finding.key] = finding;
  }
}

void Triage::file() {
  for (const std::string& name : diagnostician_.standing_names())
    findings_.try_emplace(name, StoredFinding{{.is_tested = diagnostician_.is_tested(name)}, name});
  file_findings(
      directory_, findings_, [&]() -> const Passes& { return passes(); },
      [&](const std::string& key) { return grouping_.known().final_key(key); });
}

std::optional<Finding> Triage::shrink_one(const Result& failure, const std::filesystem::path& folder) {
  const auto cause = study(experiments_, read_query(failure.query), failure.symptom, failure.diagnosis);
  if (!cause || cause->ways.empty()) return std::nullopt;
  const auto entry = write(*cause,
                           !failure.diagnosis.empty() ? findings_of(failure).front()
                           : cause->known_as.empty()  ? cause->key()
                                                      : cause->known_as,
                           failure, folder);
  if (!entry) return std::nullopt;
  Finding finding{*entry, entry->key, rule_named(entry->rule), is_cause(entry->key)};
  std::tie(finding.example, finding.is_shrunk) = std::pair(*read_shrunk(directory_ / folder), true);
  return finding;
}

}  // namespace plumbline
