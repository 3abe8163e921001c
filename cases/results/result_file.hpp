#pragma once

#include <filesystem>
#include <functional>

#include "cases/results/summary.hpp"

/// These go through results.jsonl in bounded memory. Each throws InputError with the file, line and cause.
namespace plumbline {

/// A last line that a killed run left unfinished is passed over. At the end it throws if the results are not
/// those that the summary counts, so a caller writes nothing until it has returned.
void for_each_result(const std::filesystem::path& directory, const std::function<void(const Result&)>& visit);

/// The rest take a file that this program wrote, and parse only the lines that this says yes to.
using LineFilter = std::function<bool(const std::string& line)>;

[[nodiscard]] bool is_failure_or_error(const std::string& line);

void for_each_result(const std::filesystem::path& directory, const LineFilter& is_wanted,
                     const std::function<void(const Result&)>& visit);

/// Lets `revise` change those results, some thousands at a time. The file is replaced at the end.
void revise_results(const std::filesystem::path& directory, const LineFilter& is_wanted,
                    const std::function<void(std::vector<Result>&)>& revise);

/// These are results that are spread over a run, in its order.
struct ResultSample {
  std::vector<Result> results;
  /// Each stands for this many.
  double weight = 1;

  [[nodiscard]] static ResultSample of(const std::filesystem::path& directory, std::size_t size,
                                       const LineFilter& is_wanted);
};

/// Returns the shrunk case that a folder holds, if it holds one.
[[nodiscard]] std::optional<Result> read_shrunk(const std::filesystem::path& folder);
/// Returns the folder of a result directory in which a finding's shrunk case is kept.
[[nodiscard]] std::filesystem::path shrunk_folder(std::string_view key);

/// Returns "3 pass, 0 contested, 1 fail, 0 skip, 0 error", or the like.
[[nodiscard]] std::string counts_in_words(const Counts& counts);

}  // namespace plumbline
