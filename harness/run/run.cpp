#include "harness/run/run.hpp"

#include <fmt/chrono.h>

#include <atomic>

#include "cases/io/files.hpp"
#include "harness/baseline/comparison.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/run/directory.hpp"
#include "harness/run/examine.hpp"
#include "harness/run/launches.hpp"
#include "harness/run/progress.hpp"
#include "harness/run/revise.hpp"
#include "harness/run/terminal.hpp"
#include "harness/shrink/bug.hpp"
#include "harness/site/site.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/pipeline.hpp"
#include "harness/triage/diagnoses.hpp"
#include "harness/triage/triage.hpp"

namespace plumbline {
namespace {

/// Shrinking may take this long, or as long as the cases did. An engine that is slow to start must not hold
/// up its results.
constexpr std::chrono::seconds least_shrink_time{300};

/// Without the values that could be secret.
std::string repeatable_command(std::vector<std::string> words) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    for (const std::string option : {"--url", "--capabilities"}) {
      if (words[i] == option && i + 1 < words.size()) words[i + 1] = "HIDDEN";
      if (words[i].starts_with(option + "=")) words[i] = option + "=HIDDEN";
    }
  }
  return shell_quoted(words);
}

/// A bisection often runs one case, and a build that crashes on anything must not be blamed for that one.
void require_working_build(EnginePool& engines) {
  const Case plain =
      Case::of(Json::object({{"id", "sign-of-life"}, {"op", "compute"}, {"value", "scale(2)"}}), nullptr);
  const Reply reply = engines.ask(pointers_to({&plain, 1}), EnginePool::Purpose::repetition).front();
  if (!reply.error.empty())
    throw EngineUnavailable("the engine does not answer even the plainest case: " + reply.error);
}

/// Passes over the cases that have their results. A result that was taken out would shift all that follow.
void pass_over(const ResultDirectory::Kept& kept, CaseStream& stream, const std::filesystem::path& results) {
  std::optional<CaseSource> last;
  for (long skipped = 0; skipped < kept.count; ++skipped) last = stream.next();
  if (kept.count == 0 || (last && last->id() == kept.last_id)) return;
  throw InputError(results.string() +
                   ": it has been changed, and is no longer the start of this run; use --overwrite");
}

/// Appends the results of the cases that are left. Returns false if it stopped at --max-failures.
bool work_through(const RunPlan& plan, CaseStream& stream, EnginePool& engines, long done,
                  const std::optional<Baseline>& baseline) {
  OutputFile results(plan.output / "results.jsonl", OutputFile::Mode::append);
  Progress progress(stream.size(), done);
  std::atomic<long> failures_left = plan.max_failures.value_or(LONG_MAX);
  // A known failure must not use up the limit, or the run would stop short of the new ones.
  std::optional<BaselineComparison> comparison;
  if (baseline && plan.max_failures) comparison.emplace(*baseline);
  std::atomic<bool> complete = true;

  const auto deliver = [&](const std::vector<Examined>& batch) {
    std::string lines;
    long failures = 0;
    for (const Examined& each : batch) {
      if (failures_left <= 0) {
        complete = false;
        break;
      }
      each.write_files(plan.output);
      each.result.write(lines);
      lines += '\n';
      failures += is_bad(each.verdict) ? 1 : 0;
      const bool is_new = comparison ? comparison->add(each.result, each.verdict) &&
                                           !(is_bad(each.verdict) && comparison->may_excuse(each.result))
                                     : is_bad(each.verdict);
      if (is_new) --failures_left;
    }
    results.write(lines);
    progress.advance(static_cast<long>(batch.size()), failures);
  };
  run_in_order(plan.threads(), [&]() -> Work {
    auto sources = stream.take(plan.batch_size());
    if (sources.empty()) return {};
    if (failures_left <= 0) {
      complete = false;
      return {};
    }
    return [&, sources = std::move(sources)]() -> Delivery {
      std::vector<Case> cases;
      cases.reserve(sources.size());
      for (const CaseSource& source : sources) cases.push_back(source.build());
      return [&, batch = std::make_shared<std::vector<Examined>>(examine(cases, engines, plan.standard))] {
        deliver(*batch);
      };
    };
  });
  return complete;
}

/// Works the summary out from the results, and writes it in one step with whether they are complete.
void write_counts(Tally& tally) {
  Json& summary = tally.summary;
  summary.set("counts", to_json(tally.counts));
  Json& follows = summary.set("follows", Json::object());
  for (const auto& [name, point] : tally.points) follows.set(name, point.best(name));
  Json& far_sides = summary.set("farSides", Json::array());
  for (const auto& [question, far_side] : tally.far_sides)
    far_sides.push(
        Json::object({{"branch", question}, {"cases", far_side.cases}, {"example", far_side.example}}));
  Json& findings = summary.set("findings", Json::array());
  for (const Finding& finding : tally.findings) {
    Json& entry = findings.push(Json::object({{"key", finding.key},
                                              {"cases", finding.cases},
                                              {"title", Bug::of(finding).title},
                                              {"cause", finding.cause},
                                              {"rule", finding.rule != nullptr ? finding.rule->id : ""},
                                              {"grounds", name_of(finding.authority().grounds)},
                                              {"example", finding.example["id"]}}));
    if (const auto links = issue_links(finding.authority()); !links.empty())
      entry.set("issues", Json::array_of(links));
    for (const char* name : {"features", "tested"}) {
      if (finding.stored.has(name)) entry.set(name, finding.stored[name]);
    }
    if (finding.example.has("paths")) entry.set("paths", finding.example["paths"]);
    entry.set("shrunk", finding.is_shrunk());
    if (finding.scope == Finding::Scope::rasterisation) entry.set("rasterisation", true);
    if (finding.scope == Finding::Scope::other_specification) entry.set("otherSpecification", true);
    if (finding.is_flaky()) entry.set("flaky", true);
    if (!finding.aliases.empty()) entry.set("aliases", Json::array_of(finding.aliases));
  }
  write_summary(tally.directory, summary);
}

}  // namespace

