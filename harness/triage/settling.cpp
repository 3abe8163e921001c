#include "harness/triage/settling.hpp"

#include "harness/run/run.hpp"
#include "harness/triage/diagnoses.hpp"
#include "harness/triage/triage.hpp"

namespace plumbline {

Tally settle(const std::filesystem::path& directory, bool is_complete, const Names& notes) {
  settle_diagnoses(directory);
  Tally tally = Tally::of(directory);
  // Which reading holds is a question about the whole run, so a shard leaves it to the merge.
  if (tally.summary.is_strict && is_complete && tally.summary.shards == 1) {
    hold_to_one_reading(tally);
    tally = Tally::of(directory);
  }
  std::tie(tally.summary.is_complete, tally.summary.notes, tally.summary.out_of_time) =
      std::tuple(is_complete, notes, "");
  tally.count_into_summary();
  tally.summary.write(directory);
  return tally;
}

Tally triage(const RunPlan& plan, EnginePool& engines, const std::optional<Baseline>& baseline,
             bool is_complete, const Names& notes) {
  // A run that is taken up from its directory has no selection but the default.
  Triage triage(plan.output, engines, plan.standard, plan.command_line.empty() ? nullptr : &plan.selection);
  if (baseline) triage.heed(*baseline);
  triage.diagnose();
  Tally tally = settle(plan.output, is_complete, notes);
  if (tally.counts.bad() == 0) return tally;
  const bool is_in_time = !plan.shrink || !engines.is_live() || triage.experiment(tally, plan.shrink_time);
  triage.file();
  tally = Tally::of(plan.output);
  if (!is_in_time) tally.summary.note_out_of_time(command_to_shrink(plan.output));
  return tally;
}

std::string command_to_shrink(const std::filesystem::path& directory) {
  return shell_quoted({"plumbline", "shrink", directory.string()});
}

}  // namespace plumbline
