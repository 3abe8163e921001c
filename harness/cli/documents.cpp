#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "harness/cli/commands.hpp"
#include "harness/compare/files.hpp"
#include "harness/documents/import.hpp"
#include "harness/run/terminal.hpp"
#include "harness/system/pipeline.hpp"
#include "reports/wording.hpp"

namespace plumbline::cli {
namespace {

void print_difference(const FileComparison& files, const Difference& difference, bool as_json) {
  Json json = Json::object({{"kind", difference.is_unmatched ? "unmatched" : "different"},
                            {"subject", difference.subject},
                            {"cause", difference.cause}});
  if (difference.distance) json.set("distance", *difference.distance);
  std::string text = fmt::format("{} {}\n", difference.is_unmatched ? "Not matched:" : "Different:",
                                 printable(difference.in_words(), 600));
  for (const std::size_t index : {0, 1}) {
    const char* name = index == 0 ? "before" : "after";
    const auto& [line, value] = index == 0 ? difference.before : difference.after;
    const std::string place = files.paths[index].string() + (line > 0 ? fmt::format(":{}", line) : "");
    json.set(name, Json::object({{"source", place}, {"value", value}}));
    if (!place.empty())
      text += fmt::format("  {:<7}{}{}\n", name, printable(place, 1000),
                          value.empty() ? "" : "  " + printable(value, 400));
  }
  fmt::print("{}\n", as_json ? json.str() : text);
}

}  // namespace

int compare_documents(const Arguments& arguments) {
  std::vector<FileComparison> pairs = pair_files(arguments.paths[0], arguments.paths[1]);
  long alike = 0;
  long different = 0;
  long unmatched = 0;
  auto next = pairs.begin();
  run_in_order(arguments.threads(), [&]() -> Work {
    if (next == pairs.end()) return {};
    return [&, &pair = *next++]() -> Delivery {
      try {
        pair.differences = compare_files(pair.paths, arguments.plan.standard.printed_digits);
      } catch (const InputError& error) {
        // In a folder, one file that cannot be read does not stop the rest.
        if (!is_directory(arguments.paths[0])) throw;
        pair.differences.all.push_back({"the file", error.what(), {}, {}, {}, true});
      }
      return [&] {
        alike += pair.differences.alike;
        for (const Difference& each : pair.differences.all) {
          ++(each.is_unmatched ? unmatched : different);
          print_difference(pair, each, arguments.json);
        }
      };
    };
  });
  const bool is_alike = different + unmatched == 0;
  fmt::print(
      arguments.json ? stderr : stdout,
      "{}. Rules, animations and outlines in {} pair{} of files: {} alike, {} different, {} not matched.\n",
      is_alike        ? "They transform alike"
      : different > 0 ? "The transforms differ"
                      : "Not everything could be compared",
      grouped(std::ssize(pairs)), pairs.size() == 1 ? "" : "s", grouped(alike), grouped(different),
      grouped(unmatched));
  return is_alike ? nothing_failed : case_failed;
}

int import_cases(const Arguments& arguments) {
  const std::filesystem::path& path = arguments.plan.output;
  if (!is_replaceable(path) && !holds_imported_cases(path)) require_replaceable(path);
  const Collection collection = import_documents(arguments.paths, arguments.plan.engine);
  write_file(path, collection.lines);
  fmt::print(path == "-" ? stderr : stdout, "{}\n", in_words(collection));
  if (!collection.unread.empty()) throw InputError(collection.unread);
  return nothing_failed;
}

}  // namespace plumbline::cli
