#pragma once

#include "harness/run/engine_pool.hpp"
#include "harness/triage/filing.hpp"
#include "harness/triage/grouping.hpp"
#include "harness/triage/other_path.hpp"
#include "reports/tally.hpp"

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
  /// Groups what is left without experiments, and stores the findings.
  void file();

  /// Shrinks one failure into a folder of its own. Returns its result, or nothing if the engine no longer
  /// fails it.
  [[nodiscard]] std::optional<Json> shrink_one(const Json& failure, const std::filesystem::path& folder);

 private:
  [[nodiscard]] const Passes& passes();
  [[nodiscard]] std::optional<Json> shrink_diagnosed(const Json& failure,
                                                     const std::filesystem::path& folder);
  /// Returns the finding's entry, or nothing if the engine passes the case when it is asked alone.
  [[nodiscard]] std::optional<Json> write_unnamed(const Grouping::Group& group, const std::string& id,
                                                  const std::filesystem::path& folder);
  void group_by_experiment();

  std::filesystem::path directory_;
  EnginePool& engines_;
  const Selection* selection_;
  Laboratory laboratory_;
  Diagnostician diagnostician_;
  OtherPath other_path_;
  std::optional<Passes> passes_;
  StoredFindings findings_;
  /// The keys of findings that turned out to be part of others.
  std::map<std::string, std::string> absorbed_;
};

}  // namespace plumbline
