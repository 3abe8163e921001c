#include "harness/hunt/hunt.hpp"

#include <fmt/format.h>

#include "cases/io/phrases.hpp"
#include "cases/results/result_file.hpp"
#include "harness/hunt/explorer.hpp"
#include "harness/run/examine.hpp"
#include "harness/run/progress.hpp"
#include "harness/system/pipeline.hpp"
#include "harness/triage/settling.hpp"
#include "harness/triage/triage.hpp"

namespace plumbline {
namespace {

using Clock = Laboratory::Clock;

Clock::time_point after(Seconds wait) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
}

/// Takes turns between a round of searching and the triage of its failures.
class Hunt {
 public:
  Hunt(const RunPlan& plan, Seconds duration, Explorer& explorer, EnginePool& engines, Triage& triage)
      : plan_(plan),
        duration_(duration),
        explorer_(explorer),
        engines_(engines),
        triage_(triage),
        results_(plan.output / "results.jsonl", OutputFile::Mode::append) {}

  /// Returns false if some failures were left without their experiments.
  bool run() {
    // The last round's failures get this long after the end.
    constexpr long usual_grace = 60;
    const auto deadline = end_ + std::chrono::seconds(plan_.shrink_time.value_or(usual_grace));
    bool is_in_time = true;
    try {
      while (is_in_time && !is_over()) {
        search();
        show("shrinking");
        is_in_time = triage_.take_in(failures_, plan_.shrink ? std::optional(deadline) : std::nullopt);
        learn();
        write_failures();
      }
    } catch (const std::exception&) {
      write_failures();
      throw;
    }
    return is_in_time;
  }

 private:
  struct Heard {
    Lead lead;
    Verdict verdict;
    bool is_close;
  };

  [[nodiscard]] bool is_over() const {
    return is_exhausted_ || Clock::now() >= end_ || asked_ >= plan_.selection.count.value_or(LONG_MAX) ||
           new_failures_ >= plan_.max_failures.value_or(LONG_MAX);
  }

  /// Early rounds are short, so that the commonest causes are soon avoided, and so are those with many
  /// failures. The clock has no say in this, or a seed would not give the same cases.
  [[nodiscard]] long batches_in_next_round() const {
    constexpr long most_batches = 16;
    constexpr long most_failures = 500;
    const long until_most_failures = most_failures / std::max(failures_per_batch_, 1L);
    return std::clamp(std::min(batches_ / 4, until_most_failures), 1L, most_batches);
  }

  void search() {
    const long failed_before = failed_;
    const long batches_before = batches_;
    const long last_batch = batches_ + batches_in_next_round();
    long room = plan_.selection.count.value_or(LONG_MAX) - asked_;
    run_in_order(plan_.threads(), [&]() -> Work {
      if (batches_ == last_batch || room == 0 || Clock::now() >= end_) return {};
      auto leads = std::make_shared<std::vector<Lead>>(explorer_.leads(plan_.engine.traits().batch_size));
      leads->resize(std::min(room, std::ssize(*leads)));
      if (leads->empty()) return {};
      room -= std::ssize(*leads);
      ++batches_;
      return [this, leads]() -> Delivery {
        std::vector<Case> cases;
        cases.reserve(leads->size());
        for (const Lead& lead : *leads) cases.push_back(lead.subject);
        auto batch = std::make_shared<std::vector<Examined>>(examine(cases, engines_, plan_.standard));
        return [this, leads, batch] { deliver(*leads, *batch); };
      };
    });
    is_exhausted_ = batches_ == batches_before;
    if (!is_exhausted_) failures_per_batch_ = (failed_ - failed_before) / (batches_ - batches_before);
    // The explorer hears of a round only now, so that no case depends on which batch came back first.
    for (const Heard& each : std::exchange(outcomes_, {}))
      explorer_.hear(each.lead, each.verdict, each.is_close);
  }

  void deliver(std::vector<Lead>& leads, std::vector<Examined>& batch) {
    std::string lines;
    for (std::size_t index = 0; index < batch.size(); ++index) {
      Examined& examined = batch[index];
      leads[index].subject.json = {};
      outcomes_.push_back({std::move(leads[index]), examined.result.verdict, examined.is_close});
      examined.write_files(plan_.output);
      if (is_bad(examined.result.verdict)) {
        failures_.push_back(std::move(examined.result));
        ++failed_;
        continue;
      }
      lines += examined.result.line();
    }
    results_.write(lines);
    asked_ += std::ssize(batch);
    show("searching");
  }

