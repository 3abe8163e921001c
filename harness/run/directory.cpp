#include "harness/run/directory.hpp"

#include <fmt/format.h>

#include <fstream>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "harness/site/files.hpp"
#include "reports/results.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

constexpr std::array own_entries{"results.jsonl", "summary.json", "index.html", "report", "images", "shrunk"};

/// Cuts off a line that a killed run left unfinished, and counts the others.
ResultDirectory::Kept keep_whole_lines(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  ResultDirectory::Kept kept;
  std::string last;
  std::uintmax_t length = 0;
  for (std::string line; std::getline(file, line) && !file.eof(); length += line.size() + 1) {
    if (!line.starts_with('{')) continue;
    ++kept.count;
    last = line;
  }
  OutputFile(path, OutputFile::Mode::append).write({});
  fs::resize_file(path, length);
  try {
    if (kept.count > 0) kept.last_id = Json::parse(last)["id"].text();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", path.string(), kept.count, error.what()));
  }
  return kept;
}

std::vector<std::string> image_globs(std::string_view prefix) {
  std::vector<std::string> globs;
  for (const char* kind : {"expected", "actual", "difference", "mask"})
    globs.push_back(fmt::format("{}images/*.{}.png", prefix, kind));
  return globs;
}

/// Each step leaves a directory that is true about itself, and none touches a file that is not Plumbline's.
void clear_results(const fs::path& directory) {
  remove_own_files(directory, site_files());
  write_summary(directory, as_just_begun(read_summary(directory)));
  write_file(directory / "results.jsonl", {});
  remove_shrunk(directory, "shrunk/*");
  remove_own_files(directory, image_globs(""));
}

}  // namespace

ResultDirectory::ResultDirectory(fs::path path, Existing existing)
    : path(std::move(path)), existing_(existing) {
  const bool has_summary = exists(this->path / "summary.json");
  for (const char* entry : own_entries) {
    if (!exists(this->path / entry) || (has_summary && existing != Existing::refuse)) continue;
    throw InputError(fmt::format(
        "{}: {} is there already. {}", this->path.string(), entry,
        has_summary ? "Use --resume to finish that run, --overwrite to replace it, or another directory"
                    : "Choose another directory"));
  }
  if (has_summary) static_cast<void>(read_summary(this->path));
  for (const char* name : {"index.html", "report/site.js", "report/site.css"})
    require_replaceable(this->path / name);
}

ResultDirectory::Kept ResultDirectory::begin(const Json& summary) {
  lock_.emplace(path);
  Json started = summary;
  if (exists(path / "summary.json") && existing_ != Existing::overwrite) {
    const Json earlier = read_summary(path);
    const std::string difference = earlier["shard"] != summary["shard"]
                                       ? "its shard differs"
                                       : difference_between_runs(earlier, summary);
    if (existing_ == Existing::refuse || !difference.empty()) {
      throw InputError(
          fmt::format("{}: this holds another run, so it cannot be resumed: {}", path.string(), difference));
    }
    started.set("started", earlier["started"]);
    remove_own_files(path, {"index.html"});
  } else if (exists(path / "summary.json")) {
    clear_results(path);
  }
  write_summary(path, started);
  return keep_whole_lines(path / "results.jsonl");
}

Json as_just_begun(Json summary) {
  summary.set("complete", false);
  summary.set("counts", to_json(Counts{}));
  for (const char* derived : {"follows", "farSides", "findings", "baseline"}) summary.erase(derived);
  return summary;
}

std::string difference_between_runs(const Json& a, const Json& b) {
  const auto is_suite = [](const Json& run) { return run["selection"].has("suite"); };
  if (is_suite(a) && is_suite(b) && a["selection"]["schedule"] != b["selection"]["schedule"])
    return "their schedules differ: releases with different rules made them, so their suites hold other "
           "cases";
  if (conditions_in_words(a) != conditions_in_words(b)) {
    const auto named = [](const Json& run) {
      return conditions_in_words(run).empty() ? "the default" : conditions_in_words(run);
    };
    return fmt::format("the conditions are {} in one and {} in the other", named(a), named(b));
  }
  for (const char* key : {"suiteVersion", "selection", "standard", "strict", "engine", "launch"}) {
    if (a[key] != b[key])
      return fmt::format("\"{}\" is {} in one and {} in the other", key, a[key].str(), b[key].str());
  }
  return {};
}

void remove_shrunk(const fs::path& directory, const std::string& folders) {
  // A query is known by the result beside it, so it goes first.
  remove_own_files(directory, {folders + "/query.json"});
  std::vector<std::string> globs = image_globs(folders + "/");
  for (const char* name : {"result.json", "case.html", "bug.md"}) globs.push_back(folders + "/" + name);
  remove_own_files(directory, globs);
}

void write_summary(const fs::path& directory, const Json& summary) {
  write_file(directory / "summary.json", summary.pretty());
}

}  // namespace plumbline
