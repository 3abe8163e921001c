#include "reports/bugs/command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/run/plan.hpp"

namespace plumbline {

std::string command_for(const Summary& summary, const std::vector<std::string>& selection, LocalPaths paths) {
  const Launch& launch = summary.launch;
  const StoredStandard standard = StoredStandard::of(summary.standard());
  if (!kind_named(launch.kind).is_repeatable) return {};
  const bool is_library = !launch.library.empty();
  std::vector<std::string> words{"plumbline", "run", is_library ? launch.library : launch.kind};
  words.insert(words.end(), selection.begin(), selection.end());
  words.insert(words.end(), {"-o", "repeated", "--overwrite"});
  const auto add_unless = [&](const char* option, std::string_view value, std::string_view usual) {
    if (value != usual) words.insert(words.end(), {option, std::string(value)});
  };
  const auto local = [&](const std::string& word) {
    const bool is_hidden =
        paths == LocalPaths::hidden && word.starts_with('/') && word.find(' ') == std::string::npos;
    return is_hidden ? std::filesystem::path(word).filename().string() : word;
  };
  // A library may have another precision than f32 by default.
  add_unless("--precision", name_of(standard.precision), is_library ? "" : "f32");
  add_unless("--profile", name_of(standard.profile), "current");
  add_unless("--printed-digits", std::to_string(standard.printed_digits.value_or(0)), "0");
  add_unless("--input", launch.input, "");
  add_unless("--syntax", launch.syntax, "");
  const bool has_command = !is_library && !launch.command.empty();
  if (has_command && launch.is_persistent) words.emplace_back("--persistent");
  for (const std::string& reading : standard.readings) add_unless("--reading", reading, "");
  if (standard.rejects_3d) words.emplace_back("--reject-3d");
  if (summary.is_strict) words.emplace_back("--strict");
  std::ranges::move(summary.conditions.as_options(), std::back_inserter(words));
  for (const std::string& script : summary.conditions.scripts) add_unless("--script", local(script), "");
  if (has_command) {
    words.emplace_back("--");
    std::ranges::transform(launch.command, std::back_inserter(words), local);
  }
  return shell_quoted(words);
}

std::string command_for_query(const Summary& summary, const Json& query, LocalPaths paths) {
  const std::string command = command_for(summary, {"--cases", "-", "--no-shrink"}, paths);
  return command.empty() ? ""
                         : fmt::format("printf '%s\\n' {} |\n  {}", shell_quoted({query.str()}), command);
}

std::string command_for_whole_run(const Summary& summary) {
  const StoredSelection& selection = summary.selection;
  if (selection.suite.empty()) return {};
  Names words{"--suite", selection.suite, "--seed", std::to_string(selection.seed.value_or(1))};
  if (selection.count) words.insert(words.end(), {"--count", std::to_string(*selection.count)});
  if (selection.only_2d) words.insert(words.end(), {"--subset", "2d"});
  for (const auto& [option, values] : {std::pair{"--rule", &selection.rule_globs},
                                       {"--op", &selection.ops},
                                       {"--id", &selection.id_globs},
                                       {"--without", &selection.without}}) {
    for (const std::string& value : *values) words.insert(words.end(), {option, value});
  }
  if (summary.shards > 1)
    words.insert(words.end(), {"--shard", fmt::format("{}/{}", summary.shard, summary.shards)});
  return command_for(summary, words);
}

}  // namespace plumbline
