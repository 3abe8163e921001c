#pragma once

#include <span>

#include "reports/tally.hpp"

/// The data of the site's first page, other than its findings.
namespace plumbline {

/// " (f64)", or whatever else tells a run from others of its engine that were held to another standard.
[[nodiscard]] std::string qualifier(const Tally& run, std::span<const Tally> runs);

[[nodiscard]] Json score_cell(const Counts& counts);
/// Groups the runs by their kind of engine, with the best first. Runs of one kind alone give no group.
[[nodiscard]] Json scoreboard_rows(std::span<const Tally> runs);
/// Rules grouped by the section that states them, with a cell for each run.
[[nodiscard]] Json section_rows(std::span<const Tally> runs);
/// The reading that each run follows at each choice point.
[[nodiscard]] Json choice_rows(std::span<const Tally> runs);
/// For each pair of runs, and for all together, the share of their common cases on which they agree.
[[nodiscard]] Json agreement_rows(std::span<const Tally> runs);
/// For each engine with several runs, its trend and what changed from one to the next.
[[nodiscard]] Json change_rows(std::span<const Tally> runs);

}  // namespace plumbline
