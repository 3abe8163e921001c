#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/baseline/text.hpp"
#include "harness/cli/commands.hpp"
#include "harness/run/launches.hpp"
#include "harness/run/terminal.hpp"
#include "harness/shrink/shrink.hpp"
#include "harness/system/cleanup.hpp"
#include "reports/interchange.hpp"
#include "reports/site.hpp"

namespace plumbline::cli {

int shrink_case(const Arguments& arguments) {
  const std::filesystem::path& directory = arguments.paths.front();
  const Json summary = read_summary(directory);
  Json failure;
  for_each_result(directory, [&](const Json& result, Verdict) {
    if (result["id"].text() == arguments.id) failure = result;
  });
  if (failure.is_null())
    throw InputError(fmt::format("{}: no case has the id '{}'", directory.string(), arguments.id));
  if (!failure.has("query") || !is_bad(*verdict_named(failure["verdict"].text())))
    throw InputError(fmt::format("the verdict of '{}' is {}, so there is nothing to shrink", arguments.id,
                                 failure["verdict"].text()));

  EngineOptions options = engine_options_of(summary);
  options.url = arguments.plan.engine.url;
  options.capabilities = arguments.plan.engine.capabilities;
  options.timeout = arguments.plan.engine.timeout;
  if (options.kind == "answers")
    throw EngineUnavailable("shrinking asks a live engine, and this run's answers came from a file");
  if (!arguments.plan.engine.command.empty()) {
    options.command = arguments.plan.engine.command;
    remember_launch(options);
  }
  confirm_launch(options);
  catch_interruptions();
  const Standard standard = standard_of(summary);
  EnginePool engines(options, standard.settings, 1);
  const auto shrunk = shrink(failure, engines, standard);
  if (!shrunk) throw EngineUnavailable("the engine no longer fails this case");

  const std::filesystem::path folder = shrunk_folder("case-" + arguments.id);
  write_shrunk(directory, folder, *shrunk);
  fmt::print("{}\n{}\n", shrunk->result["query"].str(), printable(shrunk->result["reason"].text()));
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
    std::vector<Tally> runs;
    for (const std::filesystem::path& directory : arguments.paths) runs.push_back(Tally::of(directory));
    const FolderLock lock(output);
    write_site(runs, output);
    fmt::print("{}\n", absolute(output / "index.html").lexically_normal().string());
  }
  return nothing_failed;
}

int write_baseline(const Arguments& arguments) {
  const std::filesystem::path& output = arguments.plan.output;
  Baseline baseline = Baseline::of(Tally::of(arguments.paths.front()));
  if (output != "-" && is_regular_file(output)) {
    try {
      baseline.keep_annotations_of(read_baseline_text(output));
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

}  // namespace plumbline::cli
