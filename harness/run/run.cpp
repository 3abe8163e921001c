#include "harness/run/run.hpp"

#include <fmt/chrono.h>

#include <atomic>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"
#include "harness/baseline/comparison.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/run/directory.hpp"
#include "harness/run/examine.hpp"
#include "harness/run/progress.hpp"
#include "harness/system/pipeline.hpp"

namespace plumbline {
namespace {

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

/// Passes over the cases that have their results. A result that was taken out would shift all that follow.
void pass_over(const ResultDirectory::Kept& kept, CaseStream& stream, const std::filesystem::path& results) {
  std::optional<CaseSource> last;
  for (long skipped = 0; skipped < kept.count; ++skipped) last = stream.next();
  if (kept.count == 0 || (last && last->id() == kept.last_id)) return;
  throw InputError(results.string() +
                   ": it has been changed, and is no longer the start of this run; use --overwrite");
}

}  // namespace

bool work_through(const RunPlan& plan, CaseStream& stream, EnginePool& engines,
                  const ResultDirectory::Kept& kept, const std::optional<Baseline>& baseline) {
  pass_over(kept, stream, plan.output / "results.jsonl");
  OutputFile results(plan.output / "results.jsonl", OutputFile::Mode::append);
  Progress progress(stream.size(), kept.count);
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
      lines += each.result.line();
      failures += is_bad(each.result.verdict) ? 1 : 0;
      const bool is_new = comparison ? comparison->add(each.result) && !(is_bad(each.result.verdict) &&
                                                                         comparison->may_excuse(each.result))
                                     : is_bad(each.result.verdict);
      if (is_new) --failures_left;
    }
    results.write(lines);
    progress.advance(static_cast<long>(batch.size()), failures);
  };
  run_in_order(plan.threads(), [&]() -> Work {
    auto sources = stream.take(plan.engine.traits().batch_size);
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

Summary first_summary(const RunPlan& plan, const Identity& identity) {
  const Library* library = library_named(plan.engine.library);
  Summary summary{.name = plan.name.empty() ? identity.name : plan.name,
                  .version = plan.version.empty() ? identity.version : plan.version,
                  .suite_version = suite_version,
                  .selection = plan.selection.stored(),
                  .shard = plan.selection.shard,
                  .shards = plan.selection.shards,
                  .held_to = StoredStandard::of(plan.standard),
                  .is_strict = plan.standard.is_strict,
                  .conditions = plan.engine.conditions,
                  .renderer = identity.renderer,
                  .launch = plan.engine,
                  .command = repeatable_command(plan.command_line),
                  .started = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))),
                  .by_design = library != nullptr ? library->by_design : Json(),
                  .calibration = identity.calibration};
  for (const std::filesystem::path path : summary.conditions.scripts)
    summary.scripts.push_back({path.filename(), fmt::format("{:016x}", stable_hash(read_text_file(path)))});
  return summary;
}

}  // namespace plumbline
