#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/baseline/baseline.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/cli/conclusion.hpp"
#include "harness/run/launches.hpp"
#include "harness/run/progress.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/triage/settling.hpp"
#include "harness/triage/triage.hpp"
#include "reports/bugs/standalone.hpp"
#include "reports/site/site.hpp"
#include "reports/summary/summaries.hpp"

namespace plumbline::cli {

namespace {

Result failure_named(const std::string& id, const std::filesystem::path& directory) {
  Result failure;
  for_each_result(directory, [&](const Result& result) {
    if (result.id == id) failure = result;
  });
  if (failure.id != id) throw InputError(fmt::format("{}: no case has the id '{}'", directory.string(), id));
  if (failure.query.is_null() || !is_bad(failure.verdict))
    throw InputError(fmt::format("the verdict of '{}' is {}, so there is nothing to shrink", id,
                                 name_of(failure.verdict)));
  if (failure.is_flaky)
    throw InputError(
        fmt::format("'{}' is flaky, so it cannot be shrunk. {}", id, flakiness_in_words(failure)));
  return failure;
}

/// The options that start the engine as the run did, or as the user now says.
EngineOptions relaunch_options(const Arguments& arguments, const Summary& summary) {
  EngineOptions options = engine_options_of(summary);
  options.url = arguments.plan.engine.url;
  options.capabilities = arguments.plan.engine.capabilities;
  options.timeout = arguments.plan.engine.timeout;
  if (!options.traits().is_live)
    throw EngineUnavailable("shrinking asks a live engine, and this run's answers came from a file");
  if (arguments.plan.engine.command.empty()) {
    require_own_launch(options, arguments.paths.front());
    return options;
  }
  // A browser takes no command, so nothing else that the directory names is run.
  options.command = arguments.plan.engine.command;
  options.library.clear();
  return options;
}

int shrink_findings(const std::filesystem::path& directory, const Summary& summary, EnginePool& engines) {
  const FolderLock lock(directory);
  const RunPlan plan{.standard = summary.standard(), .output = directory};
  static_cast<void>(
      conclude(with_salvage(directory, {},
                            [&] { return triage(plan, engines, {}, summary.is_complete, summary.notes); }),
               {}));
  return nothing_failed;
}

int shrink_case(const Arguments& arguments) {
  const std::filesystem::path& directory = arguments.paths.front();
  const Summary summary = Summary::of(directory);
  // Reading the results checks them, before any program is started.
  if (arguments.id.empty()) for_each_result(directory, [](const Result&) {});
  const Result failure = arguments.id.empty() ? Result() : failure_named(arguments.id, directory);
  const EngineOptions options = relaunch_options(arguments, summary);
  catch_interruptions();
  const Standard standard = summary.standard();
  EnginePool engines(options, standard.settings, 1);
  if (arguments.id.empty()) return shrink_findings(directory, summary, engines);

  const std::filesystem::path folder = shrunk_folder("case-" + arguments.id);
  const auto shrunk = Triage(directory, engines, standard, nullptr).shrink_one(failure, folder);
  if (!shrunk)
    throw EngineUnavailable(
        "the engine no longer fails this case, or hangs on others like it; a longer --timeout may help");
  write_bug_files(directory / folder, *shrunk, summary);
  fmt::print("{}\n{}\n", shrunk->example.query.str(), printable(shrunk->example.reason));
  for (const char* name : {"query.json", "case.html", "bug.md"})
    fmt::print("{}\n", (directory / folder / name).string());
  return nothing_failed;
}

int report(const Arguments& arguments) {
  const std::filesystem::path& output = arguments.plan.output;
  if (arguments.format == "junit") {
    write_junit(arguments.paths, output);
  } else if (arguments.format == "wptreport") {
    if (arguments.paths.size() > 1) throw InputError("a wptreport describes one run; give one directory");
    write_wptreport(arguments.paths.front(), arguments.id, output);
  } else {
    SiteFiles files;
    build_site(arguments.paths, files);
    const FolderLock lock(output);
    files.publish(output);
    fmt::print("{}\n", absolute(output / "index.html").lexically_normal().string());
  }
  return nothing_failed;
}

int write_baseline(const Arguments& arguments) {
  const std::filesystem::path& output = arguments.plan.output;
  Baseline baseline = Baseline::of(Tally::of(arguments.paths.front()));
  if (output != "-" && is_regular_file(output)) {
    try {
      baseline.keep_annotations_of(read_baseline_text(output, Damage::accepted));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}. So it is no baseline, and is not overwritten", error.what()));
    }
  }
  write_file(output, baseline_text(baseline));
  if (!baseline.is_complete)
    warn(arguments.paths.front().string() +
         ": the run is incomplete, so the baseline covers only some of its cases");
  return nothing_failed;
}

}  // namespace

void add_shrink(CommandLine& line) {
  CLI::App& shrinking = line.command(
      "shrink", "Simplify failing cases, and write a page and a bug report for each", shrink_case);
  line.one_input(shrinking, "DIR", "A result directory")->required();
  text(shrinking, "ID", line.arguments.id, "One case; without it, every finding, with no limit on the time",
       "");
  line.connection_options(shrinking);
}

void add_report(CommandLine& line) {
  CLI::App& reporting =
      line.command("report", "Build one site that compares runs, or a file for another tool", report);
  line.inputs(reporting, "DIR", "Result directories")->required();
  line.output(reporting, "The site's folder, or the file", "SITE");
  line.format(reporting, {"html", "junit", "wptreport"});
  text(reporting, "--wpt-revision", line.arguments.id, "The web-platform-tests commit that a wptreport names",
       "HASH");
}

void add_baseline(CommandLine& line) {
  CLI::App& recording = line.command(
      "baseline", "Record a run's failures, so that later runs fail only on new ones", write_baseline);
  line.one_input(recording, "DIR", "A result directory")->required();
  line.output(recording, "The baseline; its reasons and links are kept", "FILE");
}

}  // namespace plumbline::cli
