#pragma once

#include "cases/results/tally.hpp"

/// Scores, each with how much was judged.
namespace plumbline {

/// The sum of its rules' scores. Unlike their mean, it is low for an engine that is judged on little.
[[nodiscard]] double rules_got_right(const Tally& run);

/// Returns the data of templates/score.html.
[[nodiscard]] Json score_view(const Tally& run);
/// Returns a `percent`, and the `level` by which a table colours it.
[[nodiscard]] Json share_view(std::optional<double> share);

struct AreaScore {
  std::string_view area;
  long rules = 0;
  long judged = 0;
  double sum = 0;

  [[nodiscard]] std::optional<double> score() const {
    return judged == 0 ? std::nullopt : std::optional(sum / static_cast<double>(judged));
  }
  [[nodiscard]] Json view() const;
};

/// There is one for each area of the run's profile, in the catalogue's order.
[[nodiscard]] std::vector<AreaScore> area_scores(const Tally& run);

[[nodiscard]] std::string badge_of(const Tally& run);

}  // namespace plumbline
