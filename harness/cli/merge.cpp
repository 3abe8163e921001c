

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <map>

#include "cases/io/files.hpp"
#include "harness/run/directory.hpp"

#include "cases/results/result_file.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/cli/conclusion.hpp"
#include "harness/triage/filing.hpp"
#include "harness/triage/settling.hpp"

namespace plumbline::cli {
namespace {

namespace fs = std::filesystem;

/// The directories in the order of their shards.
std::vector<fs::path> ordered(const std::vector<fs::path>& directories) {
  const Summary first = Summary::of(directories.front());
  std::map<long, fs::path> by_index;
  for (const fs::path& directory : directories) {
    const Summary summary = Summary::of(directory);
    const long index = summary.shard;
    const auto refuse = [&](const std::string& cause) {
      throw InputError(fmt::format("{}: {}", directory.string(), cause));
    };
    const std::string difference =
        summary.shards != first.shards ? "the number of shards differs" : first.difference_from(summary);
    if (!difference.empty())
      refuse(fmt::format("this is a shard of another run than {}: {}", directories.front().string(),
                         difference));
    if (!summary.is_complete)
      refuse(fmt::format("shard {} is unfinished; run it again with --resume", index));
    if (!by_index.emplace(index, directory).second)
      refuse(fmt::format("shard {} is repeated; it is also in {}", index, by_index[index].string()));
    // Reading them checks them against the summary.
    for_each_result(directory, [](const Result&) {});
  }
  std::vector<fs::path> result;
  std::vector<long> missing;
  for (long index = 1; index <= first.shards; ++index) {
    by_index.contains(index) ? result.push_back(by_index[index]) : missing.push_back(index);
  }
  if (!missing.empty())
    throw InputError(
        fmt::format("of {} shards, these are missing: {}", first.shards, fmt::join(missing, ", ")));
  return result;
}

/// Shards take the cases in turn, so taking their lines in turn restores the order.
void interleave(const std::vector<fs::path>& shards, const fs::path& output) {
  // A thousand shards would be more files than may be open at once.
  constexpr int lines_per_visit = 200;
  OutputFile merged(output / "results.jsonl");
  std::vector<std::streampos> offsets(shards.size());
  for (bool has_more = true; has_more;) {
    std::vector<std::string> rounds(lines_per_visit);
    for (std::size_t shard = 0; shard < shards.size(); ++shard) {
      std::ifstream file(shards[shard] / "results.jsonl", std::ios::binary);
      file.seekg(offsets[shard]);
      std::string line;
      for (int round = 0; round < lines_per_visit && std::getline(file, line); ++round) {
        offsets[shard] += static_cast<std::streamoff>(line.size()) + 1;
        (rounds[round] += line) += '\n';
      }
    }
    for (const std::string& round : rounds) merged.write(round);
    has_more = !rounds.back().empty();
  }
}

int merge_shards(const Arguments& arguments) {
  const fs::path& output = arguments.plan.output;
  const std::vector<fs::path> shards = ordered(arguments.paths);
  for (const fs::path& shard : shards) {
    if (std::error_code ignored; equivalent(shard, output, ignored))
      throw InputError(output.string() + ": this is one of the shards");
  }
  const std::optional<Baseline> known = baseline_for(arguments.plan.baseline, output);
  ResultDirectory directory(output, arguments.plan.existing());
  Summary summary = Summary::of(shards.front()).as_just_begun();
  std::string& command = summary.command;
  const std::string shard_text = fmt::format("1/{}", shards.size());
  for (const std::string& option : {" --shard " + shard_text, " --shard=" + shard_text}) {
    if (const std::size_t at = command.find(option); at != std::string::npos)
      command.erase(at, option.size());
  }
  summary.shards = 1;
  directory.begin(summary);

  interleave(shards, output);
  Names notes;
  // Findings are joined by their keys. Those that no experiment made are made again from the whole run, if
  // its passes can be.
  StoredFindings findings;
  const bool regroups = !summary.selection.suite.empty();
  for (const fs::path& shard : shards) {
    const Summary each = Summary::of(shard);
    std::ranges::move(each.all_notes(), std::back_inserter(notes));
    for (const StoredFinding& finding : each.findings) {
      const bool is_guess = finding.features && finding.is_tested != true;
      if (!finding.is_tested.has_value() || (is_guess && regroups)) continue;
      StoredFinding& kept = findings.try_emplace(finding.key, finding).first->second;
      if (finding.is_tested > kept.is_tested) kept = finding;
    }
    for (const char* folder : {"images", "shrunk"}) {
      if (!exists(shard / folder)) continue;
      fs::copy(
          shard / folder, output / folder,
          fs::copy_options::recursive | fs::copy_options::skip_existing | fs::copy_options::skip_symlinks);
    }
  }
  if (settle(output, true, notes).counts.bad() > 0) {
    const Passes passes = Passes::of(output, nullptr, summary.standard().settings);
    file_findings(output, findings, [&]() -> const Passes& { return passes; });
  }
  return conclude(Tally::of(output), known);
}

}  // namespace

void add_merge(CommandLine& line) {
  CLI::App& merging = line.command("merge", "Join the shards of a run that was split", merge_shards);
  line.inputs(merging, "DIR", "Every shard")->required();
  line.output(merging, "The result directory", "DIR");
  merging.add_flag("--overwrite", line.plan.overwrite, "Replace the results that are in the directory");
  path(merging, "--baseline", line.plan.baseline, "As for run", "PATH");
}

}  // namespace plumbline::cli
