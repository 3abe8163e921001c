#pragma once

#include "cases/results/tally.hpp"
#include "harness/baseline/baseline.hpp"
#include "harness/run/engine_pool.hpp"
#include "harness/triage/filing.hpp"
#include "harness/triage/grouping.hpp"
#include "harness/triage/other_path.hpp"

namespace plumbline {

/// Turns the failures of a result directory into findings (docs/triage.md).
class Triage {
 public:
  /// `selection` is that of the run, if it is at hand.
  Triage(std::filesystem::path directory, EnginePool& engines, const Standard& standard,
         const Selection* selection);

  /// Has the experiments begin with the baseline's witnesses, whose causes then keep their keys. Each failure
  /// is also held against the names that it has.
  void heed(const Baseline& baseline);
  /// Asks those witnesses, unless that has been done.
  void recall_precedents();
  /// Gives the failures their diagnoses.
  void diagnose();
  /// Shrinks a case of each diagnosis, and groups the other failures by experiment. Returns false if the time
  /// ran out.
  bool experiment(const Tally& tally, std::optional<long> seconds);
  /// Does both of those for failures that are not yet written, as a hunt does after each round. With no
  /// deadline there are no experiments. Returns false if the time ran out.
  bool take_in(std::vector<Result>& failures, std::optional<Laboratory::Clock::time_point> deadline);
  /// Starts a hunt's triage, with the findings that the summary has from before, if any.
  void adopt(const Summary& summary);
  /// These are the causes that experiments have found, by their keys.
  [[nodiscard]] const std::map<std::string, Cause>& causes() const { return grouping_.known().by_key(); }
  /// Groups what is left without experiments, and stores the findings.
  void file();

  /// Shrinks one failure into a folder of its own. Returns it as a finding, or nothing if the engine no
  /// longer fails it.
  [[nodiscard]] std::optional<Finding> shrink_one(const Result& failure, const std::filesystem::path& folder);

 private:
  [[nodiscard]] const Passes& passes();
  /// Writes the witness into a folder. `member` is one of the cause's failures. Returns the finding's entry,
  /// or nothing if the engine passes each case when it is asked alone.
  [[nodiscard]] std::optional<StoredFinding> write(const Cause& cause, const std::string& key,
                                                   const Result& member, const std::filesystem::path& folder);
  /// Takes a failure of each diagnosis, by its key.
  void shrink_named(const std::map<std::string, const Result*>& examples);
  void group_by_experiment(std::vector<Result>& results, Verdict verdict);
  /// Writes the groups that are not yet findings. Throws OutOfTime if the grouping was cut short.
  void write_groups();

  std::filesystem::path directory_;
  EnginePool& engines_;
  const Selection* selection_;
  Laboratory laboratory_;
  Diagnostician diagnostician_;
  OtherPath other_path_;
  std::optional<Passes> passes_;
  Experiments experiments_{laboratory_, diagnostician_};
  Grouping grouping_{experiments_, diagnostician_, [this]() -> const Passes& { return passes(); }};
  /// These are still to be asked, each with its key.
  std::vector<std::pair<std::string, Precedent>> precedents_;
  /// For each key, these are the fingerprints of the precedents that have its cause.
  std::map<std::string, Names> confirmed_;
  std::map<std::string, Result> first_members_;
  std::set<std::string> shrunk_names_;
  StoredFindings findings_;
};

}  // namespace plumbline
