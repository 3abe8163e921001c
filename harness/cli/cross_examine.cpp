#include <fmt/format.h>

#include <deque>

#include "cases/io/phrases.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/cross/examination.hpp"

namespace plumbline::cli {
namespace {

int cross_examine(const Arguments& arguments) {
  Selection selection = arguments.plan.selection;
  if (selection.rule_globs.empty() && selection.id_globs.empty() && selection.file.empty() &&
      !selection.listed)
    selection.rule_globs = {"mixed.*"};
  CaseStream stream(selection, arguments.settings());

  // The quickest comes first, since it is asked about every case.
  const std::vector<std::string> usual{"chromium", "firefox", "webkit"};
  // Some scenes make a browser hang, and no verdict here rests on that, so the wait is short.
  constexpr double timeout = 10;
  std::deque<EnginePool> pools;
  std::vector<Witness> witnesses;
  for (const std::string& name : arguments.browsers.empty() ? usual : arguments.browsers) {
    EngineOptions options{{.kind = name}};
    options.timeout = timeout;
    witnesses.push_back({name, &pools.emplace_back(options, arguments.settings(), 1)});
  }
  const auto found = CrossExamination::of(stream, witnesses, arguments.plan.standard, [](const Json& record) {
    fmt::print("{}\n", record.str());
    std::fflush(stdout);
  });

  fmt::print(
      stderr,
      "{} cases, of which {} were skipped. The ray caster drew {}, and differs from the oracle on {}.\n",
      found.cases, found.skipped, found.cast, found.miscast);
  fmt::print(stderr,
             "Every browser fails {}, {} of them alike. That leaves {} unsettled, {} of them alike.\n",
             found.failed_by_all, found.failed_alike, found.unsettled, found.agreed);
  for (const auto& [name, count] : found.settled) fmt::print(stderr, "{:>7}  {}\n", count, name);
  return found.agreed + found.miscast == 0 ? nothing_failed : case_failed;
}

}  // namespace

void add_cross_examine(CommandLine& line) {
  CLI::App& examining =
      line.command("cross-examine",
                   "List random cases that every browser fails, where Plumbline may be wrong", cross_examine);
  repeated(examining, "--on", line.arguments.browsers, "The default is chromium, firefox and webkit",
           "BROWSER,...")
      ->delimiter(',');
  line.selection_options(examining);
}

}  // namespace plumbline::cli
