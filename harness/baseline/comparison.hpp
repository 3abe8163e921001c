#pragma once

#include "harness/baseline/baseline.hpp"

namespace plumbline {

/// Holds a run's results against a baseline, one at a time.
class BaselineComparison {
 public:
  explicit BaselineComparison(const Baseline& baseline);

  /// Returns whether the result is a regression.
  bool add(const Json& result, Verdict verdict);

  /// Whether a failure could turn out to be no regression, once triage has given it its finding.
  [[nodiscard]] bool may_excuse(const Json& result) const;

  /// The `baseline` member of summary.json: the regressions, what is fixed, and what is known about each
  /// finding.
  [[nodiscard]] static Json of(const Baseline& baseline, const Tally& run);

 private:
  /// From best to worst. A newer case is one that the baseline's run did not have, with a fault of a known
  /// kind.
  enum class Standing { known, newer_case, regression };
  using Entry = Baseline::Entry;

  /// A count, and the first few.
  struct Listing {
    long count = 0;
    Json first = Json::array();

    void add(Json item);
  };

  [[nodiscard]] bool has_failed(const std::string& id) const;
  const Entry* find_entry(std::string_view kind, std::string_view name);
  [[nodiscard]] Standing standing_under(const Entry* entry, const Json& result) const;
  [[nodiscard]] bool lists_failure(const Json& result, Verdict verdict) const;
  Standing standing_of_failure(const Json& result, Verdict verdict);
  Standing standing_of_flaky(const Json& result);
  /// Counts it as a regression if the engine is plainly more flaky than the baseline says.
  void compare_flakiness(long cases);
  Standing standing_of_skip(const Json& result);
  /// What has changed, in words; empty if nothing has.
  [[nodiscard]] std::string change_of_reading(const Json& result) const;
  [[nodiscard]] Json notes_on(const Tally& run) const;

  const Baseline& baseline_;
  /// The ids that its failing queries had.
  std::set<std::string> ids_of_queries_;
  std::set<const Entry*> used_;
  /// The flaky results that each entry has excused so far.
  std::map<const Entry*, Listing> flaky_;
  Json known_ = Json::object();
  Listing regressed_;
  Listing fixed_;
  Listing newer_;
};

}  // namespace plumbline
