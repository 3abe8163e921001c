#include "reports/summary/summaries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/results/result_file.hpp"
#include "reports/bugs/bug.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_findings = 15;
constexpr std::size_t most_examples = 5;

void print_findings(std::span<const Finding> findings, std::string_view heading, Profile profile) {
  if (!findings.empty())
    fmt::print("\n{} finding{}{}:\n", findings.size(), findings.size() == 1 ? "" : "s", heading);
  for (const Finding& finding : findings.first(std::min(most_findings, findings.size()))) {
    const bool is_untested = finding.is_diagnosed && finding.is_tested == false;
    fmt::print("{:>7}  {}{}\n         {}{}\n", finding.cases, printable(finding.key),
               finding.rule != nullptr ? " (" + Citation::of(*finding.rule, profile).section + ")" : "",
               is_untested ? "Untested: " : "", printable(Bug::of(finding).title, 200));
    if (finding.example.verdict == Verdict::error)
      fmt::print("         {}\n", printable(finding.example.reason, 200));
    if (finding.example.is_flaky) fmt::print("         {}\n", cause_of(finding));
    if (const Names& paths = finding.example.paths; paths.size() == 1)
      fmt::print("         {}\n", paths_in_words(paths));
    for (const std::string& source :
         std::span(finding.sources).first(std::min(most_examples, finding.sources.size())))
      fmt::print("         at {}\n", printable(source));
  }
  if (findings.size() > most_findings)
    fmt::print("         and {} more in the report\n", findings.size() - most_findings);
}

/// Returns the fault of the text at that point if most of the cases that show it follow the letter.
std::string_view erratum_followed(std::string_view name, const PointTally& point) {
  const ChoicePointInfo* info = point_named(name);
  return info != nullptr && point.best(name) != info->readings.front() ? info->erratum : "";
}

void print_errata(const Tally& run) {
  std::string lines;
  for (const auto& [name, point] : run.points) {
    const std::string_view erratum = erratum_followed(name, point);
    if (erratum.empty()) continue;
    const auto mended = point.fits.find(std::string(point_named(name)->readings.front()));
    const long cases = point.cases - (mended != point.fits.end() ? mended->second : 0);
    lines += fmt::format("{:>7}  {}: {}\n", cases, name, erratum);
  }
  if (!lines.empty())
    fmt::print("\nFaults of the text, which the engine follows to the letter and is not failed for:\n{}",
               lines);
}

void print_readings(const Tally& run) {
  std::vector<std::string> readings;
  for (const auto& [name, point] : run.points) {
    const std::string best = point.best(name);
    const long exceptions = best.empty() ? 0 : point.cases - point.fits.at(best);
    const ChoicePointInfo* info = point_named(name);
    if (info != nullptr && !info->erratum.empty() && exceptions == 0) continue;
    readings.push_back(
        printable(name) + "=" + best +
        (exceptions > 0 ? fmt::format(" (but not in {} of {})", exceptions, point.cases) : ""));
  }
  if (!readings.empty())
    fmt::print("\nWhere the specification permits several readings, it takes: {}\n",
               fmt::join(readings, ", "));
}

void print_far_sides(const Tally& run) {
  if (!run.far_sides.empty())
    fmt::print("Accepted only on the far side of a close branch, which --strict fails:\n");
  for (const auto& [question, far_side] : run.far_sides)
    fmt::print("{:>7}  {}, as in {}\n", far_side.cases, printable(question), printable(far_side.example));
}

void print_skips(const Tally& run) {
  long no_evidence = 0;
  for (const auto& [kind, cases] : run.skips) {
    if (const auto& [is_engines, reason] = kind; is_engines) {
      fmt::print("Skipped {}, {}\n", cases, printable(reason));
    } else {
      no_evidence += cases;
    }
  }
  if (no_evidence > 0)
    fmt::print("Skipped {}, which have no defined answer or would prove nothing\n", no_evidence);
}

void print_baseline(const BaselineOutcome& baseline) {
  const auto some_of = [](const auto& listing) {
    return std::span(listing.first).first(std::min(most_examples, listing.first.size()));
  };
  fmt::print("\nAgainst the baseline: {} new, {} fixed\n", baseline.regressed.count, baseline.fixed.count);
  for (const std::string& note : baseline.notes) fmt::print("  {}\n", printable(note));
  for (const auto& [id, verdict, reason] : some_of(baseline.regressed))
    fmt::print("  new {}: {}: {}\n", name_of(verdict), printable(id), printable(reason, 120));
  for (const std::string& id : some_of(baseline.fixed)) fmt::print("  fixed: {}\n", printable(id));
  if (baseline.newer.count > 0)
    fmt::print("  {} more, of kinds that it knows, are in cases that its run did not have, such as {}\n",
               baseline.newer.count, printable(baseline.newer.first.front()));
  for (const std::string& entry : baseline.unused) fmt::print("  fixed, or not run: {}\n", printable(entry));
}

}  // namespace

void print_summary(const Tally& run) {
  fmt::print("{}: {} cases: {}\n", printable(engine_label(run.summary)), run.counts.total(),
             counts_in_words(run.counts));
  if (const std::string conditions = conditions_in_words(run.summary); !conditions.empty())
    fmt::print("Conditions: {}\n", printable(conditions));
  if (const std::string omissions = omissions_in_words(run.summary); !omissions.empty())
    fmt::print("Left out: {}\n", printable(omissions, 400));
  if (!run.summary.is_complete)
    fmt::print("The run stopped early. The same command with --resume finishes it.\n");
  if (run.score()) {
    const bool has_others =
        !run.findings.empty() && run.findings.back().scope == FindingScope::other_specification;
    fmt::print("Score: {} of the judged cases are right, with each rule counting alike{}\n",
               percentage(run.score()),
               has_others ? ", and without the failures that need no transform" : "");
  } else {
    fmt::print("No case was judged{}.\n", run.counts.bad() > 0 ? " on a transform" : "");
  }
  using enum FindingScope;
  for (const auto& [scope, heading] :
       {std::pair(transforms, ""),
        std::pair(rasterisation, " of rasterisation, which breaks no rule about transforms"),
        std::pair(other_specification,
                  " of other specifications, with no transform in play and out of the score")})
    print_findings({std::ranges::lower_bound(run.findings, scope, {}, &Finding::scope),
                    std::ranges::upper_bound(run.findings, scope, {}, &Finding::scope)},
                   heading, run.summary.held_to.profile);
  print_errata(run);
  print_readings(run);
  print_far_sides(run);
  print_skips(run);

  for (const std::string& note : run.summary.all_notes()) fmt::print("Note: {}\n", printable(note));
  if (run.summary.baseline) print_baseline(*run.summary.baseline);
  fmt::print("\n{}\n", absolute(run.directory / "index.html").lexically_normal().string());
}

}  // namespace plumbline
