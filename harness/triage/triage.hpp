#pragma once

#include "cases/results/tally.hpp"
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

  /// Gives the failures their diagnoses. Each is also held against the `watched` names, which may be those of
  /// a baseline.
  void diagnose(const std::vector<std::string>& watched);
  /// Shrinks a case of each diagnosis, and groups the other failures by experiment. Returns false if the time
  /// ran out.
  bool experiment(const Tally& tally, std::optional<long> seconds);
  /// Does both of those for failures that are not yet written, as a hunt does after each round. `passes` are
  /// from the same round. With no deadline there are no experiments. Returns false if the time ran out.
  bool take_in(std::vector<Result>& failures, Passes passes,
               std::optional<Laboratory::Clock::time_point> deadline);
  /// Starts a hunt's triage, with the findings that the summary has from before, if any.
  void adopt(const Summary& summary);
  /// Null unless experiments have made a group with this key.
  [[nodiscard]] const Query* shrunk_case_of(const std::string& key) const;
  /// Groups what is left without experiments, and stores the findings.
  void file();

  /// Shrinks one failure into a folder of its own. Returns it as a finding, or nothing if the engine no
  /// longer fails it.
  [[nodiscard]] std::optional<Finding> shrink_one(const Result& failure, const std::filesystem::path& folder);

 private:
  [[nodiscard]] const Passes& passes();
  /// Returns the finding of its first cause, or nothing if the engine no longer fails it.
  std::optional<StoredFinding> shrink_diagnosed(const Result& failure, const std::filesystem::path& folder);
  /// `member` is the query of one of its failures. Returns the finding's entry, or nothing if the engine
  /// passes each case when it is asked alone.
  [[nodiscard]] std::optional<StoredFinding> write_unnamed(const Grouping::Group& group, const Json& member,
                                                           const std::filesystem::path& folder);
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
  std::optional<Grouping> grouping_;
  /// The query of each group's first failure.
  std::map<std::string, Json> first_members_;
  std::set<std::string> shrunk_names_;
  StoredFindings findings_;
};

}  // namespace plumbline
