#pragma once

#include "harness/cli/arguments.hpp"
#include "harness/cli/option_kinds.hpp"
#include "harness/engines/libraries.hpp"

namespace plumbline::cli {

/// This reads the words of a command line, and has the options that several commands share.
class CommandLine {
 public:
  Arguments arguments;
  RunPlan& plan = arguments.plan;
  std::vector<std::string> input_paths;
  /// This is what `explain` is asked about.
  std::string subject;

  explicit CommandLine(std::vector<std::string> words);
  /// Returns the exit status, or throws what main() turns into one.
  int run();

  CLI::App& command(Text name, Text help, int (*action)(const Arguments&));
  CLI::Option* inputs(CLI::App& app, Text name, Text help);
  CLI::Option* one_input(CLI::App& app, Text name, Text help);
  void output(CLI::App& app, Text help, Text type);
  void format(CLI::App& app, const std::vector<std::string>& names);
  void oracle_options(CLI::App& app);
  void selection_options(CLI::App& app);
  void connection_options(CLI::App& app);
  void timeout_option(CLI::App& app, Text help);
  void precision_option(CLI::App& app);
  void run_options(CLI::App& app);
  void query_option(CLI::App& app, Text name, std::string_view key, Text help, Text type);
  void read_box(Text value);

 private:
  void condition_options(CLI::App& app);
  void read_shard(Text value);
  void finish_query();
  void finish_options();
  void take_defaults_from(const Library& library);
  void take_over_conditions(const Summary& summary);
  void hold_to(Standard standard);

  std::vector<std::string> words_;
  CLI::App app_{"Plumbline finds bugs in how programs implement CSS Transforms", "plumbline"};
  std::map<std::string, int (*)(const Arguments&)> actions_;
  std::vector<std::string> readings_;
  std::vector<std::string> preferences_;
  std::optional<Precision> precision_;
  std::optional<Profile> profile_;
  std::filesystem::path failed_in_;
};

/// Each adds a command with its own options, and stands in the file that carries it out.
void add_eval(CommandLine& line);
void add_explain(CommandLine& line);
void add_rules(CommandLine& line);
void add_generate(CommandLine& line);
void add_render(CommandLine& line);
void add_import(CommandLine& line);
void add_compare(CommandLine& line);
void add_engines(CommandLine& line);
void add_run(CommandLine& line);
void add_hunt(CommandLine& line);
void add_submit(CommandLine& line);
void add_self_check(CommandLine& line);
void add_cross_examine(CommandLine& line);
void add_coverage(CommandLine& line);
void add_shrink(CommandLine& line);
void add_merge(CommandLine& line);
void add_report(CommandLine& line);
void add_baseline(CommandLine& line);
void add_export(CommandLine& line);

}  // namespace plumbline::cli
