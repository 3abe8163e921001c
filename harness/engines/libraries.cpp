#include "harness/engines/libraries.hpp"

#include <fmt/format.h>

#include "cases/io/pattern.hpp"
#include "cases/io/records.hpp"

namespace plumbline {
namespace {

std::filesystem::path adapters_folder() {
  return (program_folder() / PLUMBLINE_ADAPTERS_FOLDER).lexically_normal();
}

std::vector<std::string> command_of(const Json& words) {
  std::vector<std::string> command;
  for (const Json& word : words.items())
    command.push_back(word.text().starts_with("./") ? (adapters_folder() / word.text().substr(2)).string()
                                                    : word.text());
  return command;
}

}  // namespace

const std::vector<Json>& library_entries() {
  static const std::vector<Json> entries = [] {
    std::vector<Json> read;
    const std::filesystem::path path = adapters_folder() / "engines.json";
    // A program that was copied on its own still runs every other engine.
    if (!exists(path)) return read;
    for (RecordReader reader(path); const auto record = reader.next();) {
      try {
        const Json& entry = read.emplace_back(record->parse());
        for (const char* member : {"name", "kind", "command", "version", "install"}) {
          if (!entry.has(member)) throw InputError(fmt::format("the entry lacks \"{}\"", member));
        }
        if (entry["command"].size() == 0 || entry["version"].size() == 0)
          throw InputError("a command must be an array of its words");
      } catch (const InputError& error) {
        throw InputError(reader.place(record->line) + ": " + error.what());
      }
    }
    return read;
  }();
  return entries;
}

const Json* library_named(std::string_view name) {
  // Most commands name no engine, and need not read the entries.
  if (name.empty()) return nullptr;
  const auto found =
      std::ranges::find(library_entries(), name, [](const Json& entry) { return entry["name"].text(); });
  return found != library_entries().end() ? &*found : nullptr;
}

std::optional<std::string> installed_version(const Json& entry) {
  constexpr std::size_t longest = 1000;
  constexpr Seconds patience{30};
  const std::vector<std::string> command = command_of(entry["version"]);
  if (!find_program({command.front()})) return std::nullopt;
  Process process({command, {}, true});
  std::string output;
  process.exchange({}, patience, [&](std::string_view more) {
    output += more.substr(0, longest - output.size());
    return Process::Heard::noise;
  });
  if (process.wait(patience) != "") return std::nullopt;
  const auto version = Pattern(R"(\d+(\.\d+)+[-+.\w]*)").first_in(output);
  return version.empty() ? "" : version.front();
}

Identity identity_of_library(const Json& entry) {
  const std::string& name = entry["name"].text();
  if (const auto version = installed_version(entry))
    return {entry.has("reportedAs") ? entry["reportedAs"].text() : name, *version};
  throw EngineUnavailable(
      fmt::format("{} is not found from this folder. To install it: {}", name, entry["install"].text()));
}

void adopt_library(const Json& entry, EngineOptions& options) {
  options.library = entry["name"].text();
  if (!options.command.empty())
    throw InputError(options.library + " takes no command, but got '" + options.command[0] + "'");
  options.kind = entry["kind"].text();
  options.command = command_of(entry["command"]);
  options.is_persistent = options.is_persistent || entry["persistent"].is_true();
  if (options.input.empty()) options.input = entry["input"].text();
  if (options.syntax.empty()) options.syntax = entry["syntax"].text();
}

}  // namespace plumbline
