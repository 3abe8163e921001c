#include "harness/triage/triage.hpp"

#include <algorithm>

#include "cases/io/queries.hpp"
#include "cases/results/result_file.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/run/directory.hpp"
#include "harness/triage/diagnoses.hpp"
#include "harness/triage/grouping.hpp"
#include "harness/triage/shrink.hpp"
#include "oracle/css/functions.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

Failure failure_of(const Result& result) {
  Query query = read_query(result.query);
  Traits traits = traits_of(query, result.rules);
  Failure failure{std::move(query), result.symptom, result.plainness, std::move(traits)};
  failure.origin = std::make_shared<const Failure>(failure);
  return failure;
}

/// The rule to cite for a finding with no name: one that it needs, or else the one of its shrunk case that
/// passes run most rarely. Null if that case runs only rules of syntax.
const Rule* most_particular_rule(const Recipe& recipe, const Traits& traits, const Passes& passes) {
  for (const Feature& need : recipe.needs) {
    if (need.name.starts_with(past_prefix))
      return rule_named(need.name.ends_with("-animation") ? "change.animation" : "change.style");
  }
  const Rule* chosen = nullptr;
  long fewest = LONG_MAX;
  const bool is_animated = recipe.needs.contains({Feature::Kind::route, "interpolate"});
  for (const Feature& trait : traits) {
    const bool is_rule = trait.kind == Feature::Kind::rule;
    const bool is_needed = recipe.needs.contains(trait);
    // A function that is wrong only while it is animated has the right matrix.
    if (!is_rule && !(trait.kind == Feature::Kind::function && is_needed && !is_animated)) continue;
    const long count =
        is_rule && is_needed
            ? -1
            : std::ranges::count_if(passes.traits, [&](const Traits& each) { return each.contains(trait); });
    if (count >= fewest) continue;
    chosen = rule_named(
        is_rule ? std::string_view(trait.name)
                : std::ranges::find(transform_functions(), trait.name, &TransformFunction::name)->rule);
    fewest = count;
  }
  return chosen;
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

void Triage::diagnose(const std::vector<std::string>& watched) {
  for (const std::string& name : watched) {
    if (deviation_named(name) != nullptr) diagnostician_.watch(name);
  }
  diagnose_failures(directory_, laboratory_, diagnostician_);
}

std::optional<StoredFinding> Triage::shrink_diagnosed(const Result& failure,
                                                      const std::filesystem::path& folder) {
  const std::vector<std::string> causes = findings_of(failure);
  const Standard lenient = allowing(laboratory_.standard, causes);
  const std::size_t most_fits = std::max<std::size_t>(failure.fits.size(), 1);
  const FaultTest test = [&](std::span<const Query> queries) {
    const std::vector<Observation> seen = laboratory_.observe(queries);
    std::vector<std::optional<double>> shown(seen.size());
    for_each_index(seen.size(), [&](std::size_t index) {
      const auto& [subject, reply, judgement] = seen[index];
      if (judgement.verdict != Verdict::fail) return;
      const Judgement excused = judge(subject, reply, lenient, false);
      // It must not become easier to explain by another of the engine's mistakes.
      if (!excused.is_accepted() ||
          (causes.size() == 1 && diagnostician_.recognise(seen[index]).fits.size() > most_fits))
        return;
      // At the very edge of a branch, a reader would take the fault for rounding.
      shown[index] = excused.far_side.empty() ? judgement.plainness : judgement.plainness / 2;
    });
    return shown;
  };
  const Query query = read_query(failure.query);
  Search search(query, 0, test);
  if (!search.replace({&query, 1})) return std::nullopt;
  search.reduce();
  if (search.replace(plainer_routes(search.query()))) search.reduce();
  if (search.respell()) search.reduce();
  search.polish();

  const Deviation* deviation = deviation_named(causes.front());
  const Rule* rule = rule_named(deviation != nullptr ? deviation->rule : failure.rule());
  auto shrunk =
      examine_shrunk(Case::of(to_json(search.query(), failure.id), rule), engines_, laboratory_.standard);
  if (!shrunk) return std::nullopt;
  shrunk->result.diagnosis = failure.diagnosis;
  other_path_.note_paths(shrunk->result);
  write_shrunk(directory_, folder, std::move(*shrunk), causes.front());
  return StoredFinding{causes.front(), std::string(rule != nullptr ? rule->id : "")};
}

std::optional<StoredFinding> Triage::write_unnamed(const Grouping::Group& group, const Json& member,
                                                   const std::filesystem::path& folder) {
  const Recipe& recipe = group.recipe;
  const auto examine_as_example = [&](const Query& shrunk) {
    const Traits traits = traits_of(shrunk, expectation(shrunk, laboratory_.standard.settings).rules);
    const Case subject =
        Case::of(to_json(shrunk, id_of(member)), most_particular_rule(recipe, traits, passes()));
    auto examined = examine_shrunk(subject, engines_, laboratory_.standard);
    // A case that hung among others may only be drawn wrongly alone, and then shows another fault.
    if (examined && (examined->result.verdict == Verdict::error) != (recipe.symptom == Symptom::error))
      examined.reset();
    return examined;
  };
  auto examined = recipe.needs.contains(page_position) ? std::nullopt : examine_as_example(group.shrunk);
  // Experiments share a page, and may have followed a fault that shows only where they happened to stand.
  for (const Query& scene : {group.origin, read_query(member)}) {
    if (!examined && scene.scene)
      examined = examine_as_example(experiments_.shrink_in_place(scene, recipe.symptom));
  }
  if (!examined) return std::nullopt;
  other_path_.note_paths(examined->result);
  StoredFinding entry = describe_finding(recipe, examined->result, true);
  write_shrunk(directory_, folder, std::move(*examined), entry.key);
  return entry;
}

void Triage::shrink_named(const std::map<std::string, const Result*>& examples) {
  std::vector<std::pair<std::string, const Result*>> due;
  std::ranges::copy_if(examples, std::back_inserter(due),
                       [&](const auto& each) { return shrunk_names_.insert(each.first).second; });
  side_by_side(due.size(), [&](std::size_t index) {
    static_cast<void>(shrink_diagnosed(*due[index].second, shrunk_folder(due[index].first)));
  });
}

void Triage::group_by_experiment(std::vector<Result>& results, Verdict verdict) {
  if (!grouping_) grouping_.emplace(experiments_, passes());
  std::vector<Result*> open;
  std::vector<Failure> failures;
  for (Result& result : results) {
    if (!result.diagnosis.empty() || result.is_flaky || result.query.is_null() || result.verdict != verdict)
      continue;
    open.push_back(&result);
    failures.push_back(failure_of(result));
  }
  const std::vector<std::string> keys = grouping_->place(std::move(failures));
  for (std::size_t index = 0; index < keys.size(); ++index) {
    if (keys[index].empty()) continue;
    open[index]->finding = keys[index];
    first_members_.try_emplace(keys[index], open[index]->query);
  }
}

void Triage::write_groups() {
  if (!grouping_) return;
  bool is_unfinished = grouping_->ran_out_of_time();
  for (const auto& [key, member] : first_members_) {
    const std::string last = grouping_->final_key(key);
    if (last != key && findings_.erase(key) > 0) remove_shrunk(directory_, shrunk_folder(key).string());
    if (findings_.contains(last) || !grouping_->groups().contains(last)) continue;
    try {
      if (auto entry = write_unnamed(grouping_->groups().at(last), member, shrunk_folder(last)))
        findings_[last] = std::move(*entry);
    } catch (const OutOfTime&) {
      // Most groups need no further experiment, so the rest can still be written.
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

bool Triage::take_in(std::vector<Result>& failures, Passes passes,
                     std::optional<Laboratory::Clock::time_point> deadline) {
  passes_ = std::move(passes);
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

const Query* Triage::shrunk_case_of(const std::string& key) const {
  return grouping_ && grouping_->groups().contains(key) ? &grouping_->groups().at(key).shrunk : nullptr;
}

void Triage::file() {
  for (const std::string& name : diagnostician_.standing_names())
    findings_.try_emplace(name, StoredFinding{.key = name, .is_tested = diagnostician_.is_tested(name)});
  file_findings(directory_, findings_, passes(),
                [&](const std::string& key) { return grouping_ ? grouping_->final_key(key) : key; });
}

std::optional<Finding> Triage::shrink_one(const Result& failure, const std::filesystem::path& folder) {
  std::optional<StoredFinding> entry;
  if (!failure.diagnosis.empty()) {
    entry = shrink_diagnosed(failure, folder);
  } else if (const auto small = experiments_.cut_down(failure_of(failure))) {
    const Experiments::Reduced reduced = experiments_.analyse(*small);
    entry =
        write_unnamed({reduced.recipes.back(), reduced.query, small->origin->query}, failure.query, folder);
  }
  if (!entry) return std::nullopt;
  return Finding{.key = entry->key,
                 .rule = rule_named(entry->rule),
                 .is_diagnosed = is_cause(entry->key),
                 .example = *read_shrunk(directory_ / folder),
                 .is_shrunk = true,
                 .features = entry->features,
                 .is_tested = entry->is_tested};
}

}  // namespace plumbline
