#pragma once

#include "cases/selection.hpp"
#include "harness/engines/engine.hpp"
#include "harness/judge/judgement.hpp"
#include "harness/run/directory.hpp"

namespace plumbline {

/// Everything that `plumbline run` is told.
struct RunPlan {
  EngineOptions engine;
  Selection selection;
  Standard standard;
  std::filesystem::path output;
  std::string name;
  std::string version;
  /// 0 leaves it to `threads` and `engine_copies`.
  int jobs = 0;
  bool resume = false;
  bool overwrite = false;
  bool shrink = true;
  /// In seconds; nothing for no limit.
  std::optional<long> shrink_time;
  bool bisects = false;
  std::filesystem::path baseline;
  std::optional<long> max_failures;
  /// As typed, for the report.
  std::vector<std::string> command_line;

  [[nodiscard]] ResultDirectory::Existing existing() const;
  /// Returns how many batches are under way at once.
  [[nodiscard]] int threads() const;

  /// How many copies of the engine may share so many cases.
  [[nodiscard]] int engine_copies(long cases) const;
};

/// Returns the options that start the engine as the run did.
[[nodiscard]] EngineOptions engine_options_of(const Summary& summary);

/// Safe to paste into a POSIX shell.
[[nodiscard]] std::string shell_quoted(const std::vector<std::string>& words);

}  // namespace plumbline
