#pragma once

#include <functional>

#include "reports/site/files.hpp"
#include "reports/site/series.hpp"

/// Each of these works out the data of some kinds of page, whose layout is in templates/.
namespace plumbline {

/// Returns the findings, the heaviest first, each as the data of templates/entry.html.
[[nodiscard]] Json add_finding_pages(const Field& field, SiteFiles& files);
void add_rule_pages(const Field& field, SiteFiles& files);
void add_choice_pages(const Field& field, SiteFiles& files);
void add_engine_pages(const Field& field, SiteFiles& files);

/// Returns the `section`, `sectionTitle` and `url` that state a rule, with its `ruleId`, `statement` and
/// `rulePage`.
[[nodiscard]] Json rule_view(const Rule& rule, Profile profile);
/// Returns the engine's reading of a choice point in words, with its `evidence`. Null if no case tells.
[[nodiscard]] Json reading_view(const Tally& run, std::string_view point);

/// Sorts runs into series and groups. `tally` reads the run with that index. No more than two are whole in
/// memory at once, so what needs a whole run is written on the way: the downloads, and the pages of changes.
[[nodiscard]] Field gather(const std::vector<Summary>& summaries,
                           const std::function<Tally(std::size_t)>& tally, SiteFiles& files);

}  // namespace plumbline
