#include <fmt/format.h>

#include <set>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/phrases.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/compare/files.hpp"
#include "harness/documents/import.hpp"

#include "cases/io/records.hpp"

namespace plumbline::cli {
namespace {

/// A baseline is an earlier output of --json. It knows a difference by its file, its subject and its two
/// values, so that lines and hashes may change.
std::string key_in_baseline(const Json& difference) {
  return Json::array_of(std::array{difference["file"].text(), difference["subject"].text(),
                                   difference["before"]["value"].text(), difference["after"]["value"].text()})
      .str();
}

std::set<std::string> read_accepted(const std::filesystem::path& path) {
  std::set<std::string> keys;
  RecordReader reader(path);
  while (const auto record = reader.next()) {
    try {
      const Json difference = record->parse_leniently();
      if (!difference["subject"].is_string() || !difference["before"].is_object() ||
          !difference["after"].is_object())
        throw InputError("this is no line of what compare --json prints");
      keys.insert(key_in_baseline(difference));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", reader.place(record->line), error.what()));
    }
  }
  return keys;
}

Json json_of(const FilePair& files, const Difference& difference) {
  Json json = Json::object({{"kind", difference.is_unchecked ? "unmatched" : "different"},
                            {"file", files.name},
                            {"subject", difference.subject},
                            {"cause", difference.cause}});
  if (difference.distance) json.set("distance", *difference.distance);
  for (const std::size_t index : {0, 1}) {
    const auto& [line, value, file] = index == 0 ? difference.before : difference.after;
    const std::string place =
        (file.empty() ? files.paths[index].string() : file) + (line > 0 ? fmt::format(":{}", line) : "");
    json.set(index == 0 ? "before" : "after", Json::object({{"source", place}, {"value", value}}));
  }
  return json;
}

std::string in_lines(const Difference& difference, const Json& json) {
  std::string text = fmt::format("{} {}\n", difference.is_unchecked ? "Not checked:" : "Different:",
                                 printable(difference.in_words(), 600));
  for (const char* side : {"before", "after"}) {
    const std::string& place = json[side]["source"].text();
    const std::string& value = json[side]["value"].text();
    if (!place.empty())
      text += fmt::format("  {:<7}{}{}\n", side, printable(place, 1000),
                          value.empty() ? "" : "  " + printable(value, 400));
  }
  return text;
}

int compare_documents(const Arguments& arguments) {
  const std::filesystem::path& baseline = arguments.plan.baseline;
  const std::set<std::string> known = baseline.empty() ? std::set<std::string>() : read_accepted(baseline);
  std::set<std::string> met;
  long pairs = 0;
  long alike = 0;
  long different = 0;
  long unchecked = 0;
  long accepted = 0;
  compare_files({arguments.paths[0], arguments.paths[1]}, arguments.plan.standard.printed_digits,
                arguments.threads(), [&](const FilePair& files, const Differences& differences) {
                  ++pairs;
                  alike += differences.alike;
                  for (const Difference& each : differences.all) {
                    const Json json = json_of(files, each);
                    if (const auto key = known.find(key_in_baseline(json)); key != known.end()) {
                      ++accepted;
                      met.insert(*key);
                    } else {
                      ++(each.is_unchecked ? unchecked : different);
                      fmt::print("{}\n", arguments.json ? json.str() : in_lines(each, json));
                    }
                  }
                });
  const std::string_view verdict = different > 0   ? "The transforms differ"
                                   : unchecked > 0 ? "Not everything could be checked"
                                   : accepted > 0  ? "Nothing differs but what the baseline accepts"
                                                   : "They transform alike";
  fmt::print(arguments.json ? stderr : stdout,
             "{}. Rules, animations and outlines in {} of files: {} alike, {} different, {} not checked{}.\n",
             verdict, counted(pairs, "pair"), grouped(alike), grouped(different), grouped(unchecked),
             baseline.empty() ? ""
                              : fmt::format(", {} accepted; {} in the baseline did not come up",
                                            grouped(accepted), grouped(std::ssize(known) - std::ssize(met))));
  return different + unchecked == 0 ? nothing_failed : case_failed;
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

}  // namespace

void add_import(CommandLine& line) {
  CLI::App& importing =
      line.command("import", "Make cases from your style sheets, SVG files and pages", import_cases);
  line.inputs(importing, "PATH", "Files, or folders of them")->required();
  line.output(importing, "Where to write; - is standard output", "FILE");
  text(importing, "--binary", line.plan.engine.binary,
       "The Chromium that lays pages out, if it is not on PATH", "FILE");
  text(importing, "--driver", line.plan.engine.driver, "Its WebDriver program, if that is not on PATH",
       "FILE");
  line.timeout_option(importing, "The longest that a page may take; the default is 30");
}

void add_compare(CommandLine& line) {
  CLI::App& comparing =
      line.command("compare", "Say whether two style sheets, SVG files, pages or folders transform alike",
                   compare_documents);
  for (const char* name : {"BEFORE", "AFTER"})
    on_text(
        comparing, name, [&line](Text value) { line.input_paths.push_back(value); }, "A file, or a folder",
        "")
        ->required();
  whole(comparing, "--printed-digits", line.plan.standard.printed_digits, 1, 100,
        "The digits that a number may be rounded to; the default is 5 in CSS and 3 in SVG");
  path(comparing, "--baseline", line.plan.baseline, "Accept the differences in this earlier output of --json",
       "FILE");
  comparing.add_flag("--json", line.arguments.json, "Each difference as one JSON object a line");
  whole(comparing, "--jobs", line.plan.jobs, 1, 256, "How many files to compare at once");
}

}  // namespace plumbline::cli
