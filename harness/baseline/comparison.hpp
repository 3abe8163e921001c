#pragma once

#include "harness/baseline/baseline.hpp"

namespace plumbline {

/// Holds a run's results against a baseline, one at a time.
class BaselineComparison {
 public:
  explicit BaselineComparison(const Baseline& baseline);

  /// Returns whether the result is a regression.
  bool add(const Result& result);

  /// Whether a failure could turn out to be no regression, once triage has given it its finding.
  [[nodiscard]] bool may_excuse(const Result& result) const;

  [[nodiscard]] static BaselineOutcome of(const Baseline& baseline, const Tally& run);

 private:
  /// From best to worst. A newer case is one that the baseline's run did not have, with a fault of a known
  /// kind.
  enum class Standing { known, newer_case, regression };
  using Entry = Baseline::Entry;

  [[nodiscard]] bool has_failed(const std::string& id) const;
  const Entry* find_entry(std::string_view kind, std::string_view name);
  [[nodiscard]] Standing standing_under(const Entry* entry, const Result& result) const;
  [[nodiscard]] const Entry* entry_listing(const Result& failure) const;
  Standing standing_of_failure(const Result& result);
  Standing standing_of_flaky(const Result& result);
  /// Counts it as a regression if the engine is plainly more flaky than the baseline says.
  void compare_flakiness(long cases);
  Standing standing_of_skip(const Result& result);
  /// What has changed, in words; empty if nothing has.
  [[nodiscard]] std::string change_of_reading(const Result& result) const;
  [[nodiscard]] Names notes_on(const Tally& run) const;

  const Baseline& baseline_;
  /// The ids that its failing queries had.
  std::set<std::string> ids_of_queries_;
  /// For the key of each finding of the run that is shown to have the cause of an entry, this has that entry.
  std::map<std::string, const Entry*> precedents_;
  std::set<const Entry*> used_;
  /// The flaky results that each entry has excused so far.
  std::map<const Entry*, BaselineOutcome::Listing<std::string>> flaky_;
  BaselineOutcome outcome_;
};

}  // namespace plumbline
