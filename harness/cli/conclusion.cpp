#include "harness/cli/conclusion.hpp"

#include "cases/results/result_file.hpp"
#include "harness/baseline/comparison.hpp"
#include "harness/cli/arguments.hpp"
#include "reports/bugs/standalone.hpp"
#include "reports/site/site.hpp"
#include "reports/summary/summaries.hpp"

namespace plumbline::cli {

int conclude(Tally tally, const std::optional<Baseline>& baseline) {
  Summary& summary = tally.summary;
  summary.baseline = baseline ? std::optional(BaselineComparison::of(*baseline, tally)) : std::nullopt;
  tally.count_into_summary();
  for (std::size_t index = 0; index < tally.findings.size(); ++index) {
    const Finding& finding = tally.findings[index];
    StoredFinding& entry = summary.findings[index];
    entry.title = Bug::of(finding).title;
    entry.cause = cause_of(finding);
    entry.explanation = finding.is_diagnosed ? entry.cause : explanation_in_words(finding);
    entry.workaround = workaround_for(finding);
  }
  summary.write(tally.directory);
  for (const Finding& finding : tally.findings) {
    if (finding.is_shrunk) write_bug_files(tally.directory / shrunk_folder(finding.key), finding, summary);
  }
  SiteFiles site;
  build_site(tally, site);
  site.publish(tally.directory);
  print_summary(tally);

  if (baseline && summary.baseline->regressed.count > 0) return case_failed;
  const bool is_empty_shard = summary.shards > 1 && tally.counts.total() == 0;
  if (tally.counts.judged() == 0 && !is_empty_shard) return engine_unusable;
  return !baseline && tally.counts.bad() > 0 ? case_failed : nothing_failed;
}

Tally with_salvage(const std::filesystem::path& directory, const std::optional<Baseline>& baseline,
                   const std::function<Tally()>& work) {
  try {
    return work();
  } catch (const std::exception&) {
    try {
      static_cast<void>(conclude(Tally::of(directory), baseline));
    } catch (const std::exception&) {
      // The error that stopped the run is the one to report.
    }
    throw;
  }
}

}  // namespace plumbline::cli
