#include "harness/run/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <map>

#include "cases/io/files.hpp"
#include "harness/run/directory.hpp"
#include "harness/run/run.hpp"
#include "harness/triage/filing.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

long shard_count(const Json& summary) { return std::max(1L, summary["shard"].at(1).to_long()); }

/// The directories in the order of their shards.
std::vector<fs::path> ordered(const std::vector<fs::path>& directories) {
  const Json first = read_summary(directories.front());
  std::map<long, fs::path> by_index;
  for (const fs::path& directory : directories) {
    const Json summary = read_summary(directory);
    const long index = std::max(1L, summary["shard"].at(0).to_long());
    const auto refuse = [&](const std::string& cause) {
      throw InputError(fmt::format("{}: {}", directory.string(), cause));
    };
    const std::string difference = shard_count(summary) != shard_count(first)
                                       ? "the number of shards differs"
                                       : difference_between_runs(first, summary);
    if (!difference.empty())
      refuse(fmt::format("this is a shard of another run than {}: {}", directories.front().string(),
                         difference));
    if (!summary["complete"].is_true())
      refuse(fmt::format("shard {} is unfinished; run it again with --resume", index));
    if (!by_index.emplace(index, directory).second)
      refuse(fmt::format("shard {} is repeated; it is also in {}", index, by_index[index].string()));
    // Reading them checks them against the summary.
    for_each_result(directory, [](const Json&, Verdict) {});
  }
  std::vector<fs::path> result;
  std::vector<long> missing;
  for (long index = 1; index <= shard_count(first); ++index) {
    by_index.contains(index) ? result.push_back(by_index[index]) : missing.push_back(index);
  }
  if (!missing.empty())
    throw InputError(
        fmt::format("of {} shards, these are missing: {}", shard_count(first), fmt::join(missing, ", ")));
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

}  // namespace

int merge(const std::vector<fs::path>& directories, const fs::path& output, bool overwrite,
          const fs::path& baseline) {
  const std::vector<fs::path> shards = ordered(directories);
  for (const fs::path& shard : shards) {
    if (std::error_code ignored; equivalent(shard, output, ignored))
      throw InputError(output.string() + ": this is one of the shards");
  }
  const std::optional<Baseline> known = baseline_for(baseline, output);
  ResultDirectory directory(
      output, overwrite ? ResultDirectory::Existing::overwrite : ResultDirectory::Existing::refuse);
  Json summary = as_just_begun(read_summary(shards.front()));
  std::string command = summary["command"].text();
  const std::string shard_text = fmt::format("1/{}", shards.size());
  for (const std::string& option : {" --shard " + shard_text, " --shard=" + shard_text}) {
    if (const std::size_t at = command.find(option); at != std::string::npos)
      command.erase(at, option.size());
  }
  summary.set("command", command);
  summary.erase("shard");
  directory.begin(summary);

  interleave(shards, output);
  Json notes = Json::array();
  // Findings are joined by their keys. Those that no experiment made are made again from the whole run, if
  // its passes can be.
  StoredFindings findings;
  const bool regroups = summary["selection"].has("suite");
  for (const fs::path& shard : shards) {
    const Json each = read_summary(shard);
    for (const Json& note : each["notes"].items()) notes.push(note);
    for (const Json& finding : each["findings"].items()) {
      const bool is_guess = finding.has("features") && !finding["tested"].is_true();
      if (!finding.has("tested") || (is_guess && regroups)) continue;
      Json& kept = findings[finding["key"].text()];
      if (kept.is_null() || (finding["tested"].is_true() && !kept["tested"].is_true())) kept = finding;
    }
    for (const char* folder : {"images", "shrunk"}) {
      if (!exists(shard / folder)) continue;
      fs::copy(
          shard / folder, output / folder,
          fs::copy_options::recursive | fs::copy_options::skip_existing | fs::copy_options::skip_symlinks);
    }
  }
  if (settle(output, true, notes).counts.bad() > 0)
    file_findings(output, findings, Passes::of(output, nullptr, standard_of(summary).settings));
  return conclude(Tally::of(output), known);
}

}  // namespace plumbline
