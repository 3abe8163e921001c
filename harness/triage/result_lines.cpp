#include "harness/triage/result_lines.hpp"

#include <fstream>
#include <map>

#include "cases/io/files.hpp"

namespace plumbline {

bool has_verdict(const std::string& line, Verdict verdict) {
  // Inside a string these quotes would be escaped, so the first match is the member itself.
  constexpr std::string_view member = R"("verdict":")";
  const std::size_t at = line.find(member);
  return at != std::string::npos &&
         std::string_view(line).substr(at + member.size()).starts_with(name_of(verdict));
}

bool is_failure_or_error(const std::string& line) {
  return has_verdict(line, Verdict::fail) || has_verdict(line, Verdict::error);
}

void revise_failures(const std::filesystem::path& directory,
                     const std::function<void(std::vector<Json>&)>& revise) {
  constexpr std::size_t most_failures = 4000;
  constexpr std::size_t most_bytes = 20 << 20;
  std::ifstream old(directory / "results.jsonl");
  ReplacingFile file(directory / "results.jsonl");
  for (bool has_more = true; has_more;) {
    std::vector<Json> failures;
    // The lines in front of each failure, and those after the last.
    std::vector<std::string> between(1);
    std::string line;
    for (std::size_t bytes = 0; failures.size() < most_failures && bytes < most_bytes; bytes += line.size()) {
      has_more = static_cast<bool>(std::getline(old, line));
      if (!has_more) break;
      if (is_failure_or_error(line)) {
        failures.push_back(Json::parse(line));
        between.emplace_back();
      } else {
        (between.back() += line) += '\n';
      }
    }
    revise(failures);
    for (std::size_t index = 0; index < failures.size(); ++index) {
      failures[index].write(between[index]);
      file.write(between[index] += '\n');
    }
    file.write(between.back());
  }
  file.commit();
}

ResultSample ResultSample::of(const std::filesystem::path& directory, std::size_t size,
                              const std::function<bool(const std::string&)>& is_wanted) {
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
  for (const auto& [place, line] : in_order) sample.results.push_back(Json::parse(*line));
  if (!kept.empty()) sample.weight = static_cast<double>(count) / static_cast<double>(kept.size());
  return sample;
}

}  // namespace plumbline
