#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/results/result_file.hpp"
#include "harness/cli/command_line.hpp"

namespace plumbline::cli {
namespace {

namespace fs = std::filesystem;

/// The command line as `run` takes it: without the options that `submit` sets for each shard or keeps for
/// itself.
std::vector<std::string> run_arguments(const std::vector<std::string>& typed) {
  std::vector<std::string> kept;
  for (auto word = typed.begin() + 2; word != typed.end() && *word != "--"; ++word) {
    const std::string name = word->starts_with("-o") ? "-o" : word->substr(0, word->find('='));
    const bool takes_value = name == "-o" || name == "--output" || name == "--shards" || name == "--sbatch" ||
                             name == "--baseline";
    if (takes_value && name == *word) ++word;
    if (!takes_value && name != "--resume") kept.push_back(*word);
  }
  return kept;
}

/// Returns the job's id.
std::string sbatch(std::vector<std::string> options, const Arguments& arguments, const fs::path& script) {
  options.insert(options.begin(), {"sbatch", "--parsable"});
  options.insert(options.end(), arguments.sbatch_options.begin(), arguments.sbatch_options.end());
  options.push_back(script);
  Process process({options, {}, true});
  constexpr Seconds patience{120};
  const std::string output = process.read_all({}, patience, 1 << 20).first;
  if (!process.succeeds_within(patience)) throw EngineUnavailable("sbatch failed: " + process.log_tail());
  return output.substr(0, output.find_first_not_of("0123456789"));
}

/// Slurm expands % in the name of a log.
std::string log_option(const fs::path& folder, std::string_view pattern) {
  std::string option = "--output=";
  for (const char character : folder.string()) option.append(character == '%' ? 2 : 1, character);
  return option.append("/").append(pattern);
}

int submit(const Arguments& arguments) {
  const RunPlan& plan = arguments.plan;
  if (plan.selection.shards > 1 || plan.overwrite)
    throw InputError("submit sets --shard itself, and never overwrites results");
  const fs::path folder = absolute(plan.output).lexically_normal();
  if (exists(folder / "summary.json")) throw InputError(folder.string() + ": the run is merged already");
  if (!find_program({"sbatch"})) throw EngineUnavailable("sbatch is not on PATH");
  const fs::path work = folder / "shards";
  const std::string program = program_path();

  std::vector<std::string> run = run_arguments(plan.command_line);
  run.insert(run.begin(), {program, "run", "--resume"});
  const std::string enter = "#!/bin/sh\ncd " + shell_quoted({fs::current_path()}) + " || exit 2\n";
  const std::string shard_script = fmt::format(
      "{}{} --shard \"$SLURM_ARRAY_TASK_ID/{}\" -o {}/\"$SLURM_ARRAY_TASK_ID\"{}\n"
      "status=$?\n# A failed case is a result, not a failed job.\n[ $status -eq 1 ] || exit $status\n",
      enter, shell_quoted(run), arguments.shards, shell_quoted({work}),
      plan.engine.command.empty() ? "" : " -- " + shell_quoted(plan.engine.command));
  if (exists(work / "shard.sh") && read_file(work / "shard.sh") != shard_script)
    throw InputError(folder.string() + ": another run was submitted there");
  if (!exists(work / "shard.sh")) require_replaceable(work / "merge.sh");

  std::vector<std::string> merge{program, "merge", "-o", folder};
  if (!plan.baseline.empty()) merge.insert(merge.end(), {"--baseline", plan.baseline});
  std::vector<int> unfinished;
  for (int shard = 1; shard <= arguments.shards; ++shard) {
    const fs::path directory = work / std::to_string(shard);
    merge.push_back(directory);
    if (!exists(directory / "summary.json") || !Summary::of(directory).is_complete)
      unfinished.push_back(shard);
  }
  write_file(work / "shard.sh", shard_script);
  write_file(work / "merge.sh", enter + "exec " + shell_quoted(merge) + "\n");

  std::vector<std::string> merge_options{"--job-name=plumbline-merge", log_option(work, "merge.log")};
  if (!unfinished.empty()) {
    const std::string array =
        sbatch({"--job-name=plumbline", fmt::format("--array={}", fmt::join(unfinished, ",")),
                log_option(work, "%a.log")},
               arguments, work / "shard.sh");
    fmt::print("Submitted {} of {} shards as job {}\n", unfinished.size(), arguments.shards, array);
    // With afterok, one failed shard would leave the merge pending for ever. The merge itself refuses a
    // missing shard.
    merge_options.push_back("--dependency=afterany:" + array);
  }
  fmt::print("Submitted the merge as job {}; it writes {}\n",
             sbatch(merge_options, arguments, work / "merge.sh"), (folder / "index.html").string());
  return nothing_failed;
}

}  // namespace

void add_submit(CommandLine& line) {
  CLI::App& submitting =
      line.command("submit", "Split a run into shards, and give them to a Slurm cluster", submit);
  line.run_options(submitting);
  whole(submitting, "--shards", line.arguments.shards, 1, 1000, "The size of the array")->required();
  repeated(submitting, "--sbatch", line.arguments.sbatch_options,
           "An option for sbatch, as in --sbatch=--partition=short", "OPTION");
}

}  // namespace plumbline::cli
