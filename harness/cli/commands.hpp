#pragma once

#include "harness/run/run.hpp"

/// One function for each command. Each returns the exit status, or throws what main() turns into one.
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

[[nodiscard]] int eval(const Arguments& arguments);
[[nodiscard]] int explain(const Arguments& arguments);
[[nodiscard]] int list_rules(const Arguments& arguments);
[[nodiscard]] int list_engines(const Arguments& arguments);
[[nodiscard]] int generate(const Arguments& arguments);
[[nodiscard]] int import_cases(const Arguments& arguments);
[[nodiscard]] int compare_documents(const Arguments& arguments);
[[nodiscard]] int render(const Arguments& arguments);
[[nodiscard]] int run_cases(const Arguments& arguments);
[[nodiscard]] int hunt(const Arguments& arguments);
/// Joins every shard of one run into the directory that the whole run would have written.
[[nodiscard]] int merge_shards(const Arguments& arguments);
[[nodiscard]] int shrink_case(const Arguments& arguments);
[[nodiscard]] int write_baseline(const Arguments& arguments);
[[nodiscard]] int report(const Arguments& arguments);
[[nodiscard]] int export_tests(const Arguments& arguments);
[[nodiscard]] int self_check(const Arguments& arguments);
[[nodiscard]] int cross_examine(const Arguments& arguments);
[[nodiscard]] int coverage(const Arguments& arguments);
[[nodiscard]] int submit(const Arguments& arguments);

}  // namespace plumbline::cli