void salvage(const std::filesystem::path& directory, const std::optional<Baseline>& baseline) {
  try {
    static_cast<void>(conclude(Tally::of(directory), baseline));
  } catch (const std::exception&) {
    // The error that stopped the run is the one to report.
  }
}

Json first_summary(const RunPlan& plan, const Identity& identity) {
  Json summary = Json::object(
      {{"format", result_format},
       {"engine", Json::object({{"name", plan.name.empty() ? identity.name : plan.name},
                                {"version", plan.version.empty() ? identity.version : plan.version}})},
       {"counts", to_json(Counts{})},
       {"complete", false},
       {"suiteVersion", suite_version},
       {"selection", plan.selection.describe()},
       {"standard", describe(plan.standard)},
       {"strict", plan.standard.is_strict},
       {"conditions", plan.engine.conditions.describe(identity.renderer)},
       {"launch", describe(plan.engine)},
       {"command", repeatable_command(plan.command_line)},
       {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}});
  if (plan.selection.shards > 1)
    summary.set("shard", Json::array_of(std::array{plan.selection.shard, plan.selection.shards}));
  if (const Json* library = library_named(plan.engine.library);
      library != nullptr && library->has("byDesign"))
    summary.set("byDesign", (*library)["byDesign"]);
  if (!identity.calibration.is_null()) summary.set("calibration", identity.calibration);
  return summary;
}

std::string out_of_time_note_for(const std::filesystem::path& directory) {
  return fmt::format("{} To go on: plumbline shrink {}", out_of_time_note,
                     shell_quoted({directory.string()}));
}

int run(const RunPlan& plan) {
  ResultDirectory directory(plan.output, plan.existing());
  const std::optional<Baseline> baseline = baseline_for(plan.baseline, plan.output);
  CaseStream stream(plan.selection, plan.standard.settings);
  if (stream.size() == 0 && plan.selection.shards == 1)
    throw EngineUnavailable("no case matches the selection");
  catch_interruptions();
  std::optional<EnginePool> engines(std::in_place, plan.engine, plan.standard.settings,
                                    plan.engine_copies(stream.size()));
  remember_launch(plan.engine);
  if (plan.bisects && engines->is_live()) require_working_build(*engines);
  const ResultDirectory::Kept kept = directory.begin(first_summary(plan, engines->identity()));
  Tally tally;
  try {
    pass_over(kept, stream, plan.output / "results.jsonl");
    const auto start = std::chrono::steady_clock::now();
    const bool complete = work_through(plan, stream, *engines, kept.count, baseline);
    RunPlan timed = plan;
    const auto spent = std::chrono::ceil<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
    timed.shrink_time = plan.shrink_time.value_or(std::max(least_shrink_time, spent).count());
    Json notes = Json::array_of(engines->notes());
    if (!plan.selection.omissions.empty()) notes.push(plan.selection.omissions);
    tally = triage(timed, *engines, baseline, complete, notes);
  } catch (const std::exception&) {
    salvage(plan.output, baseline);
    throw;
  }
  engines.reset();
  return conclude(std::move(tally), baseline);
}

Tally triage(const RunPlan& plan, EnginePool& engines, const std::optional<Baseline>& baseline,
             bool is_complete, Json notes) {
  // A run that is taken up from its directory has no selection but the default.
  Triage triage(plan.output, engines, plan.standard, plan.command_line.empty() ? nullptr : &plan.selection);
  std::vector<std::string> known;
  for (const Baseline::Entry& entry :
       baseline ? std::span(baseline->entries) : std::span<const Baseline::Entry>())
    known.push_back(entry.pattern);
  triage.diagnose(known);
  Tally tally = settle(plan.output, is_complete, notes);
  if (tally.counts.bad() == 0) return tally;
  if (plan.shrink && engines.is_live() && !triage.experiment(tally, plan.shrink_time))
    notes.push(out_of_time_note_for(plan.output));
  triage.file();
  tally = Tally::of(plan.output);
  tally.summary.set("notes", notes);
  return tally;
}

Tally settle(const std::filesystem::path& directory, bool is_complete, const Json& notes) {
  settle_diagnoses(directory);
  Tally tally = Tally::of(directory);
  // Which reading holds is a question about the whole run, so a shard leaves it to the merge.
  if (tally.summary["strict"].is_true() && is_complete && !tally.summary.has("shard")) {
    hold_to_one_reading(tally);
    tally = Tally::of(directory);
  }
  tally.summary.set("complete", is_complete);
  tally.summary.set("notes", notes);
  write_counts(tally);
  return tally;
}

int conclude(Tally tally, const std::optional<Baseline>& baseline) {
  Json& summary = tally.summary;
  summary.erase("baseline");
  if (baseline) summary.set("baseline", BaselineComparison::of(*baseline, tally));
  write_counts(tally);
  SiteFiles site;
  build_site(tally, site);
  site.publish(tally.directory);
  print_summary(tally);

  if (summary["baseline"]["regressions"].to_long() > 0) return case_failed;
  const bool is_empty_shard = summary.has("shard") && tally.counts.total() == 0;
  if (tally.counts.judged() == 0 && !is_empty_shard) return engine_unusable;
  return !baseline && tally.counts.bad() > 0 ? case_failed : nothing_failed;
}

}  // namespace plumbline
