#pragma once

#include <filesystem>
#include <functional>

#include "cases/io/json.hpp"
#include "reports/verdict.hpp"

/// Going through a results.jsonl that this program wrote, in bounded memory, and parsing few of its lines.
namespace plumbline {

[[nodiscard]] bool has_verdict(const std::string& line, Verdict verdict);
[[nodiscard]] bool is_failure_or_error(const std::string& line);

/// Lets `revise` change the failures and errors, some thousands at a time. The file is replaced at the end.
void revise_failures(const std::filesystem::path& directory,
                     const std::function<void(std::vector<Json>&)>& revise);

/// Results that are spread over a run, in its order.
struct ResultSample {
  std::vector<Json> results;
  /// How many results each stands for.
  double weight = 1;

  [[nodiscard]] static ResultSample of(const std::filesystem::path& directory, std::size_t size,
                                       const std::function<bool(const std::string& line)>& is_wanted);
};

}  // namespace plumbline
