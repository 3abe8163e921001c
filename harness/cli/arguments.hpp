#pragma once

#include "harness/run/run.hpp"

namespace plumbline::cli {

enum ExitStatus { nothing_failed = 0, case_failed = 1, bad_input = 2, engine_unusable = 3 };

/// Every option of every command. Those that `run` takes are in its plan, whichever command is given them.
struct Arguments {
  RunPlan plan;
  std::vector<std::filesystem::path> paths;
  std::string format;
  std::string id;
  int digits = 17;
  bool json = false;
  bool lists_deviations = false;
  bool queries_only = false;
  bool statistics = false;
  /// The query of `explain`, and the browsers to put it to.
  Json query;
  std::vector<std::string> browsers;
  double minutes = 0;
  bool has_seed = false;
  int shards = 0;
  std::vector<std::string> sbatch_options;

  [[nodiscard]] const Settings& settings() const { return plan.standard.settings; }
  /// How many threads the oracle gets.
  [[nodiscard]] int threads() const;
};

}  // namespace plumbline::cli
