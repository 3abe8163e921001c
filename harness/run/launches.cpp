#include "harness/run/launches.hpp"

#include <fmt/format.h>

#include <fstream>

#include <algorithm>
#include "cases/io/files.hpp"
#include "cases/io/phrases.hpp"
#include "harness/run/plan.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// As the XDG Base Directory Specification places it; empty for a user with no home.
fs::path list_path() {
  const fs::path given = environment_variable("XDG_STATE_HOME");
  const fs::path state =
      given.is_absolute() ? given : fs::path(environment_variable("HOME")) / ".local/state";
  return state.is_absolute() ? state / "plumbline/launches.jsonl" : fs::path();
}

/// Empty for a browser that is found on PATH, where a result directory has no say.
std::string programs_of(const EngineOptions& options) {
  std::vector<std::string> words;
  if (!options.binary.empty()) words.insert(words.end(), {"--binary", options.binary});
  if (!options.driver.empty()) words.insert(words.end(), {"--driver", options.driver});
  // An argument or a preference can make a browser start any program, and a script can be any file.
  const Conditions& conditions = options.conditions;
  std::ranges::move(
      Conditions{.arguments = conditions.arguments, .preferences = conditions.preferences}.as_options(),
      std::back_inserter(words));
  for (const std::string& script : conditions.scripts) words.insert(words.end(), {"--script", script});
  if (!words.empty()) words.insert(words.begin(), options.kind);
  // A library's command comes from our own entry.
  if (options.library.empty()) words.insert(words.end(), options.command.begin(), options.command.end());
  return shell_quoted(words);
}

/// A relative path names another program in another folder.
std::string entry_of(const EngineOptions& options) {
  return Json::object({{"programs", programs_of(options)}, {"folder", fs::current_path().string()}}).str();
}

bool is_listed(const std::string& entry) {
  std::ifstream list(list_path());
  for (std::string line; std::getline(list, line);) {
    if (line == entry) return true;
  }
  return false;
}

}  // namespace

void remember_launch(const EngineOptions& options) {
  if (programs_of(options).empty() || list_path().empty() || is_listed(entry_of(options))) return;
  try {
    create_folder(list_path().parent_path());
    fs::permissions(list_path().parent_path(), fs::perms::owner_all);
    OutputFile(list_path(), OutputFile::Mode::append).write(entry_of(options) + '\n');
  } catch (const std::runtime_error&) {
    // A home that is read-only, as on many clusters, must not stop a run.
  }
}

void require_own_launch(const EngineOptions& options, const fs::path& directory) {
  const std::string programs = programs_of(options);
  if (programs.empty() || is_listed(entry_of(options))) return;
  const std::string remedy =
      options.command.empty() || !options.library.empty()
          ? shell_quoted({"plumbline", "run", options.kind, "--failed-in", directory.string()}) +
                ", with the --browser-arg, --pref and --script that you trust, or --browser-arg '' for none"
          : shell_quoted({"plumbline", "shrink", directory.string(), "--"}) + " COMMAND...";
  throw InputError(fmt::format(
      "{}: nothing was run, since no run of yours has started this from this folder: {}. To go on: {}",
      (directory / "summary.json").string(), printable(programs, 400), remedy));
}

}  // namespace plumbline