  void learn() {
    for (const Result& failure : failures_) {
      const bool has_cause = failure.is_flaky || !failure.diagnosis.empty() || !failure.finding.empty();
      bool is_new = !has_cause;
      for (const std::string& key : has_cause ? findings_of(failure) : std::vector<std::string>()) {
        const auto cause = triage_.causes().find(key);
        const bool is_studied = cause != triage_.causes().end();
        if (explorer_.avoid(key, is_studied ? texts_of(cause->second.conditions) : Names(), false) &&
            found_.insert(key).second) {
          progress_.say("found " + printable(key));
          if (is_studied) explorer_.survey(cause->second.witness->query);
        }
        explorer_.note_failure(key);
        is_new = is_new || found_.contains(key);
      }
      new_failures_ += is_new ? 1 : 0;
    }
  }

  void write_failures() {
    std::string lines;
    for (const Result& failure : std::exchange(failures_, {})) lines += failure.line();
    results_.write(lines);
  }

  void show(std::string_view activity) {
    const Seconds left = std::max<Seconds>(end_ - Clock::now(), Seconds(0));
    const auto seconds = static_cast<long>(left.count());
    progress_.show(1 - left / duration_,
                   fmt::format("{}:{:02} left, {}: {} cases, {} failed, {} new causes", seconds / 60,
                               seconds % 60, activity, grouped(asked_), grouped(failed_), found_.size()));
  }

  const RunPlan& plan_;
  Seconds duration_;
  Explorer& explorer_;
  EnginePool& engines_;
  Triage& triage_;
  OutputFile results_;
  ProgressLine progress_;

  Clock::time_point end_ = after(duration_);
  long asked_ = 0;
  long failed_ = 0;
  long batches_ = 0;
  long failures_per_batch_ = 0;

  long new_failures_ = 0;
  bool is_exhausted_ = false;
  std::set<std::string> found_;
  /// Those of this round, which are written once they have their findings.
  std::vector<Result> failures_;
  std::vector<Heard> outcomes_;
};

Selection fresh_cases_of(Selection selection) {
  if (selection.rule_globs.empty() && selection.id_globs.empty() && selection.file.empty() &&
      !selection.listed)
    selection.rule_globs = {"mixed.*"};
  selection.count = LONG_MAX / 2;
  return selection;
}

}  // namespace

Tally hunt_for(Seconds duration, const RunPlan& plan, const Summary& earlier,
               const std::optional<Baseline>& baseline, EnginePool& engines) {
  Explorer explorer(fresh_cases_of(plan.selection), plan.standard);
  for (const StoredFinding& finding : earlier.findings)
    explorer.avoid(finding.key, finding.features.value_or(Names()), true);
  for_each_result(plan.output, [&](const Result& result) { explorer.pass_over(result.id); });
  Triage triage(plan.output, engines, plan.standard, nullptr);
  triage.adopt(earlier);
  if (baseline) triage.heed(*baseline);
  if (plan.shrink) triage.recall_precedents();
  for (const auto& [key, cause] : triage.causes()) explorer.avoid(key, texts_of(cause.conditions), true);
  for (const Baseline::Entry& entry : baseline ? baseline->entries : std::vector<Baseline::Entry>()) {
    if (entry.kind == "finding" && (is_cause(entry.pattern) || entry.is_blanket))
      explorer.avoid(entry.pattern, {}, true);
  }
  // A hunt has no list of cases that it could fall short of, so it is complete whenever it stops.
  const auto finish = [&](const Names& notes) {
    if (settle(plan.output, true, notes).counts.bad() > 0) triage.file();
    return Tally::of(plan.output);
  };
  bool is_in_time = false;
  try {
    is_in_time = Hunt(plan, duration, explorer, engines, triage).run();
  } catch (const std::exception&) {
    finish({"The hunt was stopped before its time. If a finding is not shrunk: " +
            command_to_shrink(plan.output)});
    throw;
  }
  Tally tally = finish(engines.notes());
  if (!is_in_time) tally.summary.note_out_of_time(command_to_shrink(plan.output));
  return tally;
}

}  // namespace plumbline
