#include "harness/engines/libraries.hpp"

#include <fmt/format.h>

#include "cases/io/pattern.hpp"
#include "cases/io/records.hpp"

namespace plumbline {
namespace {

std::filesystem::path adapters_folder() {
  return (program_path().parent_path() / PLUMBLINE_ADAPTERS_FOLDER).lexically_normal();
}

Library read_library(const Json& entry) {
  for (const char* member : {"name", "kind", "command", "version", "install"}) {
    if (!entry.has(member)) throw InputError(fmt::format("the entry lacks \"{}\"", member));
  }
  if (entry["command"].size() == 0 || entry["version"].size() == 0)
    throw InputError("a command must be an array of its words");
  auto library = Members::read<Library>(entry);
  for (Names* command : {&library.command, &library.version_command}) {
    for (std::string& word : *command)
      word = word.starts_with("./") ? (adapters_folder() / word.substr(2)).string() : word;
  }
  if (library.reported_as.empty()) library.reported_as = library.library;
  return library;
}

}  // namespace

void list_members(Members& json, Library& library) {
  list_members(json, static_cast<Launch&>(library));
  json.always("name", library.library);
  json.if_set("reportedAs", library.reported_as);
  json.always("version", library.version_command);
  json.always("install", library.install);
  for (const Precision each : precisions) json.flag("precision", library.precision, {each}, name_of(each));
  json.if_set("printedDigits", library.printed_digits);
  json.flag("subset", library.only_2d, true, "2d");
  json.if_set("without", library.without);
  json.if_set("byDesign", library.by_design);
}

const std::vector<Library>& libraries() {
  static const std::vector<Library> entries = [] {
    std::vector<Library> read;
    const std::filesystem::path path = adapters_folder() / "engines.json";
    // A program that was copied on its own still runs every other engine.
    if (!exists(path)) return read;
    for (RecordReader reader(path); const auto record = reader.next();) {
      try {
        read.push_back(read_library(record->parse()));
      } catch (const InputError& error) {
        throw InputError(reader.place(record->line) + ": " + error.what());
      }
    }
    return read;
  }();
  return entries;
}

const Library* library_named(std::string_view name) {
  // Most commands name no engine, and need not read the entries.
  if (name.empty()) return nullptr;
  const auto found = std::ranges::find(libraries(), name, &Library::library);
  return found != libraries().end() ? &*found : nullptr;
}

std::optional<std::string> Library::installed_version() const {
  constexpr std::size_t longest = 1 << 20;
  constexpr Seconds patience{30};
  if (!find_program({version_command.front()})) return std::nullopt;
  Process process({version_command, {}, true});
  const std::string output = process.read_all({}, patience, longest).first;
  if (!process.succeeds_within(patience)) return std::nullopt;
  const auto version = Pattern(R"(\d+(\.\d+)+[-+.\w]*)").first_in(output.substr(0, 1000));
  return version.empty() ? "" : version.front();
}

Identity Library::identity() const {
  if (const auto version = installed_version()) return {reported_as, *version};
  throw EngineUnavailable(
      fmt::format("{} is not found from this folder. To install it: {}", library, install));
}

void Library::lend_to(EngineOptions& options) const {
  if (!options.command.empty())
    throw InputError(library + " takes no command, but got '" + options.command[0] + "'");
  std::tie(options.library, options.kind, options.command) = std::tie(library, kind, command);
  options.is_persistent = options.is_persistent || is_persistent;
  if (options.input.empty()) options.input = input;
  if (options.syntax.empty()) options.syntax = syntax;
}

}  // namespace plumbline
