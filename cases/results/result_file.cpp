#include "cases/results/result_file.hpp"

#include <fstream>
#include <map>

#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"

namespace plumbline {

void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Result&)>& visit) {
  const Summary summary = Summary::of(directory);
  RecordReader reader(directory / "results.jsonl");
  Counts found;
  while (const auto record = reader.next()) {
    Result result;
    try {
      result = Result::of(record->parse());
    } catch (const InputError& error) {
      if (!summary.is_complete && !reader.next()) break;
      throw InputError(reader.place(record->line) + ": " + error.what());
    }
    ++found[result.verdict];
    visit(result);
  }
  // A run that is going on, or was killed, has results that are not counted yet.
  const Counts& stated = summary.counts;
  if (summary.is_complete && summary.is_counted ? found.by_verdict == stated.by_verdict
                                                : found.total() >= stated.total())
    return;
  throw InputError(
      fmt::format("{}: it has been cut or changed: it holds {} results ({}), and summary.json counts {} ({})",
                  (directory / "results.jsonl").string(), found.total(), counts_in_words(found),
                  stated.total(), counts_in_words(stated)));
}

std::string counts_in_words(const Counts& counts) {
  std::string words;
  for (const Verdict verdict : verdicts)
    words += fmt::format("{}{} {}", words.empty() ? "" : ", ", counts[verdict], name_of(verdict));
  return words;
}

std::filesystem::path shrunk_folder(std::string_view key) {
  return std::filesystem::path("shrunk") / safe_file_name(key);
}

std::optional<Result> read_shrunk(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / "result.json";
  if (!exists(path)) return std::nullopt;
  Json json = read_json_file(path);
  try {
    return Result::of(std::move(json));
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

bool is_failure_or_error(const std::string& line) {
  return has_verdict(line, Verdict::fail) || has_verdict(line, Verdict::error);
}

void for_each_result(const std::filesystem::path& directory, const LineFilter& is_wanted,
                     const std::function<void(const Result&)>& visit) {
  std::ifstream file(directory / "results.jsonl");
  for (std::string line; std::getline(file, line);) {
    if (is_wanted(line)) visit(Result::of(Json::parse(line)));
  }
}

void revise_results(const std::filesystem::path& directory, const LineFilter& is_wanted,
                    const std::function<void(std::vector<Result>&)>& revise) {
  constexpr std::size_t most_failures = 4000;
  constexpr std::size_t most_bytes = 20 << 20;
  std::ifstream old(directory / "results.jsonl");
  ReplacingFile file(directory / "results.jsonl");
  for (bool has_more = true; has_more;) {
    std::vector<Result> failures;
    // The lines in front of each failure, and those after the last.
    std::vector<std::string> between(1);
    std::string line;
    for (std::size_t bytes = 0; failures.size() < most_failures && bytes < most_bytes; bytes += line.size()) {
      has_more = static_cast<bool>(std::getline(old, line));
      if (!has_more) break;
      if (is_wanted(line)) {
        failures.push_back(Result::of(Json::parse(line)));
        between.emplace_back();
      } else {
        (between.back() += line) += '\n';
      }
    }
    revise(failures);
    for (std::size_t index = 0; index < failures.size(); ++index)
      file.write(between[index] + failures[index].line());
    file.write(between.back());
  }
  file.commit();
}

ResultSample ResultSample::of(const std::filesystem::path& directory, std::size_t size,
                              const LineFilter& is_wanted) {
  // The lowest hashes are kept. Every nth line would fall into step with the schedule of rules.
  std::map<std::uint64_t, std::pair<long, std::string>> kept;
  long count = 0;
  std::ifstream file(directory / "results.jsonl");
  for (std::string line; std::getline(file, line);) {
    if (!is_wanted(line)) continue;
    const std::uint64_t hash = stable_hash(std::to_string(stable_hash(std::to_string(++count))));
    if (kept.size() == size && hash > kept.rbegin()->first) continue;
    if (kept.size() == size) kept.erase(std::prev(kept.end()));
    kept.try_emplace(hash, count, line);
  }
  std::map<long, const std::string*> in_order;
  for (const auto& [hash, entry] : kept) in_order[entry.first] = &entry.second;
  ResultSample sample;
  for (const auto& [place, line] : in_order) sample.results.push_back(Result::of(Json::parse(*line)));
  if (!kept.empty()) sample.weight = static_cast<double>(count) / static_cast<double>(kept.size());
  return sample;
}

}  // namespace plumbline
