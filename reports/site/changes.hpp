#pragma once

#include "reports/site/files.hpp"
#include "reports/site/series.hpp"

/// Comparing two runs, case by case.
namespace plumbline {

/// Two runs that follow one another in a series.
struct HistoryStep {
  const Series& series;
  const Tally& before;
  const Tally& after;
  /// The place of the later one, counted from the oldest.
  std::size_t number;
};

[[nodiscard]] Json history_row(const Tally& run);
/// Gives the later run's row its regressions and fixes, and writes the page that lists them, as far as `room`
/// bytes allow.
void add_changes(Json& row, const HistoryStep& step, std::size_t room, SiteFiles& files);

/// Returns the `share` of their `common` cases on which all the runs do the same. Null if they have none.
[[nodiscard]] Json agreement_of(const std::vector<const Tally*>& runs);

}  // namespace plumbline
