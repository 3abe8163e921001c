#include "harness/run/run.hpp"

#include <fmt/chrono.h>

#include <atomic>

#include "cases/io/files.hpp"
#include "harness/run/baseline.hpp"
#include "harness/run/directory.hpp"
#include "harness/run/examine.hpp"
#include "harness/run/progress.hpp"
#include "harness/run/revise.hpp"
#include "harness/run/terminal.hpp"
#include "harness/shrink/shrink.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/pipeline.hpp"
#include "reports/site.hpp"

namespace plumbline {
namespace {

/// Large enough to hide a round trip or a program's start, and small enough for a browser to lay out quickly.
constexpr std::size_t batch_size = 1000;
/// Engines that start a program for each case get small batches, so that results keep coming.
constexpr std::size_t small_batch_size = 50;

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
       {"launch", describe(plan.engine)},
       {"command", repeatable_command(plan.command_line)},
       {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}});
  if (plan.selection.shards > 1)
    summary.set("shard", Json::array_of(std::array{plan.selection.shard, plan.selection.shards}));
  if (!identity.calibration.is_null()) summary.set("calibration", identity.calibration);
  return summary;
}

/// Appends the results of the cases that are left. Returns false if it stopped at --max-failures.
bool work_through(const RunPlan& plan, CaseStream& stream, EnginePool& engines, long done) {
  OutputFile results(plan.output / "results.jsonl", OutputFile::Mode::append);
  for (long skipped = 0; skipped < done; ++skipped) static_cast<void>(stream.next());
  Progress progress(stream.size(), done);
  std::atomic<long> failures_left = plan.max_failures.value_or(LONG_MAX);
  bool complete = true;

  const auto deliver = [&](const std::vector<Examined>& batch) {
    std::string lines;
    const long before = failures_left;
    for (const Examined& each : batch) {
      complete = complete && failures_left > 0;
      if (!complete) break;
      for (const auto& [name, content] : each.files) write_file(plan.output / name, content);
      each.result.write(lines);
      lines += '\n';
      if (is_bad(each.verdict)) --failures_left;
    }
    results.write(lines);
    progress.advance(static_cast<long>(batch.size()), before - failures_left);
  };
  const int threads = plan.jobs > 0 ? plan.jobs + 1 : std::min(available_cores(), 4) + 1;
  run_in_order(threads, [&]() -> Work {
    auto sources = stream.take(plan.engine.kind == "renderer" ? small_batch_size : batch_size);
    if (sources.empty()) return {};
    if (failures_left <= 0) {
      complete = false;
      return {};
    }
    return [&, sources = std::move(sources)]() -> Delivery {
      std::vector<Case> cases;
      cases.reserve(sources.size());
      for (const CaseSource& source : sources)
        cases.push_back(plan.engine.kind == "exec" ? source.build(plan.standard.settings)
                                                   : source.build_plain());
      return [&, batch = std::make_shared<std::vector<Examined>>(examine(cases, engines, plan.standard))] {
        deliver(*batch);
      };
    };
  });
  return complete;
}

/// Leaves a directory that stopped early with true counts and a report, if the disk allows.
void salvage(const RunPlan& plan) {
  try {
    static_cast<void>(conclude(plan.output, {}));
  } catch (const std::exception&) {
    // The error that stopped the run is the one to report.
  }
}

}  // namespace

int run(const RunPlan& plan) {
  using Existing = ResultDirectory::Existing;
  ResultDirectory directory(plan.output, plan.resume      ? Existing::resume
                                         : plan.overwrite ? Existing::overwrite
                                                          : Existing::refuse);
  if (!plan.baseline.empty()) check_baseline(plan.baseline, plan.output);
  CaseStream stream(plan.selection, plan.standard.settings);
  if (stream.size() == 0 && plan.selection.shards == 1)
    throw EngineUnavailable("no case matches the selection");
  catch_interruptions();
  {
    EnginePool engines(plan.engine, plan.standard.settings, std::max(plan.jobs, 1));
    const long done = directory.begin(first_summary(plan, engines.identity()));
    bool complete = false;
    try {
      complete = work_through(plan, stream, engines, done);
    } catch (const std::exception&) {
      salvage(plan);
      throw;
    }
    Json summary = read_summary(plan.output);
    summary.set("complete", complete);
    summary.set("notes", Json::array_of(engines.notes()));
    write_summary(plan.output, summary);
    settle_diagnoses(plan.output);
    if (plan.shrink && engines.is_live()) shrink_findings(plan.output, engines, plan.standard);
  }
  return conclude(plan.output, plan.baseline);
}

int conclude(const std::filesystem::path& directory, const std::filesystem::path& baseline) {
  Tally tally = Tally::of(directory);
  Json& summary = tally.summary;
  // Which reading holds is a question about the whole run, so a shard leaves it to the merge.
  if (summary["strict"].is_true() && summary["complete"].is_true() && !summary.has("shard")) {
    hold_to_one_reading(tally);
    tally = Tally::of(directory);
  }
  summary.set("counts", to_json(tally.counts));
  Json& follows = summary.set("follows", Json::object());
  for (const auto& [name, point] : tally.points) follows.set(name, point.best(name));
  Json& far_sides = summary.set("farSides", Json::array());
  for (const auto& [question, far_side] : tally.far_sides)
    far_sides.push(
        Json::object({{"branch", question}, {"cases", far_side.cases}, {"example", far_side.example}}));
  Json& findings = summary.set("findings", Json::array());
  for (const Finding& finding : tally.findings) {
    findings.push(Json::object({{"key", finding.key},
                                {"cases", finding.cases},
                                {"cause", finding.cause},
                                {"rule", finding.rule != nullptr ? finding.rule->id : ""},
                                {"example", finding.example["id"]}}));
  }
  summary.erase("baseline");
  if (!baseline.empty()) summary.set("baseline", compare_with_baseline(baseline, tally));
  write_summary(directory, summary);
  write_site({&tally, 1}, directory);
  print_summary(tally);

  if (summary["baseline"]["regressions"].to_long() > 0) return case_failed;
  const bool is_empty_shard = summary.has("shard") && tally.counts.total() == 0;
  if (!tally.score() && !is_empty_shard) return engine_unusable;
  return baseline.empty() && tally.counts.bad() > 0 ? case_failed : nothing_failed;
}

}  // namespace plumbline
