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
  /// How many batches are under way at once, and how many cases each has.
  [[nodiscard]] int threads() const;
  [[nodiscard]] std::size_t batch_size() const;
  /// How many copies of the engine may share so many cases.
  [[nodiscard]] int engine_copies(long cases) const;
};

/// The members of summary.json that say how cases were judged, and their way back.
[[nodiscard]] Json describe(const Standard& standard);
[[nodiscard]] Standard standard_of(const Json& summary);

/// Returns the standard with the reading that a failure comes nearest to, under which it is shown.
[[nodiscard]] Standard under_nearest_reading(Standard standard, const Json& result);
[[nodiscard]] Json describe(const EngineOptions& options);
[[nodiscard]] EngineOptions engine_options_of(const Json& summary);

/// "POINT=NAME" for each reading that is the only one permitted.
[[nodiscard]] Json pinned_readings(const Settings& settings);

/// Safe to paste into a POSIX shell.
[[nodiscard]] std::string shell_quoted(const std::vector<std::string>& words);

}  // namespace plumbline
