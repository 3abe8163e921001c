#include "harness/run/terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/shrink/bug.hpp"
#include "reports/wording.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_findings = 15;
constexpr std::size_t most_examples = 5;

void print_findings(std::span<const Finding> findings, std::string_view heading, Profile profile) {
  if (!findings.empty())
    fmt::print("\n{} finding{}{}:\n", findings.size(), findings.size() == 1 ? "" : "s", heading);
  for (const Finding& finding : findings.first(std::min(most_findings, findings.size()))) {
    const bool is_untested = finding.is_diagnosed && finding.stored["tested"].text() == "false";
    fmt::print("{:>7}  {}{}\n         {}{}\n", finding.cases, printable(finding.key),
               finding.rule != nullptr ? " (" + Citation::of(*finding.rule, profile).section + ")" : "",
               is_untested ? "Untested: " : "", printable(Bug::of(finding).title, 200));
    if (finding.example["verdict"].text() == "error")
      fmt::print("         {}\n", printable(finding.example["reason"].text(), 200));
    if (finding.is_flaky()) fmt::print("         {}\n", finding.cause);
    if (const Json& paths = finding.example["paths"]; paths.size() == 1)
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
  for (const auto& [reason, cases] : run.skips) {
    if (is_due_to_engine(reason)) {
      fmt::print("Skipped {}, {}\n", cases, printable(reason));
    } else {
      no_evidence += cases;
    }
  }
  if (no_evidence > 0)
    fmt::print("Skipped {}, which have no defined answer or would prove nothing\n", no_evidence);
}

void print_baseline(const Json& baseline) {
  if (baseline.is_null()) return;
  fmt::print("\nAgainst the baseline: {} new, {} fixed\n", baseline["regressions"].text(),
             baseline["fixes"].text());
  for (const Json& note : baseline["notes"].items()) fmt::print("  {}\n", printable(note.text()));
  for (std::size_t index = 0; index < std::min(most_examples, baseline["regressed"].size()); ++index) {
    const Json& each = baseline["regressed"].at(index);
    fmt::print("  new {}: {}: {}\n", each["verdict"].text(), printable(each["id"].text()),
               printable(each["reason"].text(), 120));
  }
  for (std::size_t index = 0; index < std::min(most_examples, baseline["fixed"].size()); ++index) {
    fmt::print("  fixed: {}\n", printable(baseline["fixed"].at(index).text()));
  }
  if (baseline["newerCases"].to_long() > 0) {
    fmt::print("  {} more, of kinds that it knows, are in cases that its run did not have, such as {}\n",
               baseline["newerCases"].text(), printable(baseline["newer"].at(0).text()));
  }
  for (const Json& entry : baseline["unused"].items())
    fmt::print("  fixed, or not run: {}\n", printable(entry.text()));
}

}  // namespace

std::string printable(std::string_view text, std::size_t longest) {
  // Cut between characters, not inside one.
  while (longest < text.size() && (static_cast<unsigned char>(text[longest]) & 0xC0U) == 0x80) --longest;
  std::string result(text.substr(0, longest));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; }, '?');
  return text.size() > longest ? result + "…" : result;
}

void warn(std::string_view message) {
  std::fputs(("plumbline: warning: " + printable(message, 1000) + '\n').c_str(), stderr);
}

void print_summary(const Tally& run) {
  fmt::print("{}: {} cases: {}\n", printable(engine_label(run.summary)), run.counts.total(),
             counts_in_words(run.counts));
  if (const std::string conditions = conditions_in_words(run.summary); !conditions.empty())
    fmt::print("Conditions: {}\n", printable(conditions));
  if (const std::string omissions = omissions_in_words(run.summary); !omissions.empty())
    fmt::print("Left out: {}\n", printable(omissions, 400));
  if (!run.summary["complete"].is_true())
    fmt::print("The run stopped early. The same command with --resume finishes it.\n");
  if (run.score()) {
    const bool has_others =
        !run.findings.empty() && run.findings.back().scope == Finding::Scope::other_specification;
    fmt::print("Score: {} of the judged cases are right, with each rule counting alike{}\n",
               percentage(run.score()),
               has_others ? ", and without the failures that need no transform" : "");
  } else {
    fmt::print("No case was judged{}.\n", run.counts.bad() > 0 ? " on a transform" : "");
  }
  using enum Finding::Scope;
  for (const auto& [scope, heading] :
       {std::pair(transforms, ""),
        std::pair(rasterisation, " of rasterisation, which breaks no rule about transforms"),
        std::pair(other_specification,
                  " of other specifications, with no transform in play and out of the score")})
    print_findings({std::ranges::lower_bound(run.findings, scope, {}, &Finding::scope),
                    std::ranges::upper_bound(run.findings, scope, {}, &Finding::scope)},
                   heading, profile_of(run.summary));
  print_errata(run);
  print_readings(run);
  print_far_sides(run);
  print_skips(run);

  for (const Json& note : run.summary["notes"].items()) fmt::print("Note: {}\n", printable(note.text()));
  print_baseline(run.summary["baseline"]);
  fmt::print("\n{}\n", absolute(run.directory / "index.html").lexically_normal().string());
}

}  // namespace plumbline
